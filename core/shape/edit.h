#pragma once

// Changes of geometry by hand. Each returns a new shape, and throws InvalidInput where there can be none. A path
// is edited by its nodes, or else in its control form: see inControlForm().

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// Of a closed curve, the control point at its other end that must stay equal to this one, if any. A clamped curve has
/// one such pair, and a periodic spline as many as its degree.
[[nodiscard]] std::optional<int> twinAtSeam(const Shape& shape, int index);
/// Disks and boxes move whole, and a closed curve stays closed.
[[nodiscard]] Shape withPointsMoved(Shape shape, const std::vector<int>& indices, Point by);

struct AddedPoint {
    Shape shape;
    /// Of the control point that has most to do with the parameter.
    int index = 0;
};
/// The same geometry with one more control point. A shape with knots gains one at t, and any other a degree.
[[nodiscard]] AddedPoint withPointAdded(const Shape& shape, double t);
/// The parameter on which a curve's control point bears most: its Greville abscissa.
[[nodiscard]] double parameterOfPoint(const Shape& shape, int index);
[[nodiscard]] Shape withPointsRemoved(Shape shape, std::vector<int> indices);
/// The same control points in another basis, so the curve moves.
[[nodiscard]] Shape withBasis(Shape shape, Basis basis);

/// The knots of a spline or a band in pieces, or of a surface in one direction; empty for other shapes.
[[nodiscard]] std::vector<double> knotsOf(const Shape& shape, int direction);
/// Moves an inner knot, as far as its neighbours and the degree allow.
[[nodiscard]] Shape withKnotMoved(Shape shape, int direction, int index, double to);
[[nodiscard]] Shape withKnotInserted(const Shape& shape, int direction, double at);
/// The shape stays as it is if the knot was not needed, and otherwise changes near it.
[[nodiscard]] Shape withKnotRemoved(Shape shape, int direction, int index);

} // namespace ballpoint
