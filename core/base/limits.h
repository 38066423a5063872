#pragma once

#include <cstddef>

namespace ballpoint::limits {

inline constexpr int degree = 64;
inline constexpr std::size_t controlPoints = 10'000'000;
inline constexpr std::size_t fileBytes = std::size_t{512} << 20;
inline constexpr int nesting = 256;
inline constexpr double coordinate = 1e15;
/// The largest weight of a shape over its smallest. The proofs multiply weights, and the products must not underflow.
inline constexpr double weightRatio = 1e100;
/// The least distance between knots that differ. Nearer ones would overflow when divided by.
inline constexpr double knotSpacing = 1e-200;
/// The finest tolerance, as a share of a shape's largest coordinate. Finer ones drown in rounding.
inline constexpr double relativeTolerance = 1e-12;

/// For a fit that would pass `controlPoints`.
inline constexpr const char* tooManySegments =
    "this tolerance would take more than the limit of 10,000,000 segments; give a larger one";

} // namespace ballpoint::limits
