#pragma once

#include <vector>

namespace ballpoint {

struct QuadratureNode {
    double t, weight;
};

inline constexpr int largestGaussRule = 140;

/// The Gauss–Legendre rule on [0, 1], exact for polynomials of degree below 2 · size.
[[nodiscard]] const std::vector<QuadratureNode>& gaussRule(int size);

} // namespace ballpoint
