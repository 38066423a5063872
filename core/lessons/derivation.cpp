#include "core/lessons/derivation.h"

#include "core/base/support.h"
#include "core/fit/curve/linear_fit.h"
#include "core/reduce/jacobi.h"
#include "core/reduce/pinned.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {

namespace {

/// Null unless its goal leads to Liu and Wang's result for it.
const Curve* jacobiCurveOf(const ShapeResult& result) {
    const Shape& original = result.subject();
    const Fitting* fitting = fittingOf(result.goal);
    if (!fitting)
        return nullptr;
    const Method method = fitting->method;
    const bool leadsElsewhere = isRational(original) || fitting->ends.isGeometric() ||
                                fitting->measure != Measure::Parameter || seeksFewest(result.goal) ||
                                !pinsInside({0, 1}, result.job.options.value_or(ReduceOptions{}).pins).empty();
    const bool isLeastSquares = method == Method::LeastSquares || method == Method::Homogeneous;
    return isLeastSquares && !leadsElsewhere ? std::get_if<Curve>(&original) : nullptr;
}

} // namespace

std::optional<JacobiDerivation> jacobiDerivation(const Outcome& outcome, const Reduction& reduction) {
    const ReduceOptions& options = outcome.options;
    const Curve* curve = jacobiCurveOf(*outcome.result);
    if (!curve || !basisOf(reduction.shape) || outcome.result->concession != Concession::None ||
        degreeOf(reduction.shape).u >= degreeOf(outcome.original).u)
        return std::nullopt;
    return JacobiDerivation{
        jacobiTermSizes(*curve, options.ends),
        leastSquaresMatrix(curve->basis, degreeOf(*curve).u, degreeOf(reduction.shape).u, options.ends)};
}

std::vector<std::optional<double>> predictedErrors(const ShapeResult& result) {
    const Curve* curve = std::holds_alternative<ToPoints>(result.goal) ? nullptr : jacobiCurveOf(result);
    return curve ? leastSquaresErrors(*curve, fittingOf(result.goal)->ends) : std::vector<std::optional<double>>{};
}

std::vector<bool> weightsAtFloor(const Shape& original, const Reduction& reduction) {
    const auto& weights = *weightsOf(reduction.shape);
    const Shape own = inControlForm(original);
    const auto [least, most] = std::ranges::minmax(*weightsOf(own));
    // The floor follows the original's smallest Bézier weight, which its smallest weight here stands in for.
    const double floor =
        weightFloorShare * (reduction.method == Method::Homogeneous ? least : std::ranges::max(weights) * least / most);
    return mapped(weights, [&](double weight) { return weight <= 2 * floor; });
}

std::vector<std::vector<HullBound>> proofStages(const Outcome& outcome, const Reduction& reduction) {
    constexpr int mostSpans = 200, fewSpans = 4;
    const int spans = outcome.before.spans + outcome.after.spans;
    if (kindOf(outcome.original) == Kind::Surface || !reduction.verdict.pairing.empty() || spans > mostSpans)
        return {};
    const int first = spans > fewSpans ? 0 : 1; // one long span's own hull is too loose to draw
    return mapped(std::array{first, first + 1, first + 2},
                  [&](int halvings) { return hullBounds(outcome.original, reduction.shape, halvings); });
}

std::vector<Point> errorSkyline(const ErrorProfile& profile) {
    std::vector<Point> skyline(profile.size.u);
    for (int k = 0; k < count(profile.samples); ++k) {
        Point& highest = skyline[k / profile.size.v];
        highest = {profile.samples[k].t, std::max(highest.y, profile.samples[k].distance())};
    }
    return skyline;
}

Matrix<double> errorShares(const ErrorProfile& profile, int cells, double largest) {
    const auto middleOf = [&](int cell, int samples) { return (2 * cell + 1) * samples / (2 * cells); };
    Matrix<double> shares(cells, cells);
    for (int i = 0; i < cells; ++i)
        for (int j = 0; j < cells; ++j)
            shares(cells - 1 - j, i) =
                profile.samples[middleOf(i, profile.size.u) * profile.size.v + middleOf(j, profile.size.v)].distance() /
                std::max(largest, 1e-300);
    return shares;
}

} // namespace ballpoint
