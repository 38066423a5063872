#pragma once

#include "core/fit/curve/section.h"
#include "core/shape/grid.h"
#include "core/solve/banded.h"

namespace ballpoint {

/// The rows of a fit: the result's basis and the original's value at chosen parameters.
struct Samples {
    /// Of the result. Empty for surfaces.
    std::vector<double> parameters;
    Collocation basis;
    /// Entry k of a row of `basis` belongs to control point first + offsets[k].
    std::vector<int> offsets;
    Factoring factoring = Factoring::Cholesky;
    std::vector<double> weights;
    /// The original in homogeneous coordinates.
    std::vector<Weighted> targets;
    /// Whether all their weights are known to be 1.
    bool hasPlainTargets = false;
    /// Whether they and the fit are known to have no z.
    bool isPlanar = false;

    [[nodiscard]] Point target(int sample) const {
        return hasPlainTargets ? targets[sample].scaled : targets[sample].projected();
    }
    [[nodiscard]] int size() const { return basis.rows(); }
    [[nodiscard]] int band() const { return offsets.back() + 1; }
    /// Calls `visit(from, to)` for each run of samples that touch the same control points.
    template <class Visit>
    void forEachRun(Visit visit) const {
        for (int from = 0, to = 1; from < size(); from = to++) {
            while (to < size() && basis.first[to] == basis.first[from])
                ++to;
            visit(from, to);
        }
    }
    /// The rows of such a run, whose right-hand sides start at `sides`.
    [[nodiscard]] RowRun run(int from, int to, const Weighted* sides) const {
        return {basis.first[from], offsets, std::span(weights).subspan(from, to - from), basis.row(from), sides};
    }
    /// The fit at one sample. Empty `pointWeights` mean a polynomial one.
    [[nodiscard]] Point fitted(int sample, const std::vector<Point>& points,
                               const std::vector<double>& pointWeights) const;
    /// Fills `values` with the fit at as many samples, from `first` on.
    void evaluate(const std::vector<Point>& points, const std::vector<double>& pointWeights, int first,
                  std::span<Point> values) const;
    /// Sets the squared distance at each sample, and returns their weighted sum.
    double measure(const std::vector<Point>& points, const std::vector<double>& pointWeights,
                   std::span<double> squares) const;
    /// Fills `row` with the basis at one sample times its points' weights, and returns their sum. Over that sum they
    /// are the rational basis.
    double weighRow(int sample, const std::vector<double>& pointWeights, std::span<double> row) const;
    /// The box around the targets.
    [[nodiscard]] Box bounds() const;
    /// The weighted sum of squared distances.
    [[nodiscard]] double cost(const std::vector<Point>& points, const std::vector<double>& pointWeights) const;
};

inline Point Samples::fitted(int sample, const std::vector<Point>& points,
                             const std::vector<double>& pointWeights) const {
    const double* row = basis.row(sample);
    const int first = basis.first[sample];
    Weighted sum;
    if (pointWeights.empty()) {
        for (int k = 0; k < basis.width; ++k)
            sum.scaled += row[k] * points[first + offsets[k]];
        return sum.scaled;
    }
    for (int k = 0; k < basis.width; ++k)
        sum += weighted(points[first + offsets[k]], row[k] * pointWeights[first + offsets[k]]);
    return sum.projected();
}

/// Parameters with the share of the range that each stands for.
struct Nodes {
    std::vector<double> parameters, weights;
};

/// Gauss nodes on each cell that both lists of breaks leave within the second one's range: `perCell` of them, after
/// the cells are cut into at least `leastCells`.
[[nodiscard]] Nodes gaussNodes(const std::vector<double>& originalBreaks, const std::vector<double>& breaks,
                               int perCell, int leastCells);
/// Nodes for judging a largest distance: `perSpan` in each span of `breaks` from its start, but at least
/// `leastPerPiece` for each of the original's pieces, and the last break. Each span weighs the same.
[[nodiscard]] Nodes spreadNodes(const std::vector<double>& originalBreaks, const std::vector<double>& breaks,
                                int degree, int perSpan, int leastPerPiece = 2);

/// Rows for a spline with these knots at increasing nodes, with no targets yet.
[[nodiscard]] Samples samplesAt(Nodes nodes, const bspline::Knots& knots, int degree);
/// Sets the targets to the section's values at these increasing parameters, one for each sample.
void aim(Samples& samples, const Section& section, const std::vector<double>& parameters);
/// Samples that integrate a squared distance to `fit`: exactly if it is polynomial or in homogeneous coordinates.
[[nodiscard]] Samples integratingSamples(const Section& section, const Spline& fit);

} // namespace ballpoint
