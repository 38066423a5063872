// The least true L2 distance. It is linear in the points, so only the weights of a rational result need a search.

#include "core/base/support.h"
#include "core/fit/curve/linear_fit.h"
#include "core/reduce/spline_fit.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The sum of squared distances at nodes that no fit has seen, on cells finer than any has.
double freshCost(const Section& section, const Spline& fit) {
    const auto breaks = bspline::breaks(fit.knots, fit.degree);
    Samples samples = samplesAt(gaussNodes(section.curve->breaks(), breaks, section.curve->degree() / 2 + 4, 48),
                                fit.knots, fit.degree);
    aim(samples, section, samples.parameters);
    return samples.cost(fit.points, fit.weights);
}

Spline withBestWeights(const Section& section, const Samples& samples, Spline start) {
    // On a long spline each step is costly, and the weights have less to give.
    constexpr int longSpline = 1000, stepsIfLong = 12, stepsIfShort = 80;
    const int steps = count(start.weights) > longSpline ? stepsIfLong : stepsIfShort;
    fitPoints(section, samples, start);
    FitState fit{std::move(start), samples};
    double damping = 1;
    refine(section, fit, {.weighting = Weighting::Rational, .limits = {.mostSteps = steps}}, damping);
    return std::move(fit.spline);
}

Spline rationalFit(const Section& section, const Samples& samples, const Spline& start) {
    Spline fit = homogeneousFit(section, samples, start, Weighting::Rational);
    Spline best = fit;
    fit = withBestWeights(section, samples, fit);
    if (std::ranges::min(best.weights) < 2 * weightFloorShare * weightRange(section).low) {
        // A weight at its floor throws its point far out, which is a poor start. Equal weights may lead further.
        Spline other = best;
        std::ranges::fill(other.weights, best.weights.front());
        other = withBestWeights(section, samples, other);
        if (freshCost(section, other) < freshCost(section, fit))
            fit = std::move(other);
    }
    // Wild weights could hide an error between the nodes that they were chosen at.
    return freshCost(section, fit) <= freshCost(section, best) ? fit : best;
}

} // namespace

SectionFit leastSquaresFit(const Section& section, Spline start, Weighting weighting, Measure measure) {
    const Samples samples = integratingSamples(section, start);
    Spline fit = weighting == Weighting::Polynomial ? homogeneousFit(section, samples, std::move(start), weighting)
                                                    : rationalFit(section, samples, start);
    if (measure == Measure::Parameter)
        return {std::move(fit)};
    // Fine samples integrate well enough, and with fixed knots the descent has settled within these steps.
    constexpr int samplesPerSwing = 8, mostSteps = 40;
    const int perSpan = samplesPerSwing * (fit.degree + 1);
    SampledFit byShape(section, std::move(fit), weighting, perSpan, section.startingPairing, Norm::L2);
    byShape.refine(Knots::Fixed, {.mostSteps = mostSteps});
    return byShape.result();
}

Approximation byLeastSquares(const Shape& shape, const FitRequest& request) {
    return fitSpline(shape, request, {Weighting::Rational, Norm::L2, leastSquaresFit});
}

} // namespace ballpoint
