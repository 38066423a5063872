#include "core/fit/curve/moving_knots.h"

#include "core/base/support.h"
#include "core/fit/knot_spread.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// One step changes a span's width by a factor of e at most.
constexpr double longestLogStep = 1;
/// No step narrows a span below this share of the wider neighbour. It is then as good as a repeated knot.
constexpr double narrowestShare = 0.01;
/// A span under this share of it is worth trying as one.
constexpr double narrowShare = 0.05;

/// De Boor's triangle at one parameter, kept so that it can be walked back.
class Triangle {
public:
    explicit Triangle(int degree)
        : degree_(degree), level_(degree + 1), reach_(degree + 1), blends_(degree * (degree + 1) / 2) {}

    /// Adds the slopes of the spline's point at t, which lies in the span that `first` is the first control point of.
    void addSlopes(const Spline& spline, int first, double t, Point* slopes) {
        const int m = degree_;
        const double* knots = &spline.knots[first + 1];
        for (int i = 0; i <= m; ++i)
            level_[i] = weighted(spline.points[first + i], spline.weights.empty() ? 1 : spline.weights[first + i]);
        auto blend = blends_.begin();
        for (int k = m; k >= 1; --k) {
            for (int i = 0; i < k; ++i, ++blend) {
                const double from = knots[m - k + i], scale = 1 / (knots[m + i] - from);
                *blend = {(t - from) * scale, scale * (level_[i + 1] - level_[i])};
                level_[i] += (t - from) * blend->slope;
            }
        }
        const Point point = level_[0].projected();
        reach_[0] = 1 / level_[0].weight;
        for (int k = 1; k <= m; ++k) {
            reach_[k] = 0;
            for (int i = k - 1; i >= 0; --i) {
                const auto [share, slope] = *--blend;
                const Point moved = reach_[i] * (slope.scaled - slope.weight * point);
                slopes[m - k + i] += (share - 1) * moved;
                slopes[m + i] += -share * moved;
                reach_[i + 1] += share * reach_[i];
                reach_[i] *= 1 - share;
            }
        }
    }

private:
    struct Blend {
        double share;
        Weighted slope;
    };

    int degree_;
    std::vector<Weighted> level_;
    /// How much of each value of a level ends up in the point.
    std::vector<double> reach_;
    std::vector<Blend> blends_;
};

std::vector<double> widthsOf(const bspline::Knots& knots, int degree) {
    std::vector<double> widths(bspline::controlCount(knots, degree) - degree);
    for (int span = 0; span < count(widths); ++span)
        widths[span] = knots[degree + span + 1] - knots[degree + span];
    return widths;
}

double widerNeighbour(const std::vector<double>& widths, int span) {
    return std::max(widths[std::max(span - 1, 0)], widths[std::min(span + 1, count(widths) - 1)]);
}

} // namespace

std::vector<Point> knotSlopes(const Section& section, const FitState& fit, Norm norm) {
    const Samples& samples = fit.samples;
    const Evaluator& curve = *section.curve;
    const int m = fit.spline.degree;
    std::vector<Point> all(static_cast<std::size_t>(samples.size()) * 2 * m);
    Triangle triangle(m);
    for (int s = 0; s < samples.size(); ++s) {
        Point* slopes = &all[static_cast<std::size_t>(s) * 2 * m];
        const int first = samples.basis.first[s];
        const double t = samples.parameters[s];
        triangle.addSlopes(fit.spline, first, t, slopes);
        // Moving all knots is moving t the other way, which gives the fit's velocity.
        Point drift;
        for (int k = 0; k < 2 * m; ++k)
            drift = drift - slopes[k];
        if (!fit.isByShape())
            drift = drift - curve.localWithVelocity(std::min(curve.pieceAt(t), section.lastPiece), t).second;
        const Interval span{fit.spline.knots[first + m], fit.spline.knots[first + m + 1]};
        const double share = (t - span.low) / span.width();
        // In L2 a sample weighs as much as its span is wide, so its error counts by the root of that.
        const Point growth =
            norm == Norm::L2 ? (fit.fitted(s) - samples.targets[s].projected()) / (2 * span.width()) : Point{};
        slopes[m - 1] += (1 - share) * drift - growth;
        slopes[m] += share * drift + growth;
    }
    return all;
}

void moveKnots(FitState& fit, const std::vector<double>& step, Unknowns unknowns, Norm norm) {
    const int m = fit.spline.degree;
    const bspline::Knots old = fit.spline.knots;
    const auto before = widthsOf(old, m);
    assert(std::ranges::min(before) > 0);
    auto widths = before;
    for (int span = 0; span < count(widths); ++span) {
        const double change = (step[unknowns.knot(m + span + 1)] - step[unknowns.knot(m + span)]) / before[span];
        widths[span] = std::max(before[span] * std::exp(std::clamp(change, -longestLogStep, longestLogStep)),
                                std::min(before[span], narrowestShare * widerNeighbour(before, span)));
    }
    bspline::Knots& knots = fit.spline.knots;
    const double scale = sumOf(before) / sumOf(widths);
    for (int span = 0; span + 1 < count(widths); ++span)
        knots[m + span + 1] = knots[m + span] + scale * widths[span];
    if (!(std::ranges::min(widthsOf(knots, m)) > 0)) { // parameters can run out of digits
        knots = old;
        return;
    }
    Samples& samples = fit.samples;
    for (int s = 0; s < samples.size(); ++s) {
        const int span = samples.basis.first[s];
        double& t = samples.parameters[s];
        t = std::lerp(knots[m + span], knots[m + span + 1], (t - old[m + span]) / before[span]);
        bspline::basisValues(knots, m, m + span, t, &samples.basis.values[static_cast<std::size_t>(s) * (m + 1)]);
        if (norm == Norm::L2)
            samples.weights[s] *= scale * widths[span] / before[span];
    }
}

bspline::Knots withNarrowSpansClosed(bspline::Knots knots, int degree) {
    const auto widths = widthsOf(knots, degree);
    for (int span = 1, repeats = 1; span + 1 < count(widths); ++span) {
        const bool closes = repeats + 1 < degree && widths[span] < narrowShare * widerNeighbour(widths, span);
        const auto next = knots.begin() + degree + span + 1;
        if (closes)
            std::fill(next - repeats, next + 1, (repeats * next[-1] + *next) / (repeats + 1));
        repeats = closes ? repeats + 1 : 1;
    }
    return knots;
}

} // namespace ballpoint
