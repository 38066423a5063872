#include "core/formats/dxf/ellipse.h"

#include "core/base/direction.h"
#include "core/path/outline.h"

#include <algorithm>

namespace ballpoint::dxf {
namespace {

/// The least ratio of the axes that AutoCAD reads.
constexpr double leastRatio = 1e-6;
/// In radians. Readers take an arc that is nearer than this to none, or to a whole turn, for a whole ellipse.
constexpr double clearance = 0.02;

/// The ellipse of a rational quadratic, with its major axis first and its minor axis to the left of that.
Ellipse ellipseThrough(const Curve& conic) {
    const auto& points = conic.points;
    const double cosine = middleWeight(conic), sineSquared = 1 - cosine * cosine;
    const Point centre = points[1] + (0.5 * (points[0] + points[2]) - points[1]) / sineSquared;
    // Two conjugate radii: to the middle of the arc, and along its chord.
    const Point u = cosine * (points[1] - centre), v = (points[2] - points[0]) / (2 * std::sqrt(sineSquared));
    const double turn = std::atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
    const Point major = Ellipse{{}, u, v}.at(turn);
    return {centre, major, std::min(1.0, std::abs(cross(u, v).z) / dot(major, major)) * leftOf(major)};
}

double angleOn(const Ellipse& ellipse, Point point) {
    const auto along = [&](Point axis) { return dot(point - ellipse.centre, axis) / dot(axis, axis); };
    return std::atan2(along(ellipse.second), along(ellipse.first));
}

/// How far a rational quadratic lies from an arc of the ellipse: by its control points, and by what its weight moves.
double gapTo(const Ellipse& ellipse, double start, double sweep, const Curve& conic) {
    const auto& points = conic.points;
    const double weight = std::cos(sweep / 2);
    const Point corner = ellipse.centre + (ellipse.at(start + sweep / 2) - ellipse.centre) / weight;
    return std::max({length(points[0] - ellipse.at(start)), length(points[1] - corner),
                     length(points[2] - ellipse.at(start + sweep))}) +
           std::abs(middleWeight(conic) - weight) * (length(points[1] - points[0]) + length(points[1] - points[2]));
}

} // namespace

std::optional<EllipticalArc> ellipticalArcOf(const Shape& curve) {
    const auto isArc = [](const auto& own) { return own.kind == SegmentKind::Arc; };
    const auto* path = std::get_if<Path>(&curve);
    if (!path || !std::ranges::all_of(path->segments, isArc) || dimensionOf(curve) != Dimension::Plane)
        return std::nullopt;
    const std::vector<Span> spans = spansOf(curve);
    if (!std::ranges::all_of(spans, isArc))
        return std::nullopt;
    const Ellipse ellipse = ellipseThrough(spans.front().piece.curve);
    const double magnitude = largestCoordinate(curve), noise = jointNoiseAt(magnitude),
                 start = angleOn(ellipse, inSpace(path->points.front())),
                 ratio = length(ellipse.second) / length(ellipse.first);
    double turned = 0, gap = 0;
    for (const Span& span : spans) {
        const Curve& conic = span.piece.curve;
        const double sweep = std::remainder(angleOn(ellipse, conic.points.back()) - start - turned, fullTurn);
        const double own = gapTo(ellipse, start + turned, sweep, conic);
        if (sweep * turned < 0 || !(own <= noise))
            return std::nullopt;
        gap = std::max(gap, own);
        turned += sweep;
    }
    const double sweep = std::abs(turned), reach = length(ellipse.first);
    const bool isWhole = std::abs(fullTurn - sweep) * reach <= noise;
    if (ratio < leastRatio || sweep < clearance || (!isWhole && sweep > fullTurn - clearance))
        return std::nullopt;
    const double first = isWhole ? 0 : std::fmod(start + std::min(turned, 0.0) + 2 * fullTurn, fullTurn);
    return EllipticalArc{ellipse.centre,
                         ellipse.first,
                         std::min(ratio, 1.0),
                         {first, isWhole ? fullTurn : std::fmod(first + sweep, fullTurn)},
                         gap + noise + noiseAt(length(ellipse.centre) + reach)};
}

} // namespace ballpoint::dxf
