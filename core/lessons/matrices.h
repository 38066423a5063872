#pragma once

// The papers' matrices in exact arithmetic: new coefficients = matrix × control points.

#include "core/reduce/jacobi.h"

#include <optional>
#include <stop_token>

namespace ballpoint {

/// Empty stands for the powers 1, t, t² and so on, which no curve is stored in.
using AnyBasis = std::optional<Basis>;
inline constexpr AnyBasis powers;

struct MatrixRequest {
    AnyBasis from;
    int degree = 3;
    /// Unless it is a reduction, which stays in its basis.
    AnyBasis into;
    /// For Liu and Wang's least squares.
    std::optional<int> reducedTo;
    Ends ends;

    friend bool operator==(const MatrixRequest&, const MatrixRequest&) = default;
};

struct Fraction {
    /// In lowest terms, such as "-3/35" or "2".
    std::string text;
    /// The nearest double.
    double value = 0;
};

/// Throws InvalidInput for a degree or a position out of range, or for ends that are geometric or bind too much.
[[nodiscard]] Matrix<Fraction> exactMatrix(const MatrixRequest& request, const std::stop_token& stop = {});

enum class Notation { Decimals, Fractions };

/// Decimals have all the digits of a double.
[[nodiscard]] std::string textOf(const Fraction& fraction, Notation notation);
/// With no header.
[[nodiscard]] std::string csvOf(const Matrix<Fraction>& matrix, Notation notation);
/// For mathematics mode, and with no need of a package. Decimals have six digits.
[[nodiscard]] std::string latexOf(const Matrix<Fraction>& matrix, Notation notation);
/// Such as "Bézier to Said–Ball, degree 7".
[[nodiscard]] std::string titleOf(const MatrixRequest& request);

} // namespace ballpoint
