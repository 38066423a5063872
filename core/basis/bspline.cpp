#include "core/basis/bspline.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/knot_insertion.h"
#include "core/basis/quadrature.h"

#include <array>

namespace ballpoint::bspline {
namespace {

/// The polar form at `arguments`, which are consecutive knots of a refinement in which `before` precedes them.
Weighted blossom(const Knots& knots, int degree, const std::vector<Weighted>& values, double before,
                 const double* arguments) {
    const int span = spanAt(knots, degree, before);
    std::vector<Weighted> level(values.begin() + span - degree, values.begin() + span + 1);
    for (int k = degree; k >= 1; --k)
        for (int i = 0; i < k; ++i)
            level[i] =
                sharesAt(knots[span - k + 1 + i], knots[span + 1 + i], arguments[k - 1]).of(level[i], level[i + 1]);
    return level[0];
}

/// Each new control value is the mean of the old polar form with one knot of its window left out.
std::vector<Weighted> elevatedOnce(const Knots& knots, int degree, const std::vector<Weighted>& values) {
    const Knots raised = elevatedKnots(knots, degree, degree + 1);
    std::vector<Weighted> result(controlCount(raised, degree + 1));
    for (int j = 0; j < count(result); ++j) {
        const auto first = raised.begin() + j + 1, last = first + degree + 1;
        for (auto knot = first; knot != last;) {
            const auto next = std::upper_bound(knot, last, *knot);
            Knots window(first, knot);
            window.insert(window.end(), knot + 1, last);
            const double share = static_cast<double>(next - knot) / (degree + 1);
            result[j] += share * blossom(knots, degree, values, raised[j], window.data());
            knot = next;
        }
    }
    return result;
}

} // namespace

Interval range(const Knots& knots, int degree) {
    return {knots[degree], knots[controlCount(knots, degree)]};
}

int controlCount(const Knots& knots, int degree) {
    return count(knots) - degree - 1;
}

std::vector<Breakpoint> breakpoints(const Knots& knots, int degree) {
    const Interval whole = range(knots, degree);
    std::vector<Breakpoint> result;
    for (const double knot : knots) {
        if (knot < whole.low || knot > whole.high)
            continue;
        if (result.empty() || result.back().at != knot)
            result.push_back({knot, 0});
        ++result.back().multiplicity;
    }
    return result;
}

std::vector<double> breaks(const Knots& knots, int degree) {
    std::vector<double> result(knots.begin() + degree, knots.end() - degree);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
}

Knots clamped(Interval range, int degree, const std::vector<double>& inner) {
    Knots knots(2 * (degree + 1) + inner.size(), range.high);
    std::fill_n(knots.begin(), degree + 1, range.low);
    std::ranges::copy(inner, knots.begin() + degree + 1);
    return knots;
}

Knots uniform(Interval range, int degree, int controlCount) {
    const int spans = controlCount - degree;
    std::vector<double> inner;
    for (int i = 1; i < spans; ++i)
        inner.push_back(range.at(static_cast<double>(i) / spans));
    return clamped(range, degree, inner);
}

bool isClampedAtStart(const Knots& knots, int degree) {
    return knots[1] == knots[degree] && knots[degree] < knots[degree + 1];
}

bool isClampedAtEnd(const Knots& knots, int degree) {
    const int n = controlCount(knots, degree);
    return knots[n] == knots[n + degree - 1] && knots[n - 1] < knots[n];
}

int spanAt(const Knots& knots, int degree, double t) {
    const auto first = knots.begin() + degree, last = knots.end() - degree - 1;
    const auto after =
        t >= *last ? std::lower_bound(first, last, *last) : std::upper_bound(first, last, std::max(t, *first));
    return static_cast<int>(after - knots.begin()) - 1;
}

void basisValues(const Knots& knots, int degree, int span, double t, double* values) {
    values[0] = 1;
    for (int k = 1; k <= degree; ++k) {
        double carried = 0;
        for (int i = 0; i < k; ++i) {
            const double from = knots[span - k + 1 + i], to = knots[span + 1 + i], share = values[i] / (to - from);
            values[i] = carried + (to - t) * share;
            carried = (t - from) * share;
        }
        values[k] = carried;
    }
}

std::vector<double> means(const Knots& knots, int degree) {
    std::vector<double> sums(controlCount(knots, degree)), values(degree + 1);
    const double whole = range(knots, degree).width();
    for (int span = degree; span < count(sums); ++span) {
        const Interval part{knots[span], knots[span + 1]};
        if (part.width() == 0)
            continue;
        for (const QuadratureNode node : gaussRule(degree / 2 + 1)) {
            basisValues(knots, degree, span, part.at(node.t), values.data());
            for (int i = 0; i <= degree; ++i)
                sums[span - degree + i] += node.weight * part.width() / whole * values[i];
        }
    }
    return sums;
}

int toBezier(const Knots& knots, int degree, int span, Interval part, Weighted* values, int stride) {
    return insertKnots(knots, degree + 1, span, part, values, stride);
}

std::vector<Weighted> refined(const Knots& knots, int degree, const std::vector<Weighted>& values, const Knots& finer) {
    std::vector<Weighted> result(controlCount(finer, degree));
    for (int j = 0; j < count(result); ++j)
        result[j] = blossom(knots, degree, values, finer[j], &finer[j + 1]);
    return result;
}

Knots elevatedKnots(const Knots& knots, int degree, int target) {
    const auto all = breakpoints(knots, degree);
    std::vector<double> inner;
    for (int i = 1; i + 1 < count(all); ++i)
        inner.insert(inner.end(), std::min(all[i].multiplicity, degree + 1) + target - degree, all[i].at);
    return clamped(range(knots, degree), target, inner);
}

std::vector<Weighted> elevated(const Knots& knots, int degree, std::vector<Weighted> values, int target) {
    Knots current = elevatedKnots(knots, degree, degree);
    if (current != knots)
        values = refined(knots, degree, values, current);
    for (int p = degree; p < target; ++p) {
        values = elevatedOnce(current, p, values);
        current = elevatedKnots(current, p, p + 1);
    }
    return values;
}

Matrix<double> endJets(const Knots& knots, int degree, Side side, int orders, double unit) {
    const auto knot = [&](int i) { return side == Side::Start ? knots[i] : -knots[count(knots) - 1 - i]; };
    Matrix<double> jets(orders, orders);
    for (int function = 0; function < orders; ++function) {
        std::array<double, limits::degree + 1> differences{};
        differences[function] = 1;
        jets(0, function) = differences[0];
        for (int r = 1; r < orders; ++r) {
            for (int i = 0; i + r < orders; ++i)
                differences[i] = (degree - r + 1) * (differences[i + 1] - differences[i]) / r *
                                 (unit / (knot(i + degree + 1) - knot(i + r)));
            jets(r, function) = differences[0];
        }
    }
    return jets;
}

} // namespace ballpoint::bspline
