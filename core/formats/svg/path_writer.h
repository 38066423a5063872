#pragma once

#include "core/formats/file_format.h"
#include "core/formats/svg/path_rounding.h"

namespace ballpoint::svg {

/// Path data has no command above the cubic.
inline constexpr int highestDegree = 3;

struct PathStyle {
    /// Whether a path that ends where it starts is closed with Z.
    bool closes = false;
    /// The most that this may add to Encoded::gap.
    double arcAllowance = HUGE_VAL;
    Rounding rounding;
    Naming naming = Naming::AsItIs;
};

/// The least Encoded::gap of a path that is not written bit for bit.
[[nodiscard]] double leastUncertainty(double magnitude, int degree);

/// Writes each piece of a plane curve as the line, quadratic, cubic or arc that it is, with y negated. Empty if one is
/// none of these. The result's shape is a path if the curve is, unless it is spelt in other kinds than its own.
[[nodiscard]] std::optional<Encoded> writePath(const Shape& curve, const PathStyle& style);

} // namespace ballpoint::svg
