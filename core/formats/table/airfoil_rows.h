#pragma once

// An airfoil file holds points on a curve, and is read as the cubic spline through them. So points are taken from the
// result, and more are added where that spline strays from it, until it is proven close.

#include "core/formats/file_format.h"

namespace ballpoint::table {

/// The least share of a tolerance that is left for the way from the result to its points.
inline constexpr double rowsShare = 0.05;

[[nodiscard]] Encoded airfoilRowsOf(const Shape& curve, const EncodeOptions& options);

} // namespace ballpoint::table
