// The least maximum distance, by Lawson's algorithm: least squares, weighted again and again by the errors. Each
// step's weighted error is a lower bound on the optimum, so it knows when it is close enough to stop.

#include "core/base/support.h"
#include "core/reduce/spline_fit.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Of the 0.5 % promised, this much goes to stopping early, and the rest to the gaps between samples.
constexpr double allowedGap = 2.5e-3;

SectionFit minimaxFit(const Section& section, Spline start, Weighting weighting, Measure measure) {
    const int m = start.degree, spans = count(start.knots) - 2 * m - 1;
    const bool rational = weighting != Weighting::Polynomial, byShape = measure == Measure::Shape;
    SectionFit first{std::move(start), {}};
    if (rational || byShape)
        first = leastSquaresFit(section, std::move(first.spline), weighting, measure);
    // A peak between samples is missed by the square of their distance: 24 to a swing miss 0.2 % at the worst.
    const int swings = spans == 1 ? std::max(m + 2, section.curve->degree() / 2) : 2 + (m + spans - 1) / spans;
    SampledFit fit(section, std::move(first.spline), weighting, (m > 20 ? 16 : 28) * swings, first.pairing);
    SectionFit best = fit.result();
    double least = fit.worst();
    const int mostSteps = byShape || rational ? 200 : 2000;
    const double rounding =
        1e-14 * length(best.spline.points.front() - best.spline.points[best.spline.points.size() / 2]);
    for (int step = 1; step <= mostSteps && least > (1 + allowedGap) * fit.meanError() + rounding; ++step) {
        fit.reweigh(step);
        if (byShape || (rational && step % 4 == 0))
            fit.refine(Knots::Fixed, {.mostSteps = 2});
        if (fit.worst() < least) {
            least = fit.worst();
            best = fit.result();
        }
    }
    return best;
}

} // namespace

Approximation byMinimax(const Shape& shape, const FitRequest& request) {
    return fitSpline(shape, request, {Weighting::Rational, Norm::Maximum, minimaxFit});
}

} // namespace ballpoint
