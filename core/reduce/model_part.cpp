#include "core/reduce/model_part.h"

#include "core/fit/surface/borders.h"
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

BorderRules rulesFor(const Shape& shape, Fit& fit, const Request& request, const Surroundings& surroundings,
                     double angle) {
    // Past this many times the fit's own points, and a few more for a tiny one, a border is not worth its price.
    constexpr int mostGrowth = 6, sparePoints = 400;
    // With no tolerance, the error may double for the sake of the neighbours.
    constexpr double errorGrowth = 2;
    const auto& [contacts, offset] = surroundings;
    const auto tolerance = request.limits.tolerance;
    const bool addsPoints = std::holds_alternative<ToDegree>(request.goal) || seeksFewest(request.goal);
    BorderRules rules{{},
                      tolerance.value_or(errorGrowth * fit.verdict().error.max),
                      addsPoints ? mostGrowth * pointCount(fit.shape()) + sparePoints : 0};
    for (const Contact& contact : contacts)
        if (Border border = borderAt(contact, angle, tolerance); border.tilt || border.drift)
            rules.borders.push_back(std::move(border));
    if (offset != 0 && tolerance)
        addOffsetBorders(rules.borders, shape, fit.shape(),
                         sampledShare * (1 - underOffsetShare) / underOffsetShare * *tolerance / offset);
    return rules;
}

std::optional<Fit> held(const Shape& shape, Fit fit, const BorderRules& rules, const std::stop_token& stop) {
    auto own = heldToBorders(shape, fit.shape(), rules, stop);
    if (!own)
        return std::nullopt;
    fit.replace(std::move(own->shape), own->error.value_or(fit.verdict().error));
    return fit;
}

/// The lowest degree adds no pieces, so it is raised until the rules can be kept. The original keeps them all.
Fit heldAtHigherDegree(const Shape& shape, ToDegree goal, const std::vector<double>& pins, const BorderRules& rules,
                       const std::stop_token& stop) {
    for (;;) {
        goal.degree = {goal.degree.u + 1, goal.degree.v + 1};
        Fit fit = fitTo(shape, {goal, {}, pins}, stop);
        if (fit.isUnchanged())
            return fit;
        if (auto kept = fit.verdict().error.max <= rules.tolerance ? held(shape, fit, rules, stop) : std::nullopt)
            return *kept;
    }
}

} // namespace

Fit fitPart(const Shape& shape, Request request, const Surroundings& surroundings, double angle,
            const std::stop_token& stop) {
    if (const auto tolerance = request.limits.tolerance; surroundings.offset != 0 && tolerance)
        request = withTolerance(std::move(request), std::max(underOffsetShare * *tolerance, leastTolerance(shape)));
    Fit first = fitTo(shape, request, stop);
    if (first.isUnchanged() || !first.verdict().holds())
        return first;
    BorderRules rules = rulesFor(shape, first, request, surroundings, angle);
    std::optional<Fit> best = held(shape, first, rules, stop);
    if (const auto* lowest = std::get_if<ToLowestDegree>(&request.goal); !best && lowest && !lowest->fitting.polynomial)
        return heldAtHigherDegree(shape, {lowest->fitting, degreeOf(first.shape())}, request.pins, rules, stop);
    if (!seeksFewest(request.goal))
        return best.value_or(first);
    // Halving spans is a coarse way to gain a little, so closer fits are tried as well, while they have fewer points.
    constexpr std::array closerShares{0.45, 0.1, 0.02};
    int fewestPossible = pointCount(first.shape());
    for (const double share : closerShares) {
        rules.pointLimit = best ? pointCount(best->shape()) : rules.pointLimit;
        if (fewestPossible >= rules.pointLimit || share * rules.tolerance < leastTolerance(shape))
            break;
        Fit closer = fitTo(shape, withTolerance(request, share * rules.tolerance), stop);
        fewestPossible = pointCount(closer.shape());
        if (fewestPossible < rules.pointLimit && closer.verdict().holds())
            if (auto own = held(shape, std::move(closer), rules, stop))
                best = std::move(own);
    }
    return best.value_or(first);
}

} // namespace ballpoint
