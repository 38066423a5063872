#include "core/fit/band/corrections.h"

#include "core/base/cache.h"
#include "core/basis/chebyshev_polynomial.h"
#include "core/basis/quadrature.h"

#include <numbers>

namespace ballpoint {

std::vector<double> chebyshevValues(int size, double t) {
    std::vector<double> values(size, 1);
    for (int k = 1; k < size; ++k)
        values[k] = k == 1 ? 2 * t - 1 : 2 * values[1] * values[k - 1] - values[k - 2];
    return values;
}

Point chebyshevSum(const std::vector<Point>& coefficients, double t) {
    const double x = 2 * t - 1;
    Point later, next;
    for (int k = count(coefficients) - 1; k >= 0; --k) // Clenshaw's recurrence
        later = std::exchange(next, coefficients[k] + 2 * x * next - later);
    return next - x * later;
}

Corrections::Corrections(Basis basis, int degree, Ends ends) : a_(ends.start.points()), b_(ends.end.points()) {
    const double top = a_ + b_ == 0 ? 0 : static_cast<double>(a_) / (a_ + b_);
    peak_ = std::pow(top, a_) * std::pow(1 - top, b_);
    static Cache<std::tuple<Basis, int, int, int>, Matrix<Quad>> cache;
    controls_ = cache.get({basis, degree, a_, b_}, [&] {
        Column omega(a_ + b_ + 1, 0);
        omega[a_] = 1 / (binomial<Quad>(a_ + b_, a_) * peak_);
        Matrix<Quad> matrix(degree + 1, degree + 1 - a_ - b_);
        for (int k = 0; k < matrix.columns(); ++k) {
            const Column values =
                fromBernstein(basis, bernstein::elevated(bernstein::product(omega, chebyshevColumn(k)), degree));
            for (int i = 0; i <= degree; ++i)
                matrix(i, k) = values[i];
        }
        return matrix;
    });
    means_.resize(size());
    for (const auto node : gaussRule(degree / 2 + 1)) {
        const auto values = chebyshevValues(size(), node.t);
        for (int k = 0; k < size(); ++k)
            means_[k] += node.weight * omega(node.t) * values[k];
    }
}

double Corrections::omega(double t) const {
    double value = 1 / peak_;
    for (int i = 0; i < a_ + b_; ++i)
        value *= i < a_ ? t : 1 - t;
    return value;
}

std::vector<double> Corrections::deflated(const Column& polynomial) const {
    const int n = bernstein::degree(polynomial), terms = n - a_ - b_ + 1;
    Column quotient(terms);
    for (int i = 0; i < terms; ++i)
        quotient[i] = polynomial[i + a_] * binomial<Quad>(n, i + a_) / binomial<Quad>(terms - 1, i) * peak_;
    // Its Bernstein coefficients can be 2^n times its values, so only those are rounded. A cosine transform follows.
    std::vector<double> coefficients(terms);
    for (int j = 0; j < terms; ++j) {
        const double t = (1 + std::cos(std::numbers::pi * (j + 0.5) / terms)) / 2;
        const auto value = static_cast<double>(bernstein::value(quotient, t));
        const auto shares = chebyshevValues(terms, t);
        for (int k = 0; k < terms; ++k)
            coefficients[k] += (k == 0 ? 1.0 : 2.0) / terms * value * shares[k];
    }
    return coefficients;
}

} // namespace ballpoint
