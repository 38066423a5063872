#include "core/fit/curve/acceptance.h"

#include "core/base/limits.h"
#include "core/fit/curve/joining.h"
#include "core/measure/partner.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Some fits step back a little however many spans they get. This share of the tolerance is far below any rounding.
constexpr double leastReversal = 1e-5;
/// A span that doubles back counts as missing the target by this factor, which draws knots to it.
constexpr double reversalPenalty = 2;

/// A fit nearly stops where a step between samples is under this share of the longest in its span.
constexpr double slowShare = 0.25;
/// The original's way is taken over this many samples to either side, or more until it is several errors long.
/// Within a shorter one, noise would set the direction.
constexpr int leastReach = 3, mostReach = 48;
constexpr double errorsPerWay = 4;
/// Of the error. Where even the longest way is so short the original stands still, and no count of spans stops a fit
/// from swaying there.
constexpr double standingShare = 0.1;
/// In radians: the original goes straight on if no step turns 60 degrees from its way. The fit may turn 35 more.
constexpr double straightTurn = 1.05, allowedTurn = 0.6;
/// A step under this share of the way has only rounding for a direction.
constexpr double emptyShare = 1e-6;
constexpr int finePerStep = 8;

double cosineOf(Point a, Point b) {
    const double lengths = length(a) * length(b);
    return lengths > 0 ? dot(a, b) / lengths : 1;
}

Point targetAt(const Samples& samples, int sample) {
    return samples.target(std::clamp(sample, 0, samples.size() - 1));
}

Point pointAt(const Spline& spline, int first, double t) {
    std::array<double, limits::degree + 1> basis;
    bspline::basisValues(spline.knots, spline.degree, first + spline.degree, t, basis.data());
    Weighted sum;
    for (int k = 0; k <= spline.degree; ++k)
        sum += weighted(spline.points[first + k], basis[k] * (spline.weights.empty() ? 1 : spline.weights[first + k]));
    return sum.projected();
}

/// How far the fit runs astray on its way from one sample to the next.
double strayAfter(const SampledFit& fit, int sample) {
    const Samples& samples = fit.samples();
    const auto wayOver = [&](int own) { return targetAt(samples, sample + 1 + own) - targetAt(samples, sample - own); };
    int reach = leastReach;
    while (reach < mostReach && length(wayOver(reach)) < errorsPerWay * fit.worst())
        reach *= 2;
    const Point way = wayOver(reach);
    if (length(way) < standingShare * fit.worst())
        return 0;
    double cosine = 1;
    for (int k = sample - reach; k <= sample + reach; ++k)
        if (const Point step = targetAt(samples, k + 1) - targetAt(samples, k); length(step) > emptyShare * length(way))
            cosine = std::min(cosine, cosineOf(step, way));
    if (cosine < std::cos(straightTurn))
        return 0;
    const double leastCosine = std::cos(std::acos(cosine) + allowedTurn);
    const Interval range{samples.parameters[sample], samples.parameters[sample + 1]};
    double stray = 0;
    Point from = samples.fitted(sample, fit.spline().points, fit.spline().weights);
    for (int k = 1; k <= finePerStep; ++k) {
        const Point to = pointAt(fit.spline(), samples.basis.first[sample], range.at(1.0 * k / finePerStep));
        stray += cosineOf(to - from, way) < leastCosine ? length(to - from) : 0;
        from = to;
    }
    return stray;
}

} // namespace

Acceptance::Acceptance(const Section& section, const Operand& original, double tolerance)
    : section_(section), original_(original), tolerance_(tolerance), target_(tolerance * (1 - 3 * curveTightness)) {}

bool Acceptance::accepts(SampledFit& fit) const {
    if (!(fit.worst() <= target_))
        return false;
    noteReversals(fit);
    return fit.worst() <= target_ && noteExcesses(fit);
}

void Acceptance::noteReversals(SampledFit& fit) const {
    for (const double at : reversalsOf(fit, leastReversal * tolerance_)) {
        fit.noteError(at, reversalPenalty * target_);
        fit.evenOutAround(at);
    }
}

bool Acceptance::noteExcesses(SampledFit& fit) const {
    const Spline candidate = placed(section_, fit.spline());
    const Pairing pairing = fit.pairing();
    const double bound = tolerance_ * (1 - curveTightness);
    const auto excesses = pairing.empty()
                              ? findExcesses(original_, Operand(candidate), bound, section_.stop)
                              : findExcesses(original_, *section_.curve, candidate, pairing, bound, section_.stop);
    for (const Excess& excess : excesses)
        fit.noteError(excess.at, excess.distance);
    return excesses.empty();
}

std::vector<double> reversalsOf(const SampledFit& fit, double least) {
    const Samples& samples = fit.samples();
    std::vector<Point> fitted;
    std::vector<double> found;
    samples.forEachRun([&](int from, int to) {
        const int end = std::min(to, samples.size() - 1);
        fitted.resize(end - from + 1);
        samples.evaluate(fit.spline().points, fit.spline().weights, from, fitted);
        const auto stepAfter = [&](int s) { return fitted[s - from + 1] - fitted[s - from]; };
        double longestSquare = 0, stray = 0;
        for (int s = from; s < end; ++s)
            longestSquare = std::max(longestSquare, dot(stepAfter(s), stepAfter(s)));
        for (int s = from; s < end && stray <= least; ++s) {
            const Point step = stepAfter(s);
            const bool isSlow = dot(step, step) < slowShare * slowShare * longestSquare;
            if (!isSlow && dot(step, samples.target(s + 1) - samples.target(s)) > 0)
                continue;
            stray += strayAfter(fit, s);
            if (stray > least)
                found.push_back((samples.parameters[s] + samples.parameters[s + 1]) / 2);
        }
    });
    return found;
}

} // namespace ballpoint
