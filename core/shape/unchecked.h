#pragma once

// The public functions of these names, for shapes that were checked already or that never leave a computation. Those
// may lie past the limits, and a curve may be held as a surface of degree 0.

#include "core/shape/shape.h"

namespace ballpoint::unchecked {

[[nodiscard]] Spline toSpline(const Shape& shape);
[[nodiscard]] Box bounds(const Shape& shape);
[[nodiscard]] Box bounds(const Path& path);
[[nodiscard]] double largestCoordinate(const Shape& shape);
[[nodiscard]] double largestCoordinate(const Box& box);

} // namespace ballpoint::unchecked
