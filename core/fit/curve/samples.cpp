#include "core/fit/curve/samples.h"

#include "core/base/support.h"
#include "core/basis/binomial.h"
#include "core/basis/double_lanes.h"
#include "core/basis/fixed_size.h"
#include "core/basis/quadrature.h"
#include "core/basis/span_basis.h"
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

template <int Size>
void forEachPolynomial(const Collocation& basis, auto given, const Point* points, int from, int to, auto visit) {
    const int width = given;
    const double* row = basis.row(from);
    const int* firsts = basis.first.data();
    for (int s = from; s < to; ++s, row += width) {
        const Point* own = points + firsts[s];
        DoubleLanes<Size> sum = row[0] * lanesOf<Size>(own[0]);
#pragma GCC unroll 4
        for (int k = 1; k < width; ++k)
            sum += row[k] * lanesOf<Size>(own[k]);
        visit(s, sum);
    }
}

/// Calls `visit(sample, lanes)` with the fit at each sample from `from` up to `to`.
void forEachFitted(const Samples& samples, const std::vector<Point>& points, const std::vector<double>& pointWeights,
                   int from, int to, auto visit) {
    if (!pointWeights.empty() || samples.band() != samples.basis.width) {
        for (int s = from; s < to; ++s)
            visit(s, lanesOf<4>(samples.fitted(s, points, pointWeights)));
        return;
    }
    withWidth(samples.basis.width, [&](auto width) {
        if (samples.isPlanar)
            forEachPolynomial<2>(samples.basis, width, points.data(), from, to, visit);
        else
            forEachPolynomial<4>(samples.basis, width, points.data(), from, to, visit);
    });
}

/// bernstein::value() of one piece at four parameters at a time, in the first `Axes` of x, y, z and the weight.
template <int Axes>
void evaluatePiece(const Evaluator& curve, int piece, std::span<const double> parameters, Weighted* values) {
    constexpr int together = 4;
    const auto coefficients = curve.coefficients(piece);
    const auto choose = binomials<double>(curve.degree());
    const Interval range = curve.range(piece);
    const int last = count(parameters) - 1;
    for (int first = 0; first <= last; first += together) {
        const auto sampleIn = [&](int lane) { return std::min(first + lane, last); };
        const DoubleLanes<together> given(parameters[first], parameters[sampleIn(1)], parameters[sampleIn(2)],
                                          parameters[sampleIn(3)]);
        const DoubleLanes<together> t = (given - range.low) / range.width(), rest = 1 - t;
        DoubleLanes<together> power = DoubleLanes<together>::Ones();
        std::array<DoubleLanes<together>, Axes> sums;
        sums.fill(DoubleLanes<together>::Zero());
        for (int i = 0; i < count(choose); ++i) {
            const DoubleLanes<4> term = choose[i] * lanesOf<4>(coefficients[i]);
#pragma GCC unroll 4
            for (int axis = 0; axis < Axes; ++axis)
                sums[axis] = rest * sums[axis] + term[axis] * power;
            power *= t;
        }
#pragma GCC unroll 4
        for (int lane = 0; lane < together; ++lane) {
            Weighted& value = values[sampleIn(lane)] = {{sums[0][lane], sums[1][lane]}, 1};
            if constexpr (Axes > 2)
                value.scaled.z = sums[2][lane];
            if constexpr (Axes > 3)
                value.weight = sums[3][lane];
        }
    }
}

/// Where the run of increasing parameters that starts at `from` reaches `limit`.
int endOfRun(const std::vector<double>& parameters, int from, double limit) {
    while (from < count(parameters) && parameters[from] < limit)
        ++from;
    return from;
}

} // namespace

void Samples::evaluate(const std::vector<Point>& points, const std::vector<double>& pointWeights, int first,
                       std::span<Point> values) const {
    const auto setValue = [=]<int Size>(int s, const DoubleLanes<Size>& point) {
        values[s - first] = pointOf<Size>(point);
    };
    forEachFitted(*this, points, pointWeights, first, first + count(values), setValue);
}

double Samples::measure(const std::vector<Point>& points, const std::vector<double>& pointWeights,
                        std::span<double> squares) const {
    const auto setSquare = [squares, aims = targets.data(),
                            isPlain = hasPlainTargets]<int Size>(int s, const DoubleLanes<Size>& point) {
        squares[s] = (point - lanesOf<Size>(isPlain ? aims[s].scaled : aims[s].projected())).square().sum();
    };
    forEachFitted(*this, points, pointWeights, 0, size(), setSquare);
    return (Eigen::ArrayXd::Map(squares.data(), size()) * Eigen::ArrayXd::Map(weights.data(), size())).sum();
}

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
    std::vector<double> squares(size());
    return measure(points, pointWeights, squares);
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
    auto next = std::ranges::upper_bound(originalBreaks, breaks.front());
    const auto stepsUpTo = [&](double end) {
        int pieces = 1;
        for (; next != originalBreaks.end() && *next < end; ++next)
            ++pieces;
        return std::max(perSpan,
                        leastPerPiece * pieces + (perSpan > mostIfCoarse ? perSpan * pieces / piecesPerSpan : 0));
    };
    const auto start = next;
    std::size_t size = 1;
    for (int i = 1; i < count(breaks); ++i)
        size += stepsUpTo(breaks[i]);
    next = start;
    Nodes nodes{std::vector<double>(size), std::vector<double>(size)};
    double *parameter = nodes.parameters.data(), *weight = nodes.weights.data();
    for (int i = 1; i < count(breaks); ++i) {
        const int steps = stepsUpTo(breaks[i]);
        const double share = 1.0 / steps, low = breaks[i - 1], width = breaks[i] - low;
        for (int k = 0; k < steps && crowdsEnds; ++k)
            *parameter++ = low + (1 - std::cos(std::numbers::pi * k * share)) / 2 * width;
        for (int k = 0; k < steps && !crowdsEnds; ++k)
            *parameter++ = low + k * (share * width);
        weight = std::fill_n(weight, steps, share);
    }
    *parameter = breaks.back();
    *weight = weight[-1];
    return nodes;
}

Samples samplesAt(Nodes nodes, const bspline::Knots& knots, int degree) {
    Samples samples{
        std::move(nodes.parameters), {}, std::vector<int>(degree + 1), factoringFor(degree), std::move(nodes.weights)};
    std::iota(samples.offsets.begin(), samples.offsets.end(), 0);
    const auto& parameters = samples.parameters;
    Collocation& basis = samples.basis;
    basis.width = degree + 1;
    basis.first.resize(parameters.size());
    basis.values.resize(parameters.size() * basis.width);
    const int lastSpan = bspline::spanAt(knots, degree, HUGE_VAL);
    for (int span = degree, from = 0; from < count(parameters); ++span) {
        const int to = span == lastSpan ? count(parameters) : endOfRun(parameters, from, knots[span + 1]);
        if (to == from)
            continue;
        std::fill(basis.first.begin() + from, basis.first.begin() + to, span - degree);
        bspline::basisRows(knots, degree, span, std::span(parameters).subspan(from, to - from),
                           &basis.values[static_cast<std::size_t>(from) * basis.width]);
        from = to;
    }
    return samples;
}

void aim(Samples& samples, const Section& section, const std::vector<double>& parameters) {
    const Evaluator& curve = *section.curve;
    samples.targets.resize(parameters.size());
    samples.hasPlainTargets = !curve.isRational();
    samples.isPlanar = section.dimension == Dimension::Plane;
    const auto evaluatePlain = samples.isPlanar ? evaluatePiece<2> : evaluatePiece<3>;
    const auto evaluate = samples.hasPlainTargets ? evaluatePlain : evaluatePiece<4>;
    for (int piece = section.pieceAt(parameters.front()), from = 0; from < count(parameters); ++piece) {
        const int to =
            piece == section.lastPiece ? count(parameters) : endOfRun(parameters, from, curve.range(piece).high);
        evaluate(curve, piece, std::span(parameters).subspan(from, to - from), &samples.targets[from]);
        from = to;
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
