#include "core/shape/path_spans.h"

#include "core/base/precision.h"
#include "core/base/support.h"
#include "core/basis/weighted.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Appends the inner control points of a span, raised to the spline's degree about the span's start.
void appendRaised(const PathSpan& span, const PathPlane& plane, Spline& spline) {
    const Point start = plane.at(span.points.front());
    const int own = count(span.points) - 1;
    std::array<Weighted, 4> values;
    for (int i = 0; i <= own; ++i)
        values[i] = weighted(plane.at(span.points[i]) - start, i == 1 ? span.weight : 1);
    for (int degree = own + 1; degree <= spline.degree; ++degree) {
        values[degree] = values[degree - 1];
        for (int i = degree - 1; i > 0; --i)
            values[i] = (1.0 * i / degree) * values[i - 1] + (1.0 * (degree - i) / degree) * values[i];
    }
    for (int i = 1; i < spline.degree; ++i) {
        spline.points.push_back(own == spline.degree ? plane.at(span.points[i]) : start + values[i].projected());
        spline.weights.push_back(span.weight == 1 ? 1 : values[i].weight);
    }
}

} // namespace

int spanCount(const Path& path) {
    if (isPolyline(path))
        return count(path.segments);
    int spans = 0;
    for (const PathSegment& segment : path.segments)
        spans += segment.spans;
    return spans;
}

int highestDegree(const Path& path) {
    int degree = 1;
    if (isPolyline(path))
        return degree;
    for (const PathSegment& segment : path.segments)
        degree = std::max(degree, degreeOf(segment.kind));
    return degree;
}

Curve curveOf(const PathSpan& span, const PathPlane& plane) {
    return {{},
            mapped(span.points, [&](PlanePoint point) { return plane.at(point); }),
            span.segment.kind == SegmentKind::Arc ? std::vector{1.0, span.weight, 1.0} : std::vector<double>{},
            dimensionOf(plane)};
}

Spline splineOf(const Path& path) {
    Spline spline{.degree = highestDegree(path), .dimension = dimensionOf(path.plane)};
    const int points = spanCount(path) * spline.degree + 1;
    spline.knots.reserve(points + spline.degree + 1);
    spline.points.reserve(points);
    spline.weights.reserve(points);
    const auto addNode = [&](PlanePoint point) {
        spline.points.push_back(path.plane.at(point));
        spline.weights.push_back(1);
    };
    double knot = 0;
    forEachSpan(path, [&](const PathSpan& span) {
        const bool starts = knot == 0 || (span.part == 0 && span.segment.startsApart);
        if (starts)
            addNode(span.points.front());
        spline.knots.insert(spline.knots.end(), spline.degree + starts, knot++);
        appendRaised(span, path.plane, spline);
        addNode(span.points.back());
    });
    spline.knots.insert(spline.knots.end(), spline.degree + 1, knot);
    if (path.arcWeights.empty())
        spline.weights = {};
    return spline;
}

double raisingError(const Shape& shape) {
    // Two steps of elevation, a division and the way there and back, each on numbers of up to twice that size.
    constexpr double roundings = 32;
    const auto isExact = [](const Path& path) {
        const auto isRaised = [degree = highestDegree(path)](PathSegment own) { return degreeOf(own.kind) < degree; };
        return path.plane == PathPlane{} && (isPolyline(path) || std::ranges::none_of(path.segments, isRaised));
    };
    const auto* path = std::get_if<Path>(&shape);
    return !path || isExact(*path) ? 0 : roundings * epsilon * unchecked::largestCoordinate(shape);
}

bool hasPartedEnds(const Shape& shape) {
    const auto* path = std::get_if<Path>(&shape);
    return path && !path->isClosed && path->points.front() == path->points.back();
}

Shape inControlForm(Shape shape) {
    const auto* path = std::get_if<Path>(&shape);
    if (!path)
        return shape;
    Spline spline = splineOf(*path);
    if (count(spline.points) > spline.degree + 1)
        return spline;
    return Curve{{}, std::move(spline.points), std::move(spline.weights), spline.dimension};
}

} // namespace ballpoint
