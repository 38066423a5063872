#include "core/fit/curve/sampled_fit.h"

#include "core/base/support.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/curve/linear_fit.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Stands for a distance that is no number, and still leaves room to add and compare.
constexpr double hugeError = 1e300;

/// The top of the parabola through three distances, if the middle one is a peak.
double peakOf(double before, double here, double after) {
    if (!(here > before && here >= after))
        return here;
    return here + (after - before) * (after - before) / (8 * (2 * here - before - after));
}

/// The trapezoidal rule.
void weighByWidth(Nodes& nodes) {
    const auto& t = nodes.parameters;
    for (int s = 0; s < count(t); ++s)
        nodes.weights[s] = (t[std::min(s + 1, count(t) - 1)] - t[std::max(s - 1, 0)]) / (2 * (t.back() - t.front()));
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
    Nodes nodes = spreadNodes(section.curve->breaks(), breaks_, spline().degree, perSpan);
    if (norm == Norm::L2)
        weighByWidth(nodes);
    Samples& samples = fit_.samples = samplesAt(std::move(nodes), spline().knots, spline().degree);
    if (!pairing.empty())
        fit_.footPoints = footPointsBy(pairing, samples.parameters);
    aim(samples, section, pairing.empty() ? samples.parameters : fit_.footPoints);
    if (weighting != Weighting::Polynomial && spline().weights.empty())
        fitWeights(section, samples, fit_.spline);
    refit();
}

void SampledFit::refit() {
    fitPoints(*section_, fit_.samples, fit_.spline,
              weighting_ == Weighting::Homogeneous ? Coordinates::Homogeneous : Coordinates::Cartesian);
    measure();
}

void SampledFit::measure() {
    const Samples& samples = fit_.samples;
    const int n = samples.size();
    fitted_.resize(n);
    errors_.resize(n);
    double squares = 0, total = 0;
    for (int s = 0; s < n; ++s) {
        fitted_[s] = fit_.fitted(s);
        const Point error = fitted_[s] - samples.targets[s].projected();
        errors_[s] = std::sqrt(dot(error, error));
        squares += samples.weights[s] * dot(error, error);
        total += samples.weights[s];
    }
    meanError_ = std::sqrt(squares / total);
    spanErrors_.assign(breaks_.size() - 1, 0);
    for (int s = 0, span = 0; s < n; ++s) {
        double peak = s > 0 && s + 1 < n ? peakOf(errors_[s - 1], errors_[s], errors_[s + 1]) : errors_[s];
        if (!(peak < hugeError))
            peak = hugeError;
        spanErrors_[span] = std::max(spanErrors_[span], peak);
        if (span + 1 < spans() && samples.parameters[s] >= breaks_[span + 1])
            spanErrors_[++span] = peak;
    }
    worst_ = std::ranges::max(spanErrors_);
}

Pairing SampledFit::pairing() const {
    Pairing result(fit_.footPoints.size());
    for (int s = 0; s < count(result); ++s)
        result[s] = {fit_.footPoints[s], fit_.samples.parameters[s]};
    return result;
}

void SampledFit::reweigh(int step) {
    // The floors keep the problem well posed where the fit has room to spare.
    constexpr double leastFactor = 1e-3, leastWeight = 1e-7;
    if (worst_ == 0)
        return;
    auto& weights = fit_.samples.weights;
    double largest = 0;
    for (int s = 0; s < count(weights); ++s) {
        const double share = errors_[s] / worst_;
        weights[s] *= leastFactor + (step % 2 == 0 ? share * share : share);
        largest = std::max(largest, weights[s]);
    }
    for (double& weight : weights)
        weight = std::max(weight / largest, leastWeight);
    refit();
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
