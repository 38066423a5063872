// The least true L2 distance. It is linear in the points, so only the weights of a rational result need a search.

#include "core/base/support.h"
#include "core/fit/linear_fit.h"
#include "core/fit/weight_search.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/spline_fit.h"
#include "core/reduce/surface_fit.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The sum of squared distances at nodes that no fit has seen, on cells finer than any has.
double freshCost(const Section& section, const Spline& fit) {
    const auto breaks = bspline::breaks(fit.knots, fit.degree);
    Samples samples = samplesAt(gaussNodes(section.path->breaks(), breaks, section.path->degree() / 2 + 4, 48),
                                fit.knots, fit.degree);
    aim(samples, section, samples.parameters);
    return samples.cost(fit.points, fit.weights);
}

Spline rationalFit(const Section& section, const Samples& samples, const Spline& start) {
    Spline fit = homogeneousFit(section, samples, start, Weighting::Rational);
    Spline best = fit;
    if (section.ends.isGeometric() && section.ends.points() <= count(fit.points)) {
        // Going by way of the parametric ends' weights makes the geometric ends never worse than those.
        Section parametric = section;
        for (int side = 0; side < 2; ++side)
            if (section.ends[side].isGeometric())
                parametric.ends[side].kind = Continuity::Parametric;
        fit.weights = rationalFit(parametric, samples, start).weights;
    }
    const int steps = count(fit.points) > 1000 ? 12 : 80;
    searchWeights(section, samples, fit, steps);
    if (std::ranges::min(best.weights) < 2 * weightFloorShare * weightRange(section).low) {
        // A weight at its floor throws its point far out, which is a poor start. Equal weights may lead further.
        Spline other = best;
        std::ranges::fill(other.weights, best.weights.front());
        searchWeights(section, samples, other, steps);
        if (freshCost(section, other) < freshCost(section, fit))
            fit = std::move(other);
    }
    // Wild weights could hide an error between the nodes that they were chosen at.
    return freshCost(section, fit) <= freshCost(section, best) ? fit : best;
}

/// At a high degree, rounding can cost the search for geometric ends more than they gain. Parametric ends are
/// geometric ones too, and their matrix loses nothing.
Shape betterOfBothEnds(const Curve& curve, const Request& request, Ends parametric) {
    Shape exact = reduceLeastSquares(curve, request.degree.u, parametric);
    try {
        Shape searched = fitCurve(curve, request, {Weighting::Rational, Norm::L2, leastSquaresFit}).shape;
        if (averageDistances(curve, searched).l2 < averageDistances(curve, exact).l2)
            return searched;
    } catch (const InvalidInput&) {
        // Its points are past the limit in the curve's own basis.
    }
    return exact;
}

} // namespace

SectionFit leastSquaresFit(const Section& section, Spline start, Weighting weighting, Measure measure) {
    const Samples samples = integratingSamples(section, start);
    Spline fit = weighting == Weighting::Polynomial ? homogeneousFit(section, samples, std::move(start), weighting)
                                                    : rationalFit(section, samples, start);
    if (measure == Measure::Parameter)
        return {std::move(fit)};
    const int perSpan = 8 * (fit.degree + 1);
    UniformFit paced(section, std::move(fit), weighting, perSpan, startingPace(section));
    paced.slide(40);
    return {paced.spline(), paced.pace()};
}

Approximation byLeastSquares(const Shape& shape, const Request& request) {
    if (isJacobiCase(shape, request) && request.measure == Measure::Parameter)
        return {reduceLeastSquares(std::get<Curve>(shape), request.degree.u, request.ends)};
    if (const auto* surface = std::get_if<Surface>(&shape))
        return {fitSurface(*surface, request, Weighting::Rational)};
    Request parametric = request;
    for (int side = 0; side < 2; ++side)
        if (request.ends[side].isGeometric())
            parametric.ends[side].kind = Continuity::Parametric;
    if (request.degree.u > 20 && request.measure == Measure::Parameter && isJacobiCase(shape, parametric))
        return {betterOfBothEnds(std::get<Curve>(shape), request, parametric.ends)};
    return fitCurve(shape, request, {Weighting::Rational, Norm::L2, leastSquaresFit});
}

} // namespace ballpoint
