#include "core/basis/dual.h"

#include "core/base/errors.h"
#include "core/basis/binomial.h"
#include "core/basis/family.h"

#include <algorithm>

// For i in the first half, with N = min(h + K + i, n), Wu's functional reads one Taylor coefficient:
//     λ_i f = [t^i] f(t) · (1 − t)^(i − N − 1) / C(N, i).
// Each function below is that formula for one kind of f; the second half follows by symmetry.

namespace ballpoint {
namespace {

int reach(int degree, int position, int i) {
    return std::min(degree / 2 + position + i, degree);
}

/// [t^k] (1 − t)^exponent, for exponents of either sign.
Quad taylorCoefficient(int exponent, int k) {
    if (exponent < 0)
        return binomial<Quad>(k - exponent - 1, k);
    return (k % 2 == 0 ? 1 : -1) * binomial<Quad>(exponent, k);
}

/// λ_i of t^rising (1 − t)^falling.
Quad dualOfProduct(int degree, int position, int i, int rising, int falling) {
    const int n = reach(degree, position, i);
    return taylorCoefficient(falling + i - n - 1, i - rising) / binomial<Quad>(n, i);
}

void validateIndex(const char* name, int index, int degree) {
    if (index < 0 || index > degree)
        throw InvalidInput(std::string(name) + " " + std::to_string(index) + " is outside 0 to " +
                           std::to_string(degree));
}

} // namespace

DualFunctional dualFunctional(int degree, int position, int index) {
    validate({Family::SaidBezier, position}, degree);
    validateIndex("index", index, degree);
    const bool mirrored = 2 * index > degree;
    const int i = mirrored ? degree - index : index;
    DualFunctional functional{mirrored ? 1.0 : 0.0, {}};
    Quad signedFactorial = 1;
    for (int s = 0; s <= i; ++s) {
        functional.weights.push_back(static_cast<double>(dualOfProduct(degree, position, i, s, 0) / signedFactorial));
        signedFactorial *= mirrored ? -(s + 1) : s + 1;
    }
    return functional;
}

std::vector<double> marsdenCoefficients(int degree, int position, int power) {
    validate({Family::SaidBezier, position}, degree);
    validateIndex("power", power, degree);
    std::vector<double> coefficients(degree + 1);
    for (int i = 0; 2 * i <= degree; ++i) {
        coefficients[degree - i] = static_cast<double>(dualOfProduct(degree, position, i, 0, power));
        coefficients[i] = static_cast<double>(dualOfProduct(degree, position, i, power, 0));
    }
    return coefficients;
}

Matrix<double> positionMatrix(int degree, int from, int to) {
    validate({Family::SaidBezier, from}, degree);
    validate({Family::SaidBezier, to}, degree);
    Matrix<double> matrix(degree + 1, degree + 1);
    for (int i = 0; 2 * i <= degree; ++i)
        for (int s = 0; s <= i; ++s) {
            const auto [factor, rising, falling] = basisFunction({Family::SaidBezier, from}, degree, s);
            matrix(i, s) = static_cast<double>(factor * dualOfProduct(degree, to, i, rising, falling));
            matrix(degree - i, degree - s) = matrix(i, s);
        }
    return matrix;
}

} // namespace ballpoint
