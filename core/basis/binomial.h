#pragma once

#include "core/base/precision.h"

#include <span>

namespace ballpoint {

/// Enough for a product of two curves of the highest degree, and for the norms of the Jacobi polynomials.
inline constexpr int largestBinomialRow = 260;

/// C(n, 0) to C(n, n). `Scalar` is double, Wide or Quad.
template <class Scalar>
[[nodiscard]] std::span<const Scalar> binomials(int n);

/// C(n, k), which is zero for k outside 0..n.
template <class Scalar = double>
[[nodiscard]] Scalar binomial(int n, int k) {
    return k < 0 || k > n ? Scalar(0) : binomials<Scalar>(n)[k];
}

} // namespace ballpoint
