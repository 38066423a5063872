#include "core/fit/curve/samples.h"

#include "core/base/support.h"
#include "core/basis/quadrature.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace ballpoint {
namespace {

/// Gauss's rule is not exact on a rational curve, and the more its weights differ, the more sharply it can turn.
int cellsForWeights(const Section& section) {
    // A section of more pieces has cells enough. A high degree has many nodes in each.
    constexpr int mostPieces = 64, highDegree = 16;
    constexpr double leastCells = 3, mostCells = 32, mostCellsIfHigh = 4;
    const Evaluator& curve = *section.curve;
    double ratio = 1;
    for (int piece = section.firstPiece; piece <= std::min(section.lastPiece, section.firstPiece + mostPieces);
         ++piece) {
        const auto [least, most] = std::ranges::minmax(curve.coefficients(piece), {}, &Weighted::weight);
        ratio = std::max(ratio, most.weight / least.weight);
    }
    return static_cast<int>(
        std::clamp(2 * std::sqrt(ratio), leastCells, curve.degree() > highDegree ? mostCellsIfHigh : mostCells));
}

} // namespace

double Samples::weighRow(int sample, const std::vector<double>& pointWeights, std::span<double> row) const {
    const double* plain = basis.row(sample);
    const int first = basis.first[sample];
    double sum = 0;
    for (int k = 0; k < basis.width; ++k)
        sum += row[k] = plain[k] * (pointWeights.empty() ? 1 : pointWeights[first + offsets[k]]);
    return sum;
}

Box Samples::bounds() const {
    return boundsOf(mapped(targets, [](Weighted target) { return target.projected(); }));
}

double Samples::cost(const std::vector<Point>& points, const std::vector<double>& pointWeights) const {
    double sum = 0;
    for (int s = 0; s < size(); ++s) {
        const Point error = fitted(s, points, pointWeights) - targets[s].projected();
        sum += weights[s] * dot(error, error);
    }
    return sum;
}

Nodes gaussNodes(const std::vector<double>& originalBreaks, const std::vector<double>& breaks, int perCell,
                 int leastCells) {
    std::vector<double> edges;
    std::set_union(std::ranges::upper_bound(originalBreaks, breaks.front()),
                   std::ranges::lower_bound(originalBreaks, breaks.back()), breaks.begin(), breaks.end(),
                   std::back_inserter(edges));
    const int cuts = (leastCells - 1) / (count(edges) - 1) + 1;
    const double width = breaks.back() - breaks.front();
    Nodes nodes;
    for (int i = 1; i < count(edges); ++i) {
        for (int cut = 0; cut < cuts; ++cut) {
            for (const auto node : gaussRule(perCell)) {
                nodes.parameters.push_back(edges[i - 1] + (edges[i] - edges[i - 1]) * ((cut + node.t) / cuts));
                nodes.weights.push_back(node.weight / cuts * ((edges[i] - edges[i - 1]) / width));
            }
        }
    }
    return nodes;
}

Nodes spreadNodes(const std::vector<double>& originalBreaks, const std::vector<double>& breaks, int degree, int perSpan,
                  int leastPerPiece) {
    // The error of a high degree swings faster near a span's ends, as a Chebyshev polynomial does.
    const bool crowdsEnds = degree > 3;
    // Finer sampling also treats every four of the original's pieces as a span.
    constexpr int mostIfCoarse = 8, piecesPerSpan = 4;
    Nodes nodes;
    nodes.parameters.reserve(breaks.size() * perSpan);
    nodes.weights.reserve(breaks.size() * perSpan);
    auto next = std::ranges::upper_bound(originalBreaks, breaks.front());
    for (int i = 1; i < count(breaks); ++i) {
        int pieces = 1;
        for (; next != originalBreaks.end() && *next < breaks[i]; ++next)
            ++pieces;
        const int steps =
            std::max(perSpan, leastPerPiece * pieces + (perSpan > mostIfCoarse ? perSpan * pieces / piecesPerSpan : 0));
        const double share = 1.0 / steps;
        for (int k = 0; k < steps; ++k) {
            const double x = crowdsEnds ? (1 - std::cos(std::numbers::pi * k * share)) / 2 : k * share;
            nodes.parameters.push_back(breaks[i - 1] + x * (breaks[i] - breaks[i - 1]));
            nodes.weights.push_back(share);
        }
    }
    nodes.parameters.push_back(breaks.back());
    nodes.weights.push_back(nodes.weights.back());
    return nodes;
}

Samples samplesAt(Nodes nodes, const bspline::Knots& knots, int degree) {
    Samples samples{{},
                    {knots, degree, nodes.parameters},
                    std::vector<int>(degree + 1),
                    factoringFor(degree),
                    std::move(nodes.weights)};
    samples.parameters = std::move(nodes.parameters);
    std::iota(samples.offsets.begin(), samples.offsets.end(), 0);
    return samples;
}

void aim(Samples& samples, const Section& section, const std::vector<double>& parameters) {
    const Evaluator& curve = *section.curve;
    samples.targets.resize(parameters.size());
    int piece = section.firstPiece;
    for (int s = 0; s < count(parameters); ++s) {
        while (piece < section.lastPiece && parameters[s] >= curve.range(piece).high)
            ++piece;
        samples.targets[s] = curve.local(piece, parameters[s]);
    }
}

Samples integratingSamples(const Section& section, const Spline& fit) {
    const Evaluator& curve = *section.curve;
    const int leastCells = curve.isRational() ? cellsForWeights(section) : 1;
    const int perCell = std::max(curve.degree(), fit.degree) + 1;
    Samples samples = samplesAt(gaussNodes(curve.breaks(), bspline::breaks(fit.knots, fit.degree), perCell, leastCells),
                                fit.knots, fit.degree);
    aim(samples, section, samples.parameters);
    return samples;
}

} // namespace ballpoint
