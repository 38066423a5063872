#include "core/fit/curve/moving_knots.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"
#include "core/basis/fixed_size.h"
#include "core/basis/span_basis.h"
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

/// De Boor's triangle over one span, kept so that it can be walked back. Two lanes serve for a polynomial in the plane.
template <int Size, class Width>
class Triangle {
public:
    /// `first` is the span's first control point.
    Triangle(const Spline& spline, Width width, int first) : width_(width), knots_(&spline.knots[first + 1]) {
        const int m = width - 1;
        for (int i = 0; i <= m; ++i)
            controls_[i] = lanesOf<Size>(
                weighted(spline.points[first + i], spline.weights.empty() ? 1 : spline.weights[first + i]));
        for (int k = m; k >= 1; --k)
            for (int i = 0; i < k; ++i)
                inverseSupports_[blendAt(k, i)] = 1 / (knots_[m + i] - knots_[m - k + i]);
    }

    /// Sets the slopes of the spline's point at t.
    void setSlopes(double t, Point* slopes) const {
        const int m = width_ - 1;
        std::array<Vector, most> level;
        std::copy_n(controls_.begin(), m + 1, level.begin());
        std::array<Vector, mostBlends> rises;
#pragma GCC unroll 3
        for (int k = m; k >= 1; --k) {
#pragma GCC unroll 3
            for (int i = 0; i < k; ++i) {
                rises[blendAt(k, i)] = inverseSupports_[blendAt(k, i)] * (level[i + 1] - level[i]);
                level[i] += (t - knots_[m - k + i]) * rises[blendAt(k, i)];
            }
        }
        // How much of each value of a level ends up in the point.
        std::array<double, most> reach;
        reach[0] = 1 / weightOf(level[0], 1);
        const Vector point = reach[0] * level[0];
        std::array<Vector, 2 * most> sums;
        std::fill_n(sums.begin(), 2 * m, Vector::Zero());
#pragma GCC unroll 3
        for (int k = 1; k <= m; ++k) {
            reach[k] = 0;
#pragma GCC unroll 3
            for (int i = k - 1; i >= 0; --i) {
                const double share = (t - knots_[m - k + i]) * inverseSupports_[blendAt(k, i)];
                const Vector& rise = rises[blendAt(k, i)];
                const Vector moved = reach[i] * (rise - weightOf(rise, 0) * point);
                sums[m - k + i] += (share - 1) * moved;
                sums[m + i] -= share * moved;
                reach[i + 1] += share * reach[i];
                reach[i] *= 1 - share;
            }
        }
        std::transform(sums.begin(), sums.begin() + 2 * m, slopes, pointOf<Size>);
    }

private:
    using Vector = DoubleLanes<Size>;
    static constexpr int most = mostWidth<Width>, mostBlends = most * (most - 1) / 2;

    [[nodiscard]] static int blendAt(int level, int i) {
        return level * (level - 1) / 2 + i;
    }
    [[nodiscard]] static double weightOf(const Vector& value, double ifPolynomial) {
        return Size == 4 ? value[Size - 1] : ifPolynomial;
    }

    Width width_;
    const double* knots_;
    std::array<Vector, most> controls_;
    std::array<double, mostBlends> inverseSupports_;
};

/// The slopes at fixed parameters, as knotSlopes() lays them out.
template <int Size>
void setFixedSlopes(const FitState& fit, auto width, Point* slopes) {
    fit.samples.forEachRun([&](int from, int to) {
        const Triangle<Size, decltype(width)> triangle(fit.spline, width, fit.samples.basis.first[from]);
        for (int s = from; s < to; ++s)
            triangle.setSlopes(fit.samples.parameters[s], slopes + static_cast<std::size_t>(s) * 2 * (width - 1));
    });
}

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
    withWidth(m + 1, [&](auto width) {
        if (samples.isPlanar && fit.spline.weights.empty())
            setFixedSlopes<2>(fit, width, all.data());
        else
            setFixedSlopes<4>(fit, width, all.data());
    });
    for (int s = 0; s < samples.size(); ++s) {
        Point* slopes = &all[static_cast<std::size_t>(s) * 2 * m];
        const int first = samples.basis.first[s];
        const double t = samples.parameters[s];
        // Moving all knots is moving t the other way, which gives the fit's velocity.
        Point drift;
        for (int k = 0; k < 2 * m; ++k)
            drift = drift - slopes[k];
        if (!fit.isByShape())
            drift = drift - curve.localWithVelocity(section.pieceAt(t), t).second;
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
    samples.forEachRun([&](int from, int to) {
        const int span = samples.basis.first[from];
        const auto parameters = std::span(samples.parameters).subspan(from, to - from);
        for (double& t : parameters)
            t = std::lerp(knots[m + span], knots[m + span + 1], (t - old[m + span]) / before[span]);
        bspline::basisRows(knots, m, m + span, parameters,
                           &samples.basis.values[static_cast<std::size_t>(from) * (m + 1)]);
        for (int s = from; s < to && norm == Norm::L2; ++s)
            samples.weights[s] *= scale * widths[span] / before[span];
    });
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
