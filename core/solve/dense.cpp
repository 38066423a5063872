#include "core/solve/dense.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <cassert>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace ballpoint {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::MatrixXd toEigen(const Matrix<double>& matrix) {
    return Eigen::Map<const RowMajor>(&matrix(0, 0), matrix.rows(), matrix.columns());
}

Matrix<double> fromEigen(const Eigen::MatrixXd& matrix) {
    Matrix<double> result(static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols()));
    Eigen::Map<RowMajor>(&result(0, 0), matrix.rows(), matrix.cols()) = matrix;
    return result;
}

Eigen::VectorXd toEigen(const std::vector<double>& values) {
    return Eigen::Map<const Eigen::VectorXd>(values.data(), static_cast<Eigen::Index>(values.size()));
}

class Problem : public Eigen::DenseFunctor<double> {
public:
    Problem(const Residuals& residuals, const std::vector<double>& start)
        : DenseFunctor(static_cast<int>(start.size()), static_cast<int>(residuals(start).size())),
          residuals_(residuals) {}

    int operator()(const Eigen::VectorXd& unknowns, Eigen::VectorXd& values) const {
        values = at(unknowns);
        return 0;
    }

    /// Central differences. Eigen's own scale their step by each unknown, and so lose it near zero.
    int df(const Eigen::VectorXd& unknowns, Eigen::MatrixXd& slopes) const {
        constexpr double step = 1e-5; // the cube root of the rounding
        for (int k = 0; k < inputs(); ++k) {
            const Eigen::VectorXd shift = step * Eigen::VectorXd::Unit(inputs(), k);
            slopes.col(k) = (at(unknowns + shift) - at(unknowns - shift)) / (2 * step);
        }
        return 0;
    }

private:
    [[nodiscard]] Eigen::VectorXd at(const Eigen::VectorXd& unknowns) const {
        return toEigen(residuals_({unknowns.begin(), unknowns.end()}));
    }

    const Residuals& residuals_;
};

} // namespace

Matrix<double> pseudoInverse(const Matrix<double>& matrix) {
    assert(matrix.rows() == matrix.columns());
    if (matrix.rows() == 0)
        return matrix;
    // A unit diagonal makes the rank independent of the rows' units. A smaller pivot is a few hundred roundings.
    constexpr double leastPivot = 1e-13;
    const Eigen::MatrixXd own = toEigen(matrix);
    const Eigen::VectorXd scale = own.diagonal().unaryExpr([](double x) { return x > 0 ? 1 / std::sqrt(x) : 0; });
    Eigen::FullPivLU<Eigen::MatrixXd> factors(scale.asDiagonal() * own * scale.asDiagonal());
    factors.setThreshold(leastPivot);
    const Eigen::MatrixXd inverse = factors.solve(Eigen::MatrixXd::Identity(own.rows(), own.rows()));
    return fromEigen(scale.asDiagonal() * inverse * scale.asDiagonal());
}

Matrix<double> squareRoot(const Matrix<double>& matrix) {
    assert(matrix.rows() == matrix.columns() && matrix.rows() > 0);
    const Eigen::LDLT<Eigen::MatrixXd> factors(toEigen(matrix));
    const Eigen::MatrixXd lower = factors.transpositionsP().transpose() * Eigen::MatrixXd(factors.matrixL());
    return fromEigen(factors.vectorD().cwiseMax(0).cwiseSqrt().asDiagonal() * lower.transpose());
}

std::vector<double> minimiseSquares(const Residuals& residuals, const std::vector<double>& start) {
    Problem problem(residuals, start);
    assert(problem.inputs() <= problem.values());
    Eigen::LevenbergMarquardt<Problem> search(problem);
    Eigen::VectorXd unknowns = toEigen(start);
    search.minimize(unknowns);
    return unknowns.allFinite() ? std::vector(unknowns.begin(), unknowns.end()) : start;
}

} // namespace ballpoint
