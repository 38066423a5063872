#pragma once

// The fields that several kinds of shape share.

#include "core/shape/shape.h"

#include <optional>
#include <span>
#include <string>

namespace ballpoint {

/// Null for splines, paths, bands in pieces and surfaces.
[[nodiscard]] const Basis* basisOf(const Shape& shape);
[[nodiscard]] Basis* basisOf(Shape& shape);
/// Bézier's for a shape that has none, as that is the basis of its pieces.
[[nodiscard]] Basis basisOrBezier(const Shape& shape);
/// Null unless it is a spline or a band in pieces.
[[nodiscard]] const std::vector<double>* curveKnotsOf(const Shape& shape);
/// Those, or a surface's in one direction. Null if the shape stores none there.
[[nodiscard]] const std::vector<double>* storedKnotsOf(const Shape& shape, int direction);
[[nodiscard]] std::vector<double>* storedKnotsOf(Shape& shape, int direction);
/// Null for bands and paths, and empty for polynomial shapes.
[[nodiscard]] const std::vector<double>* weightsOf(const Shape& shape);
[[nodiscard]] std::vector<double>* weightsOf(Shape& shape);
/// The control points or the disks' centres. Null for interval curves and paths.
[[nodiscard]] const std::vector<Point>* pointsOf(const Shape& shape);
[[nodiscard]] std::vector<Point>* pointsOf(Shape& shape);

/// How many parameters it has: two for a surface, and otherwise one.
[[nodiscard]] int directionsOf(const Shape& shape);
/// How many control points lie along u and along v. Anything but a surface has one along v.
[[nodiscard]] Extent netSizeOf(const Shape& shape);
/// Anything but a surface has the one figure in both directions.
[[nodiscard]] Extent asSuits(const Shape& shape, Extent figure);

/// Such as "3", or "3x2" for a surface.
[[nodiscard]] std::string extentText(Extent extent, const Shape& shape, std::string_view times = "x");
/// A control point's number along each direction, between commas.
[[nodiscard]] std::string indexText(const Shape& shape, int index);
/// Such as "t = 0.5" or "(u, v) = (0, 1)", from the text of each parameter.
[[nodiscard]] std::string placeText(const Shape& shape, const std::string& u, const std::string& v);

[[nodiscard]] bool differ(const std::vector<double>& weights);
/// The largest distance between the control points of two curves that differ in nothing else, which bounds that between
/// the curves. Otherwise infinite.
[[nodiscard]] double controlGap(Shape one, const Shape& other);
/// The surface's knots in one direction, written out also for a Bézier patch.
[[nodiscard]] std::vector<double> knotsOf(const Surface& surface, int direction);

[[nodiscard]] Box including(Box box, Point point);
/// Around both. An empty one is around nothing.
[[nodiscard]] Box joined(const std::optional<Box>& one, const Box& other);
/// `points` must not be empty.
[[nodiscard]] Box boundsOf(std::span<const Point> points);

/// How large a shape is, for every command and view that says so.
struct Counts {
    Extent degree;
    /// A path's arc is one point, as it is in SVG and in DXF.
    int points = 0;
    /// Only for curves, splines and paths.
    std::optional<int> segments;
};

[[nodiscard]] Counts countsOf(const Shape& shape);

} // namespace ballpoint
