// The knots start as those of a fit of (x, y, radius). They are then spread so that each span adds the same area, which
// is where the mean thickness is least if a span's growth shrinks as a power of its length.

#include "core/base/support.h"
#include "core/fit/knot_spread.h"
#include "core/reduce/band_on_knots.h"
#include "core/reduce/tightest.h"

#include <algorithm>

namespace ballpoint {
namespace {

std::vector<double> areasOf(const BandTrial& trial, int degree) {
    const auto breaks = bspline::breaks(trial.knots, degree);
    std::vector<double> areas(trial.spans.size());
    for (const TubeSpline& tube : trial.tubes)
        for (int k = 0; k < count(areas); ++k)
            areas[k] += (breaks[k + 1] - breaks[k]) * std::max(tube.spans[k].mean, 0.0);
    return areas;
}

bspline::Knots withEqualAreas(const BandTrial& trial, int degree) {
    const auto areas = areasOf(trial, degree);
    const auto needs = needsOf(areas, sumOf(areas) / count(areas), degree + 2);
    return respaced(trial.knots, degree, [&](std::span<const double> breaks, int first) {
        const int spans = count(breaks) - 1;
        return spread(breaks, std::span(needs).subspan(first, spans), spans);
    });
}

} // namespace

std::optional<Approximation> tightestSpline(const Shape& original, const FitRequest& request) {
    constexpr int quickRounds = 3, thoroughRounds = 12;
    const int degree = request.degree.u;
    const BandOnKnots fitter(original, request);
    BandTrial best = fitter.trial(fitter.fittedKnots(1, std::nullopt), std::nullopt), last = best;
    const bool knotsMayMove = request.points && request.knots == KnotPlacement::Fitted && best.spans.size() > 1;
    const int rounds = request.effort == Effort::Thorough ? thoroughRounds : quickRounds;
    const auto areaOf = [&](const BandTrial& trial) { return sumOf(areasOf(trial, degree)); };
    for (int round = 0; knotsMayMove && round < rounds && std::isnormal(areaOf(last)); ++round) {
        last = fitter.trial(withEqualAreas(last, degree), std::nullopt);
        if (areaOf(last) < areaOf(best) && last.knots.size() == best.knots.size())
            best = last;
    }
    auto band = fitter.proven(best);
    if (!band)
        return std::nullopt;
    double leastAdded = 0;
    for (const TubeSpline& tube : best.tubes)
        leastAdded += fitter.rules().thicknessRatio() * tube.leastAdded;
    const Tightness tightness = tightnessOf(original, *band, leastAdded);
    return Approximation{std::move(*band), {}, tightness};
}

} // namespace ballpoint
