#include "core/fit/curve/refine.h"

#include "core/base/support.h"
#include "core/fit/curve/end_conditions.h"
#include "core/fit/curve/foot_points.h"
#include "core/fit/curve/gauss_newton.h"
#include "core/fit/curve/linear_fit.h"
#include "core/fit/curve/moving_knots.h"
#include "core/fit/curve/step_limits.h"
#include "core/fit/knot_spread.h"

namespace ballpoint {
namespace {

/// A curve's weights may spread only this much further than the original's. Beyond that the error hardly falls,
/// while points fly off and end curvatures lose their digits.
constexpr double searchedWeightShare = 0.02;
/// A knot does little that the points around it cannot: about the error's share of the size. Normal equations square
/// that share, so below this one they no longer tell the two apart.
constexpr double leastErrorForCholesky = 1e-6;

std::vector<double> stepFrom(const Section& section, const FitState& fit, Unknowns unknowns, Norm norm,
                             double relativeError, double damping) {
    const Spline& spline = fit.spline;
    const auto slopes = unknowns.hasKnots ? knotSlopes(section, fit, norm) : std::vector<Point>{};
    const EndConditions ends(section, spline);
    return gaussNewtonStep({fit.samples, spline.points, spline.weights, unknowns, fit.velocities, relativeError,
                            unknowns.hasKnots ? spline.knots : std::span<const double>{}, slopes, ends.held(unknowns),
                            ends.linearised(unknowns)},
                           damping);
}

void take(const std::vector<double>& step, const Section& section, FitState& fit, Unknowns unknowns,
          const Refinement& refinement) {
    Spline& spline = fit.spline;
    if (unknowns.hasKnots)
        moveKnots(fit, step, unknowns, refinement.norm);
    if (fit.isByShape()) {
        for (int i = 0; i < count(spline.points); ++i)
            for (int axis = 0; axis < unknowns.axes; ++axis)
                spline.points[i][axis] += step[unknowns.coordinate(i, axis)];
        findFootPoints(section, fit);
    }
    const bool homogeneous = refinement.weighting == Weighting::Homogeneous;
    if (!fit.isByShape() && unknowns.hasKnots)
        aim(fit.samples, section, fit.samples.parameters);
    if (fit.isByShape() && homogeneous) // foot points come without their weights
        aim(fit.samples, section, fit.footPoints);
    if (homogeneous)
        fitWeights(section, fit.samples, spline);
    fitPoints(section, fit.samples, spline, homogeneous ? Coordinates::Homogeneous : Coordinates::Cartesian);
    if (fit.isByShape())
        findFootPoints(section, fit);
}

} // namespace

int refine(const Section& section, FitState& fit, const Refinement& refinement, double& damping) {
    const Unknowns unknowns{static_cast<int>(section.dimension), refinement.weighting == Weighting::Rational,
                            refinement.knots == Knots::Free && count(fit.spline.points) > fit.spline.degree + 1};
    if (!unknowns.hasWeights && !unknowns.hasKnots && !fit.isByShape())
        return 0;
    if (fit.isByShape())
        findFootPoints(section, fit);
    const Tether tether(fit.samples, fit.spline.points);
    const double cost = fit.cost(), firstWeight = unknowns.hasWeights ? fit.spline.weights.front() : 1;
    const double relativeError = std::sqrt(cost / sumOf(fit.samples.weights)) / tether.size();
    if (unknowns.hasKnots && relativeError < leastErrorForCholesky)
        fit.samples.factoring = Factoring::Givens;
    const Interval own = section.weights;
    DescentLimits limits = refinement.limits;
    limits.enough = std::max(limits.enough, tether.roundingCost());
    limits.leastDamping = leastDamping(fit.samples.factoring);

    FitState trial;
    int steps = 0;
    descend(cost, damping, limits, [&](double ownDamping, double before) {
        ++steps;
        const auto step = stepFrom(section, fit, unknowns, refinement.norm, relativeError, ownDamping);
        if (!std::isfinite(sumOf(step)))
            return before;
        trial = fit;
        if (unknowns.hasWeights)
            trial.spline.weights =
                steppedWeights(fit.spline.weights, step, unknowns, searchedWeightShare * own.low / own.high);
        take(step, section, trial, unknowns, refinement);
        const double after = trial.cost();
        if (!(after < before && tether.allows(trial.spline.points)))
            return before;
        std::swap(fit, trial);
        return after;
    });
    // A common factor changes nothing, unless weights outside a window go with these.
    const double drift = unknowns.hasWeights && !section.isWindow() ? fit.spline.weights.front() / firstWeight : 1;
    for (double& weight : fit.spline.weights)
        weight /= drift;
    return steps;
}

} // namespace ballpoint
