#include "core/solve/dense.h"

#include <Eigen/LU>

namespace ballpoint {

Matrix<double> pseudoInverse(const Matrix<double>& matrix) {
    const int n = matrix.rows();
    Matrix<double> result(n, n);
    if (n == 0)
        return result;
    // A unit diagonal makes the rank independent of the rows' units.
    Eigen::VectorXd scale(n);
    for (int i = 0; i < n; ++i)
        scale[i] = matrix(i, i) > 0 ? 1 / std::sqrt(matrix(i, i)) : 0;
    Eigen::MatrixXd scaled(n, n);
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < n; ++j)
            scaled(i, j) = scale[i] * matrix(i, j) * scale[j];
    Eigen::FullPivLU<Eigen::MatrixXd> factors(scaled);
    factors.setThreshold(1e-13);
    const Eigen::MatrixXd inverse = factors.solve(Eigen::MatrixXd::Identity(n, n));
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < n; ++j)
            result(i, j) = scale[i] * inverse(i, j) * scale[j];
    return result;
}

} // namespace ballpoint
