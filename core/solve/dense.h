#pragma once

#include "core/basis/matrix.h"

namespace ballpoint {

/// For a small matrix that is symmetric and not negative, up to rounding. Rows that repeat others do no harm.
[[nodiscard]] Matrix<double> pseudoInverse(const Matrix<double>& matrix);

template <class Value>
[[nodiscard]] std::vector<Value> operator*(const Matrix<double>& matrix, const std::vector<Value>& values) {
    std::vector<Value> result(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            result[i] += matrix(i, j) * values[j];
    return result;
}

} // namespace ballpoint
