#pragma once

// B-splines on a full knot vector, clamped or not. Span s runs from knots[s] to knots[s + 1], and control values
// s - degree to s act on it.

#include "core/basis/matrix.h"
#include "core/basis/weighted.h"

#include <algorithm>
#include <vector>

namespace ballpoint::bspline {

using Knots = std::vector<double>;

struct Breakpoint {
    double at;
    int multiplicity;
};

[[nodiscard]] Interval range(const Knots& knots, int degree);
[[nodiscard]] int controlCount(const Knots& knots, int degree);
/// The distinct knots of the parameter range, its two ends included.
[[nodiscard]] std::vector<Breakpoint> breakpoints(const Knots& knots, int degree);
[[nodiscard]] std::vector<double> breaks(const Knots& knots, int degree);
/// The knots with both ends repeated degree + 1 times and `inner` between them.
[[nodiscard]] Knots clamped(Interval range, int degree, const std::vector<double>& inner = {});
[[nodiscard]] Knots uniform(Interval range, int degree, int controlCount);
[[nodiscard]] bool isClampedAtStart(const Knots& knots, int degree);
[[nodiscard]] bool isClampedAtEnd(const Knots& knots, int degree);

/// The non-empty span that holds t: the later one at a knot, and the nearest one outside the range.
[[nodiscard]] int spanAt(const Knots& knots, int degree, double t);
/// The same among the pieces between increasing `breaks`, which count from 0.
[[nodiscard]] inline int pieceAt(const std::vector<double>& breaks, double t) {
    return static_cast<int>(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, t) - breaks.begin()) - 1;
}
/// Writes the degree + 1 functions that act on `span`.
void basisValues(const Knots& knots, int degree, int span, double t, double* values);

/// The mean of each function over the parameter range.
[[nodiscard]] std::vector<double> means(const Knots& knots, int degree);

/// Turns the control values that act on `span`, `stride` apart, into the Bernstein coefficients of `part` of it.
/// Uses convex combinations only, and returns how many of them deep any coefficient lies.
int toBezier(const Knots& knots, int degree, int span, Interval part, Weighted* values, int stride = 1);

/// The same spline on `finer` knots, which must hold all the inner knots of `knots` (the Oslo algorithm).
[[nodiscard]] std::vector<Weighted> refined(const Knots& knots, int degree, const std::vector<Weighted>& values,
                                            const Knots& finer);
/// Clamped knots on which the splines of `knots` can be written at degree `target`.
[[nodiscard]] Knots elevatedKnots(const Knots& knots, int degree, int target);
/// The same spline on elevatedKnots().
[[nodiscard]] std::vector<Weighted> elevated(const Knots& knots, int degree, std::vector<Weighted> values, int target);

enum class Side { Start, End };

/// For clamped knots: entry (r, i) is the coefficient of x^r in the i-th function from that end, where x is the
/// distance from the end in units of `unit`. It is lower triangular, with `orders` rows.
[[nodiscard]] Matrix<double> endJets(const Knots& knots, int degree, Side side, int orders, double unit);

} // namespace ballpoint::bspline
