#pragma once

// How large a shape really is. Control points can lie far from their curve: 1e11 times as far in a Ball basis of
// high degree. An allowance for rounding that went by them would let real errors through.

#include "core/shape/shape.h"

namespace ballpoint {

/// A box around samples of a curve or a band, and so no larger than the box around the whole of it.
[[nodiscard]] Box sampledBounds(const Shape& shape);

/// Around a curve itself, to a ten-millionth of its size. For a band or a surface it is bounds().
[[nodiscard]] Box tightBounds(const Shape& shape);

/// The size of the largest coordinate: of samples for bands and Ball curves, and of the control points otherwise.
[[nodiscard]] double magnitudeOf(const Shape& shape);

/// The finest tolerance that rounding leaves room for.
[[nodiscard]] double leastTolerance(const Shape& shape);

} // namespace ballpoint
