#include "core/basis/bernstein.h"
#include "core/basis/quadrature.h"
#include "core/measure/difference.h"
#include "core/measure/partner.h"
#include "core/shape/grid.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Integrals of the distance and of its square.
struct Sums {
    double plain = 0, squared = 0;

    Sums& operator+=(Sums other) {
        plain += other.plain;
        squared += other.squared;
        return *this;
    }
};

/// Sums whose squares may lie outside the range of a double.
struct Totals {
    Wide plain = 0, squared = 0;

    void add(Sums sums, Wide share, Wide unit) {
        plain += share * unit * sums.plain;
        squared += share * unit * unit * sums.squared;
    }
    [[nodiscard]] Averages averages() const {
        return {static_cast<double>(squareRoot(squared)), static_cast<double>(plain)};
    }
};

Sums gaussSums(const Patch& patch, Cell part) {
    const auto sizeFor = [&](int degree) { return std::max(patch.rational ? degree / 2 + 3 : degree + 1, 5); };
    const auto& ruleU = gaussRule(sizeFor(patch.degree.u));
    Sums sums;
    const auto add = [&](Point difference, double weight) {
        const double square = dot(difference, difference);
        sums += {weight * std::sqrt(square), weight * square};
    };
    if (patch.degree.v == 0) {
        for (const auto node : ruleU)
            add(patch.at(part.u.at(node.t), 0), node.weight * part.u.width());
        return sums;
    }
    std::vector<Weighted> column(patch.degree.u + 1);
    for (const auto v : gaussRule(sizeFor(patch.degree.v))) {
        for (int i = 0; i <= patch.degree.u; ++i)
            column[i] = bernstein::value(&patch.terms[i * (patch.degree.v + 1)], binomials<double>(patch.degree.v),
                                         part.v.at(v.t));
        for (const auto u : ruleU)
            add(bernstein::value(column, part.u.at(u.t)).projected(),
                u.weight * v.weight * part.u.width() * part.v.width());
    }
    return sums;
}

/// Halves `part` until its sums settle. The distance has a kink wherever it is zero, which no fixed rule resolves.
Sums refinedSums(const Patch& patch, Cell part, Sums whole, Sums allowed, int levelsLeft) {
    std::vector<Cell> parts{{{part.u.low, part.u.middle()}, part.v}, {{part.u.middle(), part.u.high}, part.v}};
    if (patch.degree.v > 0) {
        for (int i = 0; i < 2; ++i) {
            parts.push_back({parts[i].u, {part.v.middle(), part.v.high}});
            parts[i].v.high = part.v.middle();
        }
    }
    const auto each = mapped(parts, [&](Cell cell) { return gaussSums(patch, cell); });
    Sums total;
    for (const Sums sums : each)
        total += sums;
    if (levelsLeft == 0 || (std::abs(total.plain - whole.plain) <= allowed.plain &&
                            std::abs(total.squared - whole.squared) <= allowed.squared))
        return total;
    total = {};
    for (int i = 0; i < count(parts); ++i)
        total += refinedSums(patch, parts[i], each[i], allowed, levelsLeft - 1);
    return total;
}

/// An empty one stands for equal parameters.
void requireInOrder(const Pairing& pairing) {
    const auto isFinite = [](Match match) { return std::isfinite(match.original) && std::isfinite(match.candidate); };
    if (pairing.size() == 1 || !std::ranges::all_of(pairing, isFinite) ||
        !std::ranges::is_sorted(pairing, {}, &Match::original))
        throw InvalidInput("a pairing needs two or more finite matches, in the order of the original's parameters");
}

} // namespace

Averages averageDistances(const Shape& original, const Shape& candidate, const std::stop_token& stop) {
    requireComparable(original, candidate);
    if (original == candidate)
        return {};
    const Operand a(original);
    Operand b(candidate);
    b.alignWith(a);
    const bool surfaces = kindOf(original) == Kind::Surface;
    const double accuracy = surfaces ? 2e-3 : 1e-5;
    Subtractor subtractor(a, b);
    Totals totals;
    subtractor.forEachCell([&](Cell cell) {
        throwIfStopped(stop);
        const Patch& patch = subtractor.difference(cell, cell);
        const Cell all{{0, 1}};
        const Sums first = gaussSums(patch, all);
        const Sums allowed{accuracy * first.plain + patch.noise, accuracy * (surfaces ? 0.1 : 1e-3) * first.squared +
                                                                     patch.noise * (first.plain + patch.noise)};
        totals.add(refinedSums(patch, all, first, allowed, surfaces ? 3 : 14),
                   cell.u.width() / a.range(0).width() * (cell.v.width() / a.range(1).width()), patch.unit);
    });
    return totals.averages();
}

Averages averagePairedDistances(const Shape& original, const Shape& candidate, const Pairing& pairing) {
    requireComparable(original, candidate);
    requireInOrder(pairing);
    const Evaluator a(original), b(candidate);
    const int steps = std::max({64, 4 * a.pieceCount(), 4 * b.pieceCount()});
    const auto edges = evenParameters(a.range(), steps);
    Totals totals;
    for (int i = 0; i < steps; ++i) {
        for (const auto node : gaussRule(4)) {
            const double t = std::lerp(edges[i], edges[i + 1], node.t);
            totals.add({1, 1}, node.weight / steps, length(a.at(t) - b.at(partnerOf(a, b, pairing, t))));
        }
    }
    return totals.averages();
}

} // namespace ballpoint
