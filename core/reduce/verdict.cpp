#include "core/reduce/verdict.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/shape/magnitude.h"
#include "core/shape/path_spans.h"

namespace ballpoint {

void requireMeasurable(const Shape& shape, const CheckOptions& options) {
    if (options.measure == Measure::Shape && !isCurve(shape))
        throw InvalidInput("the shape measure is for curves and splines; " + std::string(describe(shape)) +
                           "s are compared at equal parameters");
    if (options.growth && !isBand(shape))
        throw InvalidInput("a growth is for disk and interval curves, not for this " + std::string(describe(shape)) +
                           "; give a tolerance instead");
    for (const auto& [name, limit] : {std::pair("tolerance", options.tolerance), {"growth", options.growth}})
        if (limit && !(*limit >= leastTolerance(shape) && *limit > 0))
            throw InvalidInput("the " + std::string(name) + ' ' + exactText(*limit) +
                               " is below the limit set by rounding: 1e-12 times the largest coordinate, here " +
                               roundedUpText(leastTolerance(shape), 3));
}

Measure measureFor(const Shape& original, const Shape& candidate, Measure asked) {
    const auto isDrawn = [](const Shape& one, const Shape& other) {
        return kindOf(one) == Kind::Path && isCurve(other);
    };
    return isDrawn(original, candidate) || isDrawn(candidate, original) ? Measure::Shape : asked;
}

Verdict judge(const Shape& original, const Shape& candidate, Pairing pairing, const CheckOptions& options,
              const std::stop_token& stop) {
    const ProofOptions proof{options.tolerance, stop};
    Verdict verdict;
    if ((options.measure == Measure::Shape || !pairing.empty()) && original != candidate) {
        const bool given = !pairing.empty();
        verdict.pairing = given ? std::move(pairing) : pairCurves(original, candidate, stop);
        verdict.error = maxPairedDistance(original, candidate, verdict.pairing, proof);
        // Equal parameters are one pairing among the others, and the proof for them is sharper.
        if (const Bound equal = given ? verdict.error : maxDistance(original, candidate, proof);
            equal.max < verdict.error.max)
            verdict = {equal};
    } else {
        verdict.error = maxDistance(original, candidate, proof);
    }
    if (isBand(original) || isBand(candidate)) {
        verdict.enclosure = proveEnclosure(original, candidate);
        verdict.growth = proveGrowth(original, candidate);
        if (options.growth)
            verdict.growthMet = verdict.growth <= options.growth;
    }
    addToBound(verdict, original == candidate ? 0 : raisingError(original) + raisingError(candidate),
               options.tolerance);
    return verdict;
}

Verdict judgeCandidate(const Shape& original, const Shape& candidate, const CheckOptions& options,
                       const std::stop_token& stop) {
    within("the original", [&] { validate(original); });
    within("the candidate", [&] { validate(candidate); });
    requireMeasurable(original, options);
    requireMeasurable(candidate, {std::nullopt, options.measure});
    return judge(original, candidate, {}, options, stop);
}

void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance) {
    if (distance > 0)
        verdict.error.max = std::nextafter(verdict.error.max + distance, HUGE_VAL);
    verdict.toleranceMet = tolerance ? std::optional(verdict.error.max <= *tolerance) : std::nullopt;
}

} // namespace ballpoint
