#pragma once

// Small dense problems, on Eigen. Its headers are slow to compile, so they stay behind this one.

#include "core/basis/matrix.h"

#include <functional>

namespace ballpoint {

/// For a small matrix that is symmetric and not negative, up to rounding. Rows that repeat others do no harm.
[[nodiscard]] Matrix<double> pseudoInverse(const Matrix<double>& matrix);
/// For such a matrix M, a square R with RᵀR = M.
[[nodiscard]] Matrix<double> squareRoot(const Matrix<double>& matrix);

using Residuals = std::function<std::vector<double>(const std::vector<double>& unknowns)>;

/// A local minimum of the residuals' sum of squares that is no worse than `start`, by Levenberg and Marquardt's method.
/// The unknowns should be of about unit size, and no more than the residuals.
[[nodiscard]] std::vector<double> minimiseSquares(const Residuals& residuals, const std::vector<double>& start);

/// For values that Eigen does not take, such as points.
template <class Value>
[[nodiscard]] std::vector<Value> operator*(const Matrix<double>& matrix, const std::vector<Value>& values) {
    std::vector<Value> result(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result[i] += matrix(i, j) * values[j];
    return result;
}

} // namespace ballpoint
