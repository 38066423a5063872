// Everything goes through powers of t. That would be ruinous in doubles, but fractions lose nothing.

#include "core/lessons/matrices.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/family.h"
#include "core/reduce/methods.h"

#include <gmpxx.h>

namespace ballpoint {
namespace {

/// The coefficients of 1, t, t² and so on.
using Polynomial = std::vector<mpq_class>;

/// t^rising · (1 − t)^falling times `polynomial`.
Polynomial times(Polynomial polynomial, int rising, int falling) {
    polynomial.insert(polynomial.begin(), rising, 0);
    for (int step = 0; step < falling; ++step) {
        polynomial.emplace_back(0);
        for (int k = count(polynomial) - 1; k > 0; --k)
            polynomial[k] -= polynomial[k - 1];
    }
    return polynomial;
}

std::vector<Polynomial> functionsOf(AnyBasis basis, int degree) {
    std::vector<Polynomial> functions;
    for (int i = 0; i <= degree; ++i) {
        const auto [factor, rising, falling] = basis ? basisFunction(*basis, degree, i) : BasisFunction{1, i, 0};
        const auto high = static_cast<double>(factor); // it is whole, and two doubles hold all its digits
        const mpq_class exact = mpq_class(high) + mpq_class(static_cast<double>(factor - high));
        functions.emplace_back(times({exact}, rising, falling)).resize(degree + 1);
    }
    return functions;
}

void subtract(Polynomial& from, const mpq_class& multiple, const Polynomial& other) {
    for (int k = 0; k < count(other) && multiple != 0; ++k)
        from[k] -= multiple * other[k];
}

/// Liu and Wang's orthogonal term of degree d: t^a (1 − t)^b times a Jacobi polynomial, from its hypergeometric series.
Polynomial jacobiTerm(int d, int a, int b) {
    const int k = d - a - b;
    Polynomial series{1};
    for (int j = 0; j < k; ++j)
        series.emplace_back(
            mpq_class(series.back() * (j - k) * (k + 2 * a + 2 * b + 1 + j) / ((j + 1) * (2 * a + 1 + j))));
    return times(std::move(series), a, b);
}

void dropJacobiTerms(std::vector<Polynomial>& polynomials, int degree, Ends ends, const std::stop_token& stop) {
    for (int d = count(polynomials) - 1; d > degree; --d) {
        throwIfStopped(stop);
        const Polynomial term = jacobiTerm(d, ends.start.points(), ends.end.points());
        for (Polynomial& polynomial : polynomials) {
            subtract(polynomial, polynomial.back() / term.back(), term);
            polynomial.pop_back();
        }
    }
}

Fraction fractionOf(const mpq_class& value) {
    const double truncated = value.get_d();
    return {value.get_str(), truncated + mpq_class(value - truncated).get_d()};
}

/// Column j holds the coefficients of polynomial j in the functions, by Gauss and Jordan's elimination.
Matrix<Fraction> expressed(const std::vector<Polynomial>& polynomials, const std::vector<Polynomial>& functions,
                           const std::stop_token& stop) {
    const int n = count(functions);
    std::vector<Polynomial> rows(n);
    for (int power = 0; power < n; ++power)
        for (const auto* side : {&functions, &polynomials})
            for (const Polynomial& polynomial : *side)
                rows[power].push_back(polynomial[power]);
    for (int k = 0; k < n; ++k) {
        throwIfStopped(stop);
        std::iter_swap(rows.begin() + k,
                       std::find_if(rows.begin() + k, rows.end(), [k](const Polynomial& row) { return row[k] != 0; }));
        for (int i = 0; i < n; ++i)
            if (i != k)
                subtract(rows[i], rows[i][k] / rows[k][k], rows[k]);
    }
    Matrix<Fraction> matrix(n, count(polynomials));
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            matrix(i, j) = fractionOf(rows[i][n + j] / rows[i][i]);
    return matrix;
}

template <class Cell>
std::string joined(const Matrix<Fraction>& matrix, std::string_view separator, std::string_view rowEnd, Cell cell) {
    std::string text;
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < matrix.columns(); ++j)
            (text += cell(matrix(i, j))) += j + 1 < matrix.columns() ? separator : rowEnd;
    return text;
}

std::string latexOf(const Fraction& fraction, Notation notation) {
    constexpr int digits = 6;
    const std::string text = notation == Notation::Fractions ? fraction.text : roundedText(fraction.value, digits);
    if (const auto slash = text.find('/'); slash != std::string::npos) {
        const std::size_t sign = text.starts_with('-') ? 1 : 0;
        return text.substr(0, sign) + "\\frac{" + text.substr(sign, slash - sign) + "}{" + text.substr(slash + 1) + '}';
    }
    const auto power = text.find('e');
    return power == std::string::npos
               ? text
               : text.substr(0, power) + " \\cdot 10^{" + std::to_string(std::stoi(text.substr(power + 1))) + '}';
}

std::string titleOf(AnyBasis basis) {
    return basis ? titleOf(*basis) : "powers of t";
}

} // namespace

Matrix<Fraction> exactMatrix(const MatrixRequest& request, const std::stop_token& stop) {
    const auto& [from, degree, into, reducedTo, ends] = request;
    validate(from.value_or(Basis{}), degree);
    auto polynomials = functionsOf(from, degree);
    if (!reducedTo) {
        validate(into.value_or(Basis{}), degree);
        return expressed(polynomials, functionsOf(into, degree), stop);
    }
    requireLinearReduction(degree, *reducedTo, ends);
    dropJacobiTerms(polynomials, *reducedTo, ends, stop);
    return expressed(polynomials, functionsOf(from ? fittedTo(*from, *reducedTo) : powers, *reducedTo), stop);
}

std::string textOf(const Fraction& fraction, Notation notation) {
    return notation == Notation::Fractions ? fraction.text : exactText(fraction.value);
}

std::string csvOf(const Matrix<Fraction>& matrix, Notation notation) {
    return joined(matrix, ",", "\n", [=](const Fraction& own) { return textOf(own, notation); });
}

std::string latexOf(const Matrix<Fraction>& matrix, Notation notation) {
    return "\\left(\\begin{array}{" + std::string(matrix.columns(), 'c') + "}\n" +
           joined(matrix, " & ", " \\\\\n", [=](const Fraction& own) { return latexOf(own, notation); }) +
           "\\end{array}\\right)\n";
}

std::string titleOf(const MatrixRequest& request) {
    const std::string degree = "degree " + std::to_string(request.degree);
    if (request.reducedTo)
        return "Least squares from " + degree + " to " + std::to_string(*request.reducedTo) + " with ends " +
               nameOf(request.ends) + " and no pins, in " + titleOf(request.from);
    return "From " + titleOf(request.from) + " to " + titleOf(request.into) + ", " + degree;
}

} // namespace ballpoint
