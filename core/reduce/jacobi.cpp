// Keeping a derivatives at 0 and b at 1, the error is t^a (1-t)^b times a polynomial. With Jacobi polynomials of
// parameters (2b, 2a) as that polynomial the terms are orthogonal, so the best curve drops them from the top down.

#include "core/reduce/jacobi.h"

#include "core/base/cache.h"
#include "core/base/limits.h"
#include "core/basis/bernstein.h"
#include "core/basis/conversion.h"
#include "core/reduce/methods.h"
#include "core/shape/access.h"
#include "core/shape/validate.h"

#include <tuple>

namespace ballpoint {
namespace {

/// The Bernstein coefficients of the term of degree d.
Column jacobiTerm(int d, int a, int b) {
    const int k = d - a - b;
    Column term(d + 1, 0);
    for (int i = 0; i <= k; ++i)
        term[i + a] = ((k - i) % 2 == 0 ? 1 : -1) * binomial<Quad>(k + 2 * b, i) * binomial<Quad>(k + 2 * a, k - i) /
                      binomial<Quad>(d, i + a);
    return term;
}

double jacobiNorm(int d, int a, int b) {
    const int k = d - a - b;
    return std::sqrt(static_cast<double>(binomial<Quad>(k + 2 * b, 2 * b) /
                                         ((2 * d + 1) * binomial<Quad>(k + 2 * a + 2 * b, 2 * b))));
}

void requireParametric(Ends ends) {
    requireRoom(ends, 2 * limits::degree + 2);
    if (ends.isGeometric())
        throw InvalidInput("ends " + nameOf(ends) + " are not linear in the control points; use free or Ck ends here");
}

void requirePolynomial(const Curve& curve) {
    requireComputable(curve);
    if (differ(curve.weights))
        throw InvalidInput("weights: this needs a polynomial curve");
}

std::shared_ptr<const Matrix<Wide>> reductionMatrix(Basis basis, int n, int m, Ends ends) {
    validate(basis, n);
    requireLinearReduction(n, m, ends);
    const int a = ends.start.points(), b = ends.end.points();
    static Cache<std::tuple<Basis, int, int, int, int>, Matrix<Wide>> cache;
    return cache.get({basis, n, m, a, b}, [&] {
        std::vector<Column> terms;
        for (int d = n; d > m; --d)
            terms.push_back(jacobiTerm(d, a, b));
        return matrixOf(n + 1, [&](const Column& values) {
            Column coefficients = toBernstein(basis, values);
            for (const Column& term : terms)
                bernstein::cancelLeadingTerm(coefficients, term);
            return fromBernstein(fittedTo(basis, m), coefficients);
        });
    });
}

} // namespace

void requireLinearReduction(int from, int to, Ends ends) {
    if (to < 1 || to > from)
        throw InvalidInput("degree " + std::to_string(to) + " is outside 1 to " + std::to_string(from));
    requireParametric(ends);
    requireRoom(ends, to + 1);
}

Curve reduceLeastSquares(const Curve& curve, int degree, Ends ends) {
    requirePolynomial(curve);
    const auto matrix = reductionMatrix(curve.basis, count(curve.points) - 1, degree, ends);
    return {fittedTo(curve.basis, degree), affineImage(*matrix, curve.points), {}, curve.dimension};
}

Matrix<double> leastSquaresMatrix(Basis basis, int from, int to, Ends ends) {
    const auto wide = reductionMatrix(basis, from, to, ends);
    Matrix<double> matrix(to + 1, from + 1);
    for (int j = 0; j <= to; ++j)
        for (int i = 0; i <= from; ++i)
            matrix(j, i) = static_cast<double>((*wide)(j, i));
    return matrix;
}

std::vector<std::optional<double>> jacobiTermSizes(const Curve& curve, Ends ends) {
    requirePolynomial(curve);
    requireParametric(ends);
    const int n = count(curve.points) - 1, a = ends.start.points(), b = ends.end.points();
    std::array<Column, 3> axes;
    for (int axis = 0; axis < 3; ++axis)
        axes[axis] = toBernstein(curve.basis, columnOf(curve.points, axis));
    std::vector<std::optional<double>> sizes(n + 1);
    for (int d = n; d >= std::max(a + b, 1); --d) {
        const Column term = jacobiTerm(d, a, b);
        Point multiple;
        for (int axis = 0; axis < 3; ++axis)
            multiple[axis] = static_cast<double>(bernstein::cancelLeadingTerm(axes[axis], term));
        sizes[d] = jacobiNorm(d, a, b) * length(multiple);
    }
    return sizes;
}

std::vector<std::optional<double>> leastSquaresErrors(const Curve& curve, Ends ends) {
    const auto sizes = jacobiTermSizes(curve, ends);
    std::vector<std::optional<double>> errors(sizes.size());
    errors.back() = 0;
    for (int m = count(sizes) - 2; m >= 1 && sizes[m + 1]; --m)
        errors[m] = std::hypot(*errors[m + 1], *sizes[m + 1]);
    return errors;
}

} // namespace ballpoint
