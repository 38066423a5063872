#pragma once

// bspline::toBezier() for any type of value, so that a proof in the plane need not carry z and weights along.

#include "core/basis/bspline.h"
#include "core/basis/fixed_size.h"

#include <array>

namespace ballpoint::bspline {

/// The shares of two values in the one at t between them.
struct Shares {
    double first, second;

    template <class Value>
    [[nodiscard]] Value of(const Value& a, const Value& b) const {
        return first * a + second * b;
    }
};

/// Both shares come from a subtraction of inputs, so each has a small relative error. The proofs rely on that.
[[nodiscard]] inline Shares sharesAt(double from, double to, double t) {
    const double scale = 1 / (to - from);
    return {(to - t) * scale, (t - from) * scale};
}

/// Makes t the start of the span that `knots` points at, with as many knots there as the degree.
template <class Value>
void cutBefore(const double* knots, auto width, double t, Value* values, auto stride) {
    const int degree = width - 1;
    const bool isBezier = knots[1 - degree] == knots[0] && knots[degree] == knots[1];
    if (isBezier) {
        const Shares shares = sharesAt(knots[0], knots[1], t);
        for (int k = degree; k >= 1; --k)
            for (int i = 0; i < k; ++i)
                values[i * stride] = shares.of(values[i * stride], values[(i + 1) * stride]);
        return;
    }
#pragma GCC unroll 5
    for (int k = degree; k >= 1; --k) {
#pragma GCC unroll 5
        for (int i = 0; i < k; ++i)
            values[i * stride] =
                sharesAt(knots[1 + i - k], knots[1 + i], t).of(values[i * stride], values[(i + 1) * stride]);
    }
}

/// Then makes `part` the whole span.
template <class Value>
void cutAfter(const double* knots, auto width, Interval part, Value* values, auto stride) {
    const int degree = width - 1;
    std::array<Shares, mostWidth<decltype(width)>> shares;
#pragma GCC unroll 5
    for (int i = 0; i < degree; ++i)
        shares[i] = sharesAt(part.low, knots[1 + i], part.high);
#pragma GCC unroll 5
    for (int k = 1; k <= degree; ++k) {
#pragma GCC unroll 5
        for (int i = degree; i >= k; --i)
            values[i * stride] = shares[i - k].of(values[(i - 1) * stride], values[i * stride]);
    }
}

/// `width` is the degree plus one.
template <class Value>
int insertKnots(const Knots& knots, auto width, int span, Interval part, Value* values, auto stride) {
    const int degree = width - 1;
    if (degree == 0)
        return 0;
    int depth = 0;
    if (knots[span - degree + 1] != part.low) {
        cutBefore(&knots[span], width, part.low, values, stride);
        depth += degree;
    }
    if (part.low == part.high) {
        for (int i = 1; i <= degree; ++i)
            values[i * stride] = values[0];
    } else if (knots[span + degree] != part.high) {
        cutAfter(&knots[span], width, part, values, stride);
        depth += degree;
    }
    return depth;
}

} // namespace ballpoint::bspline
