#include "core/check/assess.h"

#include "core/base/support.h"
#include "core/reduce/request.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Beyond this many points the minimax optimum takes seconds, so least squares stands in for it.
constexpr int mostMinimaxPoints = 100;
/// Up to this many in the candidate and in the original, a thorough search takes about a second at most.
constexpr int mostThoroughPoints = 40, mostThoroughOriginalPoints = 400;
/// Rounding by more than this share of the shape's size is no excuse: such numbers were chosen, not printed.
constexpr double mostExcusedShare = 1e-4;
/// By how much of itself each best figure may be off: least squares is exact, and the others are searches.
constexpr double l2Play = 1e-4, maxPlay = 5e-3, thicknessPlay = 1e-3;

/// Whether the search for a result like the candidate is convex, and has nothing to keep but the ends.
bool hasKnownOptimum(const Shape& original, const Shape& candidate, Ends ends) {
    return kindOf(original) == Kind::Curve && !isRational(original) && !isRational(candidate) &&
           pointCount(candidate) == degreeOf(candidate).u + 1 && !ends.isGeometric();
}

/// The request that the candidate is an answer to.
ReduceOptions taskOf(const Shape& original, const Shape& candidate, Ends ends, std::vector<double> pins) {
    ends = endsThatSuit(original, ends);
    // A candidate that is all but exact seems to keep more than it has points for.
    while (!ends.isGeometric() && ends.points() > pointCount(candidate))
        --ends[ends.start.order > ends.end.order ? 0 : 1].order;
    return {.degree = degreeOf(candidate),
            .ends = ends,
            .points = asSuits(candidate, netSizeOf(candidate)),
            .polynomial = !isRational(candidate),
            .thorough = !hasKnownOptimum(original, candidate, ends) && pointCount(candidate) <= mostThoroughPoints &&
                        pointCount(original) <= mostThoroughOriginalPoints,
            .pins = std::move(pins)};
}

void compareWithBest(Assessment& assessment, const Shape& original, const Shape& candidate, Digits digits,
                     ReduceOptions task, const std::stop_token& stop) {
    const double rounding = leastTolerance(original) + 1e-300 +
                            std::min(roundingOf(candidate, digits), mostExcusedShare * length(bounds(original).size()));
    Reduction best = reduce(original, task, stop);
    if (best.unchanged)
        return;
    const auto gapBetween = [&](double own, double least, double play, bool isKnownOptimum) {
        constexpr double promised = 0.99; // a candidate below this breaks a rule that the optimum keeps
        const double ratio = std::max(own, rounding) / std::max(least, rounding);
        const bool isClosed = std::abs(own - least) <= play * least + rounding;
        return Gap{own, least, ratio, isKnownOptimum && (ratio >= promised || isClosed), isClosed, best.method};
    };
    if (best.verdict.enclosure) {
        const bool isTightest =
            pointCount(candidate) == degreeOf(candidate).u + 1 && best.tightness && best.tightness->isKept();
        if (proveEnclosure(original, candidate).encloses)
            assessment.thickness =
                gapBetween(meanThickness(candidate), meanThickness(best.shape), thicknessPlay, isTightest);
        assessment.rival = std::move(best);
        return;
    }
    const bool isKnown = hasKnownOptimum(original, candidate, task.ends);
    assessment.l2 = gapBetween(averageDistances(original, candidate, stop).l2,
                               averageDistances(original, best.shape, stop).l2, l2Play, isKnown);
    assessment.rival = best;
    task.method = Method::Minimax;
    if (appliesTo(Method::Minimax, original) && pointCount(candidate) <= mostMinimaxPoints)
        best = reduce(original, task, stop);
    assessment.max =
        gapBetween(maxDistance(original, candidate, {{}, stop}).max, best.verdict.error.max, maxPlay, isKnown);
    if (assessment.standing().value_or(Gap{}).method == Method::Minimax)
        assessment.rival = std::move(best);
}

} // namespace

std::optional<Gap> Assessment::standing() const {
    if (!l2 || !max)
        return l2 ? l2 : thickness;
    // A spoilt least-squares result can have the better ratio in its largest error by chance, but hardly this one.
    constexpr double nearMinimax = 1.1;
    const bool aimsAtMax = max->isClosed || max->ratio < std::min(nearMinimax, l2->ratio);
    return aimsAtMax && !l2->isClosed ? max : l2;
}

std::string_view figureOf(Method method) {
    switch (method) {
    case Method::LeastSquares:
    case Method::Homogeneous: return "L2 error";
    case Method::Minimax:
    case Method::Chebyshev: return "largest error";
    case Method::Tightest:
    case Method::Kharitonov: break;
    }
    return "thickness";
}

Assessment assess(const Shape& original, const Shape& candidate, const AssessOptions& options,
                  const std::stop_token& stop) {
    auto pins = keptPins(original, candidate, options.digits, options.pins);
    Assessment assessment{judgeEnds(original, candidate, options.digits, options.ends),
                          count(options.pins) - count(pins)};
    ReduceOptions task = taskOf(original, candidate, options.ends.value_or(assessment.ends.kept), std::move(pins));
    try {
        compareWithBest(assessment, original, candidate, options.digits, task, stop);
        task.method = options.method;
        if (task.method && assessment.rival && assessment.rival->method != task.method)
            assessment.rival = reduce(original, task, stop);
    } catch (const InvalidInput&) {
        // No result of ours has this degree, count and ends, so there is nothing to set beside the candidate.
    }
    if (!assessment.ends.areMet())
        assessment.max = assessment.l2 = assessment.thickness = std::nullopt;
    return assessment;
}

} // namespace ballpoint
