#include "core/fit/curve/linear_fit.h"

#include "core/base/support.h"
#include "core/fit/curve/end_conditions.h"
#include "core/solve/active_set.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The weights that the ends fix, by index.
SparseRow pinnedWeights(const Section& section, const Spline& fit, double floor) {
    const int n = bspline::controlCount(fit.knots, fit.degree);
    const double unit = endUnit(fit.knots, fit.degree);
    SparseRow pinned;
    for (int side = 0; side < 2; ++side) {
        if (section.holds[side]) {
            const int first = side == 0 ? 0 : n - fit.degree;
            for (int i = first; i < first + fit.degree; ++i)
                pinned.push_back({i, fit.weights[i]});
            continue;
        }
        const int orders = section.ends.points() > n ? 1 : section.ends[side].points();
        const auto basis = bspline::endJets(fit.knots, fit.degree, static_cast<bspline::Side>(side), orders, unit);
        const auto wanted = side == 0
                                ? section.curve->homogeneousJet(section.firstPiece, section.range().low, orders, unit)
                                : section.curve->homogeneousJet(section.lastPiece, section.range().high, orders, -unit);
        std::vector<double> weights;
        for (int r = 0; r < orders; ++r) {
            double rest = wanted[r].weight;
            for (int i = 0; i < r; ++i)
                rest -= basis(r, i) * weights[i];
            weights.push_back(rest / basis(r, r));
            if (!(weights.back() >= floor))
                break;
            pinned.push_back({side == 0 ? r : n - 1 - r, weights.back()});
        }
    }
    return pinned;
}

} // namespace

void addPointRows(BandedLeastSquares& system, const Samples& samples, const std::vector<double>& weights,
                  Coordinates coordinates) {
    const bool homogeneous = coordinates == Coordinates::Homogeneous && !weights.empty();
    const int width = samples.basis.width;
    std::vector<Weighted> projected;
    if (!homogeneous && !samples.hasPlainTargets)
        projected = mapped(samples.targets, [](const Weighted& target) { return Weighted{target.projected()}; });
    const auto& targets = projected.empty() ? samples.targets : projected;
    std::vector<double> rational;
    samples.forEachRun([&](int from, int to) {
        RowRun run = samples.run(from, to, &targets[from]);
        run.isPlanar = samples.isPlanar;
        if (!weights.empty()) {
            rational.resize(static_cast<std::size_t>(to - from) * width);
            for (int s = from; s < to; ++s) {
                const std::span row(&rational[static_cast<std::size_t>(s - from) * width], width);
                const double sum = samples.weighRow(s, weights, row);
                for (int k = 0; k < width && !homogeneous; ++k)
                    row[k] /= sum;
            }
            run.values = rational.data();
        }
        system.add(run);
    });
}

void fitPoints(const Section& section, const Samples& samples, Spline& fit, Coordinates coordinates) {
    throwIfStopped(section.stop);
    BandedLeastSquares system(bspline::controlCount(fit.knots, fit.degree), samples.band(), samples.factoring);
    const EndConditions conditions(section, fit);
    conditions.fix(system);
    addPointRows(system, samples, fit.weights, coordinates);
    fit.points = mapped(system.solve(), [](Weighted value) { return value.scaled; });
    conditions.impose(system, fit.points);
}

void fitWeights(const Section& section, const Samples& samples, Spline& fit) {
    const int n = bspline::controlCount(fit.knots, fit.degree);
    const double floor = weightFloorShare * section.weights.low;
    const SparseRow pinned = pinnedWeights(section, fit, floor);
    fit.weights = minimiseAbove(floor, [&](const std::vector<int>& held) {
        throwIfStopped(section.stop);
        BandedLeastSquares system(n, samples.band(), samples.factoring);
        for (const auto [index, weight] : pinned)
            system.fix(index, {{}, weight});
        for (const int index : held)
            system.fix(index, {{}, floor});
        samples.forEachRun([&](int from, int to) { system.add(samples.run(from, to, &samples.targets[from])); });
        HeldSolution solution{mapped(system.solve(), [](Weighted value) { return value.weight; }),
                              std::vector<double>(n)};
        for (int s = 0; s < samples.size() && !held.empty(); ++s) {
            const double residual = samples.basis.apply(s, solution.values.data()) - samples.targets[s].weight;
            for (int k = 0; k < samples.basis.width; ++k)
                solution.slopes[samples.basis.first[s] + k] += samples.weights[s] * samples.basis.row(s)[k] * residual;
        }
        return solution;
    });
}

} // namespace ballpoint
