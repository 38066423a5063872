#pragma once

// Walking a path's flat arrays, and the exact way from a path to a spline.

#include "core/shape/shape.h"

#include <span>

namespace ballpoint {

/// One Bézier piece of a path, in the path's own arrays.
struct PathSpan {
    const PathSegment& segment;
    /// Its number within the segment, from 0.
    int part;
    /// With both ends.
    std::span<const PlanePoint> points;
    /// Of an arc's inner point, and otherwise 1.
    double weight;
};

/// The path must be well formed.
template <class Visit>
void forEachSpan(const Path& path, Visit visit) {
    const PlanePoint* start = path.points.data();
    const double* weight = path.arcWeights.data();
    for (const PathSegment& segment : path.segments) {
        const int degree = degreeOf(segment.kind);
        start += segment.startsApart;
        for (int part = 0; part < segment.spans; ++part, start += degree)
            visit(
                PathSpan{segment, part, {start, start + degree + 1}, segment.kind == SegmentKind::Arc ? *weight++ : 1});
    }
}

[[nodiscard]] constexpr Point inSpace(PlanePoint point) {
    return {point.x, point.y};
}
/// Seen from above.
[[nodiscard]] constexpr PlanePoint inPlane(Point point) {
    return {point.x, point.y};
}

[[nodiscard]] inline Dimension dimensionOf(const PathPlane& plane) {
    return plane == PathPlane{} ? Dimension::Plane : Dimension::Space;
}

/// Whether its points are its x and y, at whatever height it lies.
[[nodiscard]] inline bool isLevel(const Path& path) {
    return path.plane == PathPlane{{0, 0, path.plane.origin.z}};
}
/// Whether it has only lines, and does not jump.
[[nodiscard]] inline bool isPolyline(const Path& path) {
    return path.points.size() == path.segments.size() + 1;
}

[[nodiscard]] int spanCount(const Path& path);
[[nodiscard]] int highestDegree(const Path& path);
/// The span as a Bézier curve in space.
[[nodiscard]] Curve curveOf(const PathSpan& span, const PathPlane& plane);
/// At the highest degree among its segments. Nodes keep every bit, and so do the points of the segments of that degree.
[[nodiscard]] Spline splineOf(const Path& path);
/// How far rounding may set a path apart from that spline, which the proofs go by. For other shapes it is 0.
[[nodiscard]] double raisingError(const Shape& shape);
/// Whether it is a path that is no loop though its two ends lie together, as when one has just been cut open.
[[nodiscard]] bool hasPartedEnds(const Shape& shape);

/// A path as a spline, or as a curve if it is one span, for whatever goes by control points. Other shapes stay.
[[nodiscard]] Shape inControlForm(Shape shape);

} // namespace ballpoint
