#pragma once

// The curves that a band is made of. Each is a Curve if the band is one piece, and a Spline if it has knots.

#include "core/shape/shape.h"

#include <functional>

namespace ballpoint {

/// The curve with other control points in the band's own basis, or on its knots.
[[nodiscard]] Shape curveLike(const Shape& band, std::vector<Point> points, Dimension dimension = Dimension::Plane);
[[nodiscard]] Shape centreOf(const Shape& band);
/// The space curve (x, y, radius).
[[nodiscard]] Shape liftedOf(const DiskCurve& band);
/// Through the boxes' lower left corners, and through their upper right ones.
[[nodiscard]] Shape lowerOf(const IntervalCurve& band);
[[nodiscard]] Shape upperOf(const IntervalCurve& band);

/// Undoes liftedOf(). A negative control radius becomes zero.
[[nodiscard]] DiskCurve disksFrom(const Shape& lifted);
/// Undoes lowerOf() and upperOf(). An interval that would run backwards is turned round.
[[nodiscard]] IntervalCurve boxesBetween(const Shape& lower, const Shape& upper);
/// The disk or interval curve that reaches so far to every side of a plane curve or spline, whose weights it ignores.
[[nodiscard]] Shape bandAround(const Shape& curve, Kind kind, double reach);

/// A spline with `change` made to it, or a band in pieces with the same change made to each of its splines.
[[nodiscard]] Shape withSplinesChanged(const Shape& shape, const std::function<Shape(const Spline&)>& change);

} // namespace ballpoint
