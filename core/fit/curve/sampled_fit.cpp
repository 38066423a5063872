#include "core/fit/curve/sampled_fit.h"

#include "core/base/support.h"
#include "core/basis/double_lanes.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/curve/sliding.h"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

namespace ballpoint {
namespace {

/// Stands for a distance that is no number, and still leaves room to square and compare.
constexpr double hugeError = 1e150;

/// At two neighbouring samples: the top of the parabola through each distance and those beside it, if it is a peak, and
/// otherwise no more than that. It takes no branch, since peaks come at random.
DoubleLanes<2> peaksAt(const double* distances) {
    constexpr double tiny = std::numeric_limits<double>::min();
    const DoubleLanes<2> here = DoubleLanes<2>::Map(distances);
    const DoubleLanes<2> rise = (here - DoubleLanes<2>::Map(distances - 1)).max(0),
                         fall = (here - DoubleLanes<2>::Map(distances + 1)).max(0);
    return here + (rise - fall).square() / (8 * (rise + fall) + tiny);
}

/// The trapezoidal rule.
void weighByWidth(Nodes& nodes) {
    const auto& t = nodes.parameters;
    for (int s = 0; s < count(t); ++s)
        nodes.weights[s] = (t[std::min(s + 1, count(t) - 1)] - t[std::max(s - 1, 0)]) / (2 * (t.back() - t.front()));
}

bool hasQuickSteps(int degree, Weighting weighting) {
    // The corners of a polyline slide too far for steps that are never taken back.
    return weighting == Weighting::Polynomial && degree > 1 && degree <= highestCholeskyDegree;
}

int samplesForJudging(const Section& section, const Spline& fit, Weighting weighting, const Pairing& pairing) {
    const int spans = bspline::controlCount(fit.knots, fit.degree) - fit.degree;
    // What coarse samples miss of a few short slides, the proof finds. That costs a short fit a whole try, and a long
    // one only a window.
    const bool isLong = spans > fewSpans || section.isWindow();
    const bool isCoarse = pairing.empty() || (isLong && hasQuickSteps(fit.degree, weighting));
    return samplesPerSpan(fit.degree, spans, isCoarse ? Sampling::Coarse : Sampling::Fine);
}

} // namespace

int samplesPerSpan(int degree, int spans, Sampling sampling) {
    // The error swings about as often in a span as the degree, and two samples a swing find its peaks. Above cubics
    // the samples crowd towards the ends, and the middle needs one swing's more.
    constexpr int perSwing = 2, addedIfFine = 4;
    const int swings = degree <= 3 ? std::max(degree, 2) : degree + 1;
    // One or two spans must follow the whole curve, whose error swings more than the theory of short spans says.
    const int factor = spans <= 2 ? 2 : 1;
    return perSwing * swings * factor + (sampling == Sampling::Fine ? addedIfFine : 0);
}

SampledFit::SampledFit(const Section& section, Spline start, Weighting weighting, int perSpan, const Pairing& pairing,
                       Norm norm)
    : section_(&section), weighting_(weighting), norm_(norm), fit_{std::move(start)},
      breaks_(bspline::breaks(spline().knots, spline().degree)) {
    sample(perSpan, pairing);
    if (weighting != Weighting::Polynomial && spline().weights.empty())
        fitWeights(section, fit_.samples, fit_.spline);
    refit();
}

SampledFit::SampledFit(const Section& section, SectionFit fit, Weighting weighting)
    : section_(&section), weighting_(weighting), norm_(Norm::Maximum), fit_{std::move(fit.spline)},
      breaks_(bspline::breaks(spline().knots, spline().degree)) {
    sample(samplesForJudging(section, spline(), weighting, fit.pairing), fit.pairing);
    measure();
}

void SampledFit::sample(int perSpan, const Pairing& pairing) {
    Nodes nodes = spreadNodes(section_->curve->breaks(), breaks_, spline().degree, perSpan);
    if (norm_ == Norm::L2)
        weighByWidth(nodes);
    Samples& samples = fit_.samples = samplesAt(std::move(nodes), spline().knots, spline().degree);
    if (!pairing.empty())
        fit_.footPoints = footPointsBy(pairing, samples.parameters);
    aim(samples, *section_, pairing.empty() ? samples.parameters : fit_.footPoints);
}

void SampledFit::refit() {
    fitPoints(*section_, fit_.samples, fit_.spline,
              weighting_ == Weighting::Homogeneous ? Coordinates::Homogeneous : Coordinates::Cartesian);
    measure();
}

void SampledFit::measure() {
    const Samples& samples = fit_.samples;
    const int n = samples.size();
    errors_.resize(n);
    const double squares = samples.measure(spline().points, spline().weights, errors_);
    meanError_ = std::sqrt(squares / Eigen::ArrayXd::Map(samples.weights.data(), n).sum());
    auto errors = Eigen::ArrayXd::Map(errors_.data(), n);
    errors = errors.sqrt();
    if (!(squares < hugeError))
        errors = (errors < hugeError).select(errors, hugeError);
    spanErrors_.resize(breaks_.size() - 1);
    double largest = errors_.front();
    int span = 0;
    const auto include = [&](int s, double peak) {
        largest = std::max(largest, peak);
        if (samples.parameters[s] >= breaks_[span + 1] && span + 1 < spans())
            spanErrors_[span++] = std::exchange(largest, peak);
    };
    int s = 1;
    for (; s + 2 < n; s += 2) {
        const DoubleLanes<2> peaks = peaksAt(&errors_[s]);
        include(s, peaks[0]);
        include(s + 1, peaks[1]);
    }
    for (; s < n; ++s)
        include(s, errors_[s]);
    spanErrors_[span] = largest;
    worst_ = std::ranges::max(spanErrors_);
}

Pairing SampledFit::pairing() const {
    Pairing result(fit_.footPoints.size());
    for (int s = 0; s < count(result); ++s)
        result[s] = {fit_.footPoints[s], fit_.samples.parameters[s]};
    return result;
}

RatedFit SampledFit::rated() && {
    return {{std::move(fit_.spline), pairing()}, std::move(spanErrors_)};
}

void SampledFit::weighByErrors(int step) {
    // The floors keep the problem well posed where the fit has room to spare.
    constexpr double leastFactor = 1e-3, leastWeight = 1e-7;
    if (worst_ == 0)
        return;
    auto weights = Eigen::ArrayXd::Map(fit_.samples.weights.data(), count(errors_));
    const auto shares = Eigen::ArrayXd::Map(errors_.data(), count(errors_)) * (1 / worst_);
    if (step % 2 == 0)
        weights *= leastFactor + shares.square();
    else
        weights *= leastFactor + shares;
    weights = (weights * (1 / weights.maxCoeff())).max(leastWeight);
}

void SampledFit::reweigh(int step) {
    weighByErrors(step);
    refit();
}

bool SampledFit::slidesQuickly() const {
    return isByShape() && hasQuickSteps(spline().degree, weighting_);
}

void SampledFit::level(int step) {
    if (slidesQuickly()) {
        weighByErrors(step);
        slide(1);
        return;
    }
    reweigh(step);
    if (isByShape())
        refine(Knots::Fixed, {.mostSteps = 1});
}

void SampledFit::slide(int steps) {
    assert(slidesQuickly());
    if (fit_.velocities.empty())
        findFootPoints(*section_, fit_);
    for (int step = 0; step < steps; ++step)
        ballpoint::slide(*section_, fit_);
    measure();
}

double SampledFit::refine(Knots knots, const DescentLimits& limits) {
    const int steps = ballpoint::refine(*section_, fit_, {weighting_, knots, norm_, limits}, damping_);
    breaks_ = bspline::breaks(spline().knots, spline().degree);
    measure();
    // Each sample has a few rows, as long as a few times the degree, and is evaluated on the original several times.
    constexpr double perEntry = 60, perEvaluation = 30;
    const int width = spline().degree + 1;
    return (steps + 1.0) * fit_.samples.size() * (perEntry * width * width + perEvaluation * section_->curve->degree());
}

void SampledFit::noteError(double parameter, double distance) {
    const auto span = std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, parameter) - breaks_.begin() - 1;
    spanErrors_[span] = std::max(spanErrors_[span], distance);
    worst_ = std::max(worst_, distance);
}

void SampledFit::evenOutAround(double parameter) {
    const auto& parameters = fit_.samples.parameters;
    const auto span = std::ranges::upper_bound(breaks_, parameter) - breaks_.begin() - 1;
    const auto sampleAt = [&](std::ptrdiff_t index) {
        const double at = breaks_[std::clamp<std::ptrdiff_t>(index, 0, spans())];
        return std::min<std::ptrdiff_t>(std::ranges::lower_bound(parameters, at) - parameters.begin(),
                                        count(parameters) - 1);
    };
    const auto first = sampleAt(span - spline().degree), last = sampleAt(span + 1 + spline().degree);
    for (auto s = first + 1; s < last && isByShape(); ++s)
        fit_.footPoints[s] = std::lerp(fit_.footPoints[first], fit_.footPoints[last],
                                       (parameters[s] - parameters[first]) / (parameters[last] - parameters[first]));
    fit_.velocities.clear();
}

SampledFit fitOnKnots(const Section& section, Spline start, Weighting weighting, const Pairing& pairing) {
    // Each round goes on from the reparametrisation of the one before, except in a window, which may get no other.
    constexpr int quickSteps = 2, quickStepsInWindow = 3, slowSteps = 6;
    const int perSpan = samplesForJudging(section, start, weighting, pairing);
    SampledFit fit(section, std::move(start), weighting, perSpan, pairing);
    if (fit.slidesQuickly())
        fit.slide(section.isWindow() ? quickStepsInWindow : quickSteps);
    else if (fit.isByShape())
        fit.refine(Knots::Fixed, {.mostSteps = slowSteps});
    return fit;
}

SampledError sampledError(const Section& section, const SectionFit& fit) {
    const auto& [spline, pairing] = fit;
    const int m = spline.degree;
    const int perSpan = samplesPerSpan(m, count(spline.points) - m, Sampling::Coarse);
    Samples samples =
        samplesAt(spreadNodes(section.curve->breaks(), bspline::breaks(spline.knots, m), m, perSpan), spline.knots, m);
    aim(samples, section, pairing.empty() ? samples.parameters : footPointsBy(pairing, samples.parameters));
    double error = 0;
    for (int s = 0; s < samples.size(); ++s)
        error =
            std::max(error, length(samples.fitted(s, spline.points, spline.weights) - samples.targets[s].projected()));
    return {error, length(samples.bounds().size())};
}

} // namespace ballpoint
