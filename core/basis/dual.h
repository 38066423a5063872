#pragma once

// The dual basis of the Said–Bézier functions, after Wu, "Dual bases for a new family of generalized Ball bases"
// (2004). The paper works out odd degrees; these formulas hold for even ones too. All are exact up to rounding, and
// throw InvalidInput if the degree, a position or an index is out of range.

#include "core/basis/matrix.h"

#include <vector>

namespace ballpoint {

/// Gives one control value of a polynomial f from its derivatives at one end: the sum of weights[s] · f⁽ˢ⁾(parameter).
struct DualFunctional {
    /// 0 for the first half of the control points, 1 for the second.
    double parameter = 0;
    std::vector<double> weights;
};

/// The functional that is 1 on basis function `index` and 0 on all others (Theorem 1).
[[nodiscard]] DualFunctional dualFunctional(int degree, int position, int index);

/// The control values of t^power (the Marsden identity, Theorem 2).
[[nodiscard]] std::vector<double> marsdenCoefficients(int degree, int position, int power);

/// Takes control points at position `from` to those of the same curve at position `to` (Theorems 3 and 4).
[[nodiscard]] Matrix<double> positionMatrix(int degree, int from, int to);

} // namespace ballpoint
