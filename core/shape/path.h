#pragma once

// A path is what a drawing is made of: lines, arcs, quadratics and cubics that follow on, each at its own degree.

#include "core/base/point.h"

#include <cstdint>
#include <vector>

namespace ballpoint {

/// An arc is part of a circle or of an ellipse.
enum class SegmentKind : std::uint8_t { Line, Quadratic, Cubic, Arc };

/// An arc counts as a quadratic.
[[nodiscard]] constexpr int degreeOf(SegmentKind kind) {
    return kind == SegmentKind::Arc ? 2 : static_cast<int>(kind) + 1;
}

enum class NodeKind : std::uint8_t {
    Corner,
    /// The path passes through without turning.
    Smooth,
    /// Smooth, with handles of one length.
    Symmetric
};

struct PathSegment {
    SegmentKind kind = SegmentKind::Line;
    /// Of the node that it leaves.
    NodeKind node = NodeKind::Corner;
    /// It has a start of its own among the points, as where the curve that the path stands for jumps.
    bool startsApart = false;
    /// How many Bézier pieces it is made of. Only an arc may have more than one, as each turns less than half a circle.
    int spans = 1;

    friend bool operator==(const PathSegment&, const PathSegment&) = default;
};

struct PlanePoint {
    double x = 0, y = 0;

    friend bool operator==(const PlanePoint&, const PlanePoint&) = default;
};

/// Where a path's plane lies in space. Only a DXF's elevated and tilted outlines lie in another than z = 0.
struct PathPlane {
    Point origin, x{1, 0, 0}, y{0, 1, 0};

    [[nodiscard]] Point at(PlanePoint point) const { return point.x * x + point.y * y + origin; }
    friend bool operator==(const PathPlane&, const PathPlane&) = default;
};

/// Span k is on the parameters [k, k + 1]. toSpline() gives the same curve at the same parameters.
struct Path {
    /// The start, and then for each span its inner control points and its end. An arc's span is a rational quadratic.
    std::vector<PlanePoint> points;
    std::vector<PathSegment> segments;
    /// For each span of an arc, the weight of its inner point. All other weights are 1.
    std::vector<double> arcWeights = {};
    /// It is one loop, and so its last point is its first. An open path may end where it starts too.
    bool isClosed = false;
    PathPlane plane = {};

    friend bool operator==(const Path&, const Path&) = default;
};

} // namespace ballpoint
