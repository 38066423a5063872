#pragma once

// Operations that keep a shape's geometry. All are exact up to rounding, and throw InvalidInput for a malformed shape
// (see validate()) or a parameter that is not a number.

#include "core/shape/shape.h"

#include <optional>
#include <utility>

namespace ballpoint {

/// The point at t; on a band, of its centre curve; on a surface, at (t, v). Parameters are clamped to their range.
[[nodiscard]] Point pointAt(const Shape& shape, double t, double v = 0);
/// The point at t and its derivatives up to `order`. Throws InvalidInput for a surface.
[[nodiscard]] std::vector<Point> derivativesAt(const Shape& shape, double t, int order);
/// The partial derivative of the given orders in u and v.
[[nodiscard]] Point derivativeAt(const Surface& surface, double u, double v, Extent order);

struct ConvertOptions {
    /// Empty keeps the basis.
    std::optional<Basis> basis;
    /// At least the shape's own. Empty keeps the degree.
    std::optional<Extent> degree;
};

/// The same geometry in another basis or at a higher degree. Throws InvalidInput if the shape cannot be written so:
/// weights or knots outside the Bézier basis, a negative control radius, a backward interval.
[[nodiscard]] Shape convert(const Shape& shape, const ConvertOptions& options);

/// The parts before and after t, in the curve's own basis and each on [0, 1].
[[nodiscard]] std::pair<Curve, Curve> subdivide(const Curve& curve, double t);

/// A curve as a spline of one span, a path as one with a knot at each joint, and a band as its centre curve. Throws for
/// a surface.
[[nodiscard]] Spline toSpline(const Shape& shape);
/// One Bézier curve for each span.
[[nodiscard]] std::vector<Curve> bezierPieces(const Spline& spline);
/// One Bézier patch for each pair of spans, row by row along u.
[[nodiscard]] std::vector<Surface> bezierPatches(const Surface& surface);
/// Throws InvalidInput unless t lies inside the range and is a knot at most `degree` times so far.
[[nodiscard]] Spline insertKnot(const Spline& spline, double t);
[[nodiscard]] Surface insertKnot(const Surface& surface, int direction, double t);
/// The part on the given range, with clamped knots.
[[nodiscard]] Spline segment(const Spline& spline, Interval range);
[[nodiscard]] Surface segment(const Surface& surface, Interval u, Interval v);
/// The curve along `direction` on which the other parameter is `at`.
[[nodiscard]] Spline isoCurve(const Surface& surface, int direction, double at);

} // namespace ballpoint
