// A spline that is part of a model is reduced as any other, and then held to what its surroundings ask.

#include "core/fit/surface/borders.h"
#include "core/job/fitting.h"
#include "core/job/outcome.h"
#include "core/shape/grid.h"
#include "core/shape/magnitude.h"

#include <numbers>

namespace ballpoint {
namespace {

/// Of what is allowed. The rest is for what lies between the samples, and for the trims, which move a little too.
constexpr double sampledShare = 0.9;
/// Of the tolerance, for the spline under an offset. The rest is for the offset's swing as the normal turns.
constexpr double underOffsetShare = 0.5;

Border borderAt(const Contact& contact, double angle, std::optional<double> tolerance) {
    const double share = contact.isMutual ? 0.5 : 1;
    Border border{contact.parameters};
    if (isTangent(contact.crease, angle))
        border.tilt = sampledShare * share * (angle - contact.crease) * std::numbers::pi / 180;
    if (tolerance && contact.isMutual && contact.isLoose)
        border.drift = share * *tolerance;
    return border;
}

/// Lines all over the shape, since an offset swings with the normal everywhere.
void addOffsetBorders(std::vector<Border>& borders, const Shape& shape, const Shape& fit, double tilt) {
    constexpr int linesPerPoint = 4;
    const Interval u = parameterRange(shape, 0);
    const auto* surface = std::get_if<Surface>(&fit);
    for (const double v :
         surface ? evenParameters(parameterRange(shape, 1), linesPerPoint * surface->size.v) : std::vector{0.0})
        borders.push_back({{{u.low, v}, {u.high, v}}, tilt});
}

BorderRules rulesFor(const ShapeResult& result, const ReduceOptions& options, const Reduction& fit) {
    // Past this many times the fit's own points, and a few more for a tiny one, a border is not worth its price.
    constexpr int mostGrowth = 6, sparePoints = 400;
    // With no tolerance, the error may double for the sake of the neighbours.
    constexpr double errorGrowth = 2;
    const auto& [contacts, offset] = *result.job.surroundings;
    BorderRules rules{{},
                      options.tolerance.value_or(errorGrowth * fit.verdict.error.max),
                      options.points || !options.degree ? 0 : mostGrowth * pointCount(fit.shape) + sparePoints};
    for (const Contact& contact : contacts)
        if (Border border = borderAt(contact, result.job.angle, options.tolerance); border.tilt || border.drift)
            rules.borders.push_back(std::move(border));
    if (offset != 0 && options.tolerance)
        addOffsetBorders(rules.borders, result.subject(), fit.shape,
                         sampledShare * (1 - underOffsetShare) / underOffsetShare * *options.tolerance / offset);
    return rules;
}

std::optional<Reduction> held(Reduction fit, const Shape& original, const BorderRules& rules,
                              const std::stop_token& stop) {
    auto own = heldToBorders(original, fit.shape, rules, stop);
    if (!own)
        return std::nullopt;
    fit.shape = std::move(own->shape);
    fit.verdict.error = own->error.value_or(fit.verdict.error);
    return fit;
}

/// The lowest degree adds no pieces, so it is raised until the rules can be kept. The original keeps them all.
Reduction heldAtHigherDegree(const Shape& shape, ReduceOptions options, Extent degree, const BorderRules& rules,
                             const std::stop_token& stop) {
    options.tolerance.reset();
    options.simplify = false;
    for (;;) {
        options.degree = degree = {degree.u + 1, degree.v + 1};
        Reduction fit = reduce(shape, options, stop);
        if (fit.unchanged)
            return fit;
        if (auto kept = fit.verdict.error.max <= rules.tolerance ? held(fit, shape, rules, stop) : std::nullopt)
            return *kept;
    }
}

/// Halving spans is a coarse way to gain a little, so closer fits are tried as well, while they have fewer points.
Reduction heldWithFewestPoints(const ShapeResult& result, ReduceOptions options, const std::stop_token& stop) {
    constexpr std::array closerShares{0.45, 0.1, 0.02};
    const Shape& shape = result.subject();
    Reduction first = reduce(shape, options, stop);
    if (first.unchanged || !first.verdict.holds())
        return first;
    BorderRules rules = rulesFor(result, options, first);
    std::optional<Reduction> best = held(first, shape, rules, stop);
    if (!best && !options.degree && !options.polynomial)
        return heldAtHigherDegree(shape, options, degreeOf(first.shape), rules, stop);
    if (!seeksFewestPoints(shape, options))
        return best.value_or(first);
    int fewestPossible = pointCount(first.shape);
    for (const double share : closerShares) {
        rules.pointLimit = best ? pointCount(best->shape) : rules.pointLimit;
        options.tolerance = share * rules.tolerance;
        if (fewestPossible >= rules.pointLimit || options.tolerance < leastTolerance(shape))
            break;
        Reduction closer = reduce(shape, options, stop);
        fewestPossible = pointCount(closer.shape);
        if (fewestPossible < rules.pointLimit && closer.verdict.holds())
            if (auto own = held(std::move(closer), shape, rules, stop))
                best = std::move(own);
    }
    return best.value_or(first);
}

} // namespace

Reduction reducePart(const ShapeResult& result, ReduceOptions options, const std::stop_token& stop) {
    const std::optional<double> tolerance = options.tolerance;
    if (result.job.surroundings->offset != 0 && tolerance)
        options.tolerance = std::max(underOffsetShare * *tolerance, leastTolerance(result.subject()));
    Reduction reduction = heldWithFewestPoints(result, options, stop);
    addToBound(reduction.verdict, 0, tolerance);
    return reduction;
}

} // namespace ballpoint
