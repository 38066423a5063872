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

class Assessor {
public:
    Assessor(const Shape& original, const Shape& candidate, Digits digits, const std::stop_token& stop)
        : original_(original), candidate_(candidate), stop_(stop),
          rounding_(leastTolerance(original) + 1e-300 +
                    std::min(roundingOf(candidate, digits), mostExcusedShare * length(bounds(original).size()))) {}

    void compare(Assessment& assessment, ReduceOptions task) const {
        Reduction best = reduce(original_, task, stop_);
        if (best.unchanged)
            return;
        if (best.verdict.enclosure) {
            const bool isTightest =
                pointCount(candidate_) == degreeOf(candidate_).u + 1 && best.tightness && best.tightness->isKept();
            if (proveEnclosure(original_, candidate_).encloses)
                assessment.thickness = gapBetween(meanThickness(candidate_), meanThickness(best.shape), thicknessPlay,
                                                  isTightest, best.method);
            assessment.rival = std::move(best);
            return;
        }
        const bool isKnown = hasKnownOptimum(original_, candidate_, task.ends);
        assessment.l2 = gapBetween(averageDistances(original_, candidate_, stop_).l2,
                                   averageDistances(original_, best.shape, stop_).l2, l2Play, isKnown, best.method);
        assessment.rival = best;
        task.method = Method::Minimax;
        if (appliesTo(Method::Minimax, original_) && pointCount(candidate_) <= mostMinimaxPoints)
            best = reduce(original_, task, stop_);
        assessment.max = gapBetween(maxDistance(original_, candidate_, {{}, stop_}).max, best.verdict.error.max,
                                    maxPlay, isKnown, best.method);
        if (assessment.standing().value_or(Gap{}).method == Method::Minimax)
            assessment.rival = std::move(best);
    }

private:
    [[nodiscard]] Gap gapBetween(double candidate, double best, double play, bool isKnownOptimum, Method method) const {
        constexpr double promised = 0.99; // a candidate below this breaks a rule that the optimum keeps
        const double ratio = std::max(candidate, rounding_) / std::max(best, rounding_);
        const bool isClosed = std::abs(candidate - best) <= play * best + rounding_;
        return {candidate, best, ratio, isKnownOptimum && (ratio >= promised || isClosed), isClosed, method};
    }

    const Shape &original_, &candidate_;
    const std::stop_token& stop_;
    double rounding_;
};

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
        Assessor(original, candidate, options.digits, stop).compare(assessment, task);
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
