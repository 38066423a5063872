#pragma once

// The six kinds of shape, as plain values. Points are Cartesian, never multiplied by their weights.

#include "core/base/point.h"
#include "core/basis/basis.h"
#include "core/shape/path.h"

#include <string_view>
#include <variant>
#include <vector>

namespace ballpoint {

/// One polynomial piece on [0, 1]. With weights, which only the Bézier basis takes, it is rational.
struct Curve {
    Basis basis;
    std::vector<Point> points;
    std::vector<double> weights;
    Dimension dimension = Dimension::Plane;

    friend bool operator==(const Curve&, const Curve&) = default;
};

/// A plane curve with a radius that varies along it.
struct DiskCurve {
    Basis basis;
    std::vector<Point> centres;
    std::vector<double> radii;
    /// Empty for one piece. Otherwise a full knot vector, which makes the band a B-spline and sets its degree, as it is
    /// longer than the control points by the degree and one. `basis` must then be Bézier.
    std::vector<double> knots = {};

    friend bool operator==(const DiskCurve&, const DiskCurve&) = default;
};

struct Box {
    Point low, high;

    [[nodiscard]] constexpr Point middle() const { return 0.5 * (low + high); }
    [[nodiscard]] constexpr Point size() const { return high - low; }
    friend bool operator==(const Box&, const Box&) = default;
};

/// A plane curve whose control points are boxes.
struct IntervalCurve {
    Basis basis;
    std::vector<Box> boxes;
    /// As a disk curve's.
    std::vector<double> knots = {};

    friend bool operator==(const IntervalCurve&, const IntervalCurve&) = default;
};

/// A B-spline, or with weights a NURBS curve. The knot vector is the full one, clamped or not.
struct Spline {
    int degree = 0;
    std::vector<double> knots;
    std::vector<Point> points;
    std::vector<double> weights;
    Dimension dimension = Dimension::Plane;

    friend bool operator==(const Spline&, const Spline&) = default;
};

/// A tensor-product surface. Without knots it is one Bézier patch on the unit square.
struct Surface {
    Extent degree;
    std::array<std::vector<double>, 2> knots;
    /// How many control points lie along u and along v.
    Extent size;
    /// Point (i, j), with i along u, is at i · size.v + j. So is its weight.
    std::vector<Point> points;
    std::vector<double> weights;

    friend bool operator==(const Surface&, const Surface&) = default;
};

using Shape = std::variant<Curve, DiskCurve, IntervalCurve, Spline, Surface, Path>;

/// In the order of Shape's alternatives.
enum class Kind { Curve, Disk, Interval, Spline, Surface, Path };

[[nodiscard]] inline Kind kindOf(const Shape& shape) {
    return static_cast<Kind>(shape.index());
}
/// The `type` in files, such as "disk".
[[nodiscard]] std::string_view nameOf(Kind kind);
/// What a sentence calls the shape, such as "rational curve".
[[nodiscard]] std::string_view describe(const Shape& shape);

/// For anything but a surface, u and v are equal. A path's is the highest among its segments.
[[nodiscard]] Extent degreeOf(const Shape& shape);
[[nodiscard]] int pointCount(const Shape& shape);
[[nodiscard]] Dimension dimensionOf(const Shape& shape);
/// Whether it is a disk curve or an interval curve.
[[nodiscard]] bool isBand(const Shape& shape);
/// Whether it is a curve, a spline or a path.
[[nodiscard]] bool isCurve(const Shape& shape);
/// Whether it has weights that differ, as a path with an arc has.
[[nodiscard]] bool isRational(const Shape& shape);
/// The control points; for bands, the centres of the disks or boxes.
[[nodiscard]] std::vector<Point> controlPoints(const Shape& shape);
/// The range of t; for a surface, of u (direction 0) or v (direction 1).
[[nodiscard]] Interval parameterRange(const Shape& shape, int direction = 0);
/// A box around the control points, disks or boxes, and so around the shape.
[[nodiscard]] Box bounds(const Shape& shape);
[[nodiscard]] double largestCoordinate(const Shape& shape);

/// Throws InvalidInput, naming the field and the cause, unless the shape is well formed and within the limits.
/// Every function that computes with a shape makes these checks, though those that only evaluate, cut or measure it
/// take coordinates of up to 1e100. Those that report a field, from kindOf() to controlPoints(), take any shape, and
/// parameterRange() checks just the knots that it reads.
void validate(const Shape& shape);

} // namespace ballpoint
