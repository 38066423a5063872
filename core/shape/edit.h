#pragma once

// Changes of geometry by hand. Each returns a new shape, and throws InvalidInput where there can be none.

#include "core/shape/shape.h"

namespace ballpoint {

/// Disks and boxes move whole.
[[nodiscard]] Shape withPointsMoved(Shape shape, const std::vector<int>& indices, Point by);
/// The new point gets `index`, and its weight, radius or box from its neighbours. A curve's degree rises by one; a
/// spline gains a knot.
[[nodiscard]] Shape withPointInserted(Shape shape, int index, Point point);
[[nodiscard]] Shape withPointsRemoved(Shape shape, std::vector<int> indices);
/// The same control points in another basis, so the curve moves.
[[nodiscard]] Shape withBasis(Shape shape, Basis basis);

/// The knots of a spline, or of a surface in one direction; empty for other shapes.
[[nodiscard]] std::vector<double> knotsOf(const Shape& shape, int direction);
/// Moves an inner knot, as far as its neighbours and the degree allow.
[[nodiscard]] Shape withKnotMoved(Shape shape, int direction, int index, double to);
[[nodiscard]] Shape withKnotInserted(const Shape& shape, int direction, double at);
/// The shape stays as it is if the knot was not needed, and otherwise changes near it.
[[nodiscard]] Shape withKnotRemoved(Shape shape, int direction, int index);

} // namespace ballpoint
