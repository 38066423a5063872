#pragma once

// Polynomials on [0, 1] in Bernstein form. A coefficient is a number, or any type with a `Scalar`, a sum and a
// multiple, so that points, radii, weights and rounding bounds all share this one layer.

#include "core/base/support.h"
#include "core/basis/binomial.h"

#include <algorithm>
#include <utility>

namespace ballpoint::bernstein {

template <class T>
struct ScalarType {
    using Type = T;
};
template <class T>
requires requires {
    typename T::Scalar;
}
struct ScalarType<T> {
    using Type = typename T::Scalar;
};
template <class T>
using ScalarOf = typename ScalarType<T>::Type;

template <class T>
[[nodiscard]] int degree(const std::vector<T>& polynomial) {
    return count(polynomial) - 1;
}

/// Horner's rule in Bernstein form: linear in the degree, and exact at both ends. `choose` is the row of binomials.
template <class T>
[[nodiscard]] T value(const T* polynomial, std::span<const ScalarOf<T>> choose, ScalarOf<T> t) {
    const ScalarOf<T> s = 1 - t;
    ScalarOf<T> power = 1;
    T sum = polynomial[0];
    for (int i = 1; i < count(choose); ++i) {
        power *= t;
        sum = s * sum + (choose[i] * power) * polynomial[i];
    }
    return sum;
}

template <class T>
[[nodiscard]] T value(const std::vector<T>& polynomial, ScalarOf<T> t) {
    return value(polynomial.data(), binomials<ScalarOf<T>>(degree(polynomial)), t);
}

/// value() of the coefficients from the first and from the second, which share their powers: de Casteljau's last pair.
template <class T>
[[nodiscard]] std::pair<T, T> valuesOfNeighbours(const T* polynomial, std::span<const ScalarOf<T>> choose,
                                                 ScalarOf<T> t) {
    const ScalarOf<T> s = 1 - t;
    ScalarOf<T> power = 1;
    T first = polynomial[0], second = polynomial[1];
    for (int i = 1; i < count(choose); ++i) {
        power *= t;
        first = s * first + (choose[i] * power) * polynomial[i];
        second = s * second + (choose[i] * power) * polynomial[i + 1];
    }
    return {first, second};
}

/// The parts before and after t, each on [0, 1] again (de Casteljau).
template <class T>
[[nodiscard]] std::pair<std::vector<T>, std::vector<T>> split(std::vector<T> polynomial, ScalarOf<T> t) {
    const int n = degree(polynomial);
    std::vector<T> before(n + 1, polynomial[0]);
    for (int level = 1; level <= n; ++level) {
        for (int i = 0; i + level <= n; ++i)
            polynomial[i] = (1 - t) * polynomial[i] + t * polynomial[i + 1];
        before[level] = polynomial[0];
    }
    return {std::move(before), std::move(polynomial)};
}

template <class T>
[[nodiscard]] std::vector<T> derivative(const std::vector<T>& polynomial) {
    const int n = degree(polynomial);
    std::vector<T> result(std::max(n, 1), T{});
    for (int i = 0; i < n; ++i)
        result[i] = static_cast<ScalarOf<T>>(n) * (polynomial[i + 1] - polynomial[i]);
    return result;
}

/// Each coefficient of the product is a convex combination of products of coefficients.
template <class T>
[[nodiscard]] std::vector<T> product(const std::vector<ScalarOf<T>>& factor, const std::vector<T>& polynomial) {
    using Scalar = ScalarOf<T>;
    const int m = degree(factor), n = degree(polynomial);
    const auto chooseM = binomials<Scalar>(m), chooseN = binomials<Scalar>(n), chooseSum = binomials<Scalar>(m + n);
    std::vector<T> result(m + n + 1);
    for (int k = 0; k <= m + n; ++k) {
        T sum{};
        for (int i = std::max(0, k - n); i <= std::min(m, k); ++i)
            sum = sum + (chooseM[i] * chooseN[k - i] * factor[i]) * polynomial[k - i];
        result[k] = (1 / chooseSum[k]) * sum;
    }
    return result;
}

/// The same polynomial, written at a degree that is at least its own.
template <class T>
[[nodiscard]] std::vector<T> elevated(const std::vector<T>& polynomial, int target) {
    if (target == degree(polynomial))
        return polynomial;
    return product(std::vector<ScalarOf<T>>(target - degree(polynomial) + 1, 1), polynomial);
}

/// The coefficient of t^n.
template <class T>
[[nodiscard]] T leadingCoefficient(const std::vector<T>& polynomial) {
    const int n = degree(polynomial);
    const auto choose = binomials<ScalarOf<T>>(n);
    T sum{};
    for (int i = 0; i <= n; ++i)
        sum = sum + ((n - i) % 2 == 0 ? choose[i] : -choose[i]) * polynomial[i];
    return sum;
}

/// Undoes one elevation of a polynomial whose leading coefficient is zero. Working inwards from both ends keeps
/// every step a contraction, so rounding does not grow.
template <class T>
[[nodiscard]] std::vector<T> lowered(const std::vector<T>& polynomial) {
    const int n = degree(polynomial);
    std::vector<T> result(n);
    const auto next = [n](int i, const T& own, const T& outer) {
        return own + (static_cast<ScalarOf<T>>(i) / static_cast<ScalarOf<T>>(n - i)) * (own - outer);
    };
    result.back() = polynomial.back();
    result.front() = polynomial.front();
    for (int i = 1; 2 * i < n; ++i) {
        result[n - 1 - i] = next(i, polynomial[n - i], result[n - i]);
        result[i] = next(i, polynomial[i], result[i - 1]);
    }
    return result;
}

/// One degree lower, by taking away the multiple of `term` (of the same degree) that cancels the leading
/// coefficient. Returns that multiple.
template <class Scalar>
Scalar cancelLeadingTerm(std::vector<Scalar>& polynomial, const std::vector<Scalar>& term) {
    const Scalar multiple = leadingCoefficient(polynomial) / leadingCoefficient(term);
    for (int i = 0; i < count(polynomial); ++i)
        polynomial[i] -= multiple * term[i];
    polynomial = lowered(polynomial);
    return multiple;
}

} // namespace ballpoint::bernstein
