#include "widgets/canvas/curve_picking.h"

#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/scene/flatten.h"

#include <functional>

namespace ballpoint {
namespace {

/// In pixels: how near the pointer must come to a curve to point at it.
constexpr double curveReach = 12;

struct Passing {
    double t = 0, distance = curveReach;
};

/// Where a polyline with these parameters passes nearest, if that is nearer than `nearest`.
Passing passing(const QPolygonF& line, const std::vector<double>& parameters, QPointF position, Passing nearest = {}) {
    for (int k = 1; k < line.size(); ++k)
        if (const double distance = distanceToSegment(position, line[k - 1], line[k]); distance < nearest.distance)
            nearest = {std::lerp(parameters[k - 1], parameters[k], nearestShare(position, line[k - 1], line[k])),
                       distance};
    return nearest;
}

std::optional<double> parameterIfNear(Passing nearest) {
    return nearest.distance < curveReach ? std::optional(nearest.t) : std::nullopt;
}

} // namespace

std::optional<double> sampleUnder(const Outcome& outcome, const Viewport& view, QPointF position) {
    const auto& samples = outcome.profile.samples;
    if (outcome.profile.size.v != 1)
        return std::nullopt;
    return parameterIfNear(passing(toScreen(mapped(samples, std::mem_fn(&ErrorSample::original)), view),
                                   mapped(samples, std::mem_fn(&ErrorSample::t)), position));
}

std::optional<double> parameterNear(const Shape& curve, const Viewport& view, QPointF position) {
    constexpr int samplesPerPoint = 24;
    const Evaluator path(curve);
    const int points = pointCount(curve), samples = samplesPerPoint * points;
    std::vector<double> along(samples + 1), ofPoints(points);
    for (int k = 0; k <= samples; ++k)
        along[k] = path.range().at(1.0 * k / samples);
    for (int index = 0; index < points; ++index)
        ofPoints[index] = parameterOfPoint(curve, index);
    const Passing onCurve =
        passing(toScreen(mapped(along, [&](double t) { return path.at(t); }), view), along, position);
    return parameterIfNear(passing(toScreen(controlPoints(curve), view), ofPoints, position, onCurve));
}

} // namespace ballpoint
