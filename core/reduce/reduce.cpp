#include "core/reduce/reduce.h"

#include "core/base/support.h"
#include "core/reduce/fit.h"
#include "core/reduce/verdict.h"

namespace ballpoint {

Reduction reduce(const Shape& shape, const ReduceOptions& options, const std::stop_token& stop) {
    validate(shape);
    return fitTo(shape, requestFor(shape, options), stop).reduction();
}

Verdict check(const Shape& original, const Shape& candidate, const CheckOptions& options, const std::stop_token& stop) {
    within("the original", [&] { validate(original); });
    within("the candidate", [&] { validate(candidate); });
    requireMeasurable(original, options);
    requireMeasurable(candidate, {std::nullopt, options.measure});
    return judge(original, candidate, {},
                 {options.tolerance, measureFor(original, candidate, options.measure), options.growth}, stop);
}

Averages averagesOf(const Shape& original, const Shape& candidate, const Verdict& verdict,
                    const std::stop_token& stop) {
    return verdict.pairing.empty() ? averageDistances(original, candidate, stop)
                                   : averagePairedDistances(original, candidate, verdict.pairing);
}

} // namespace ballpoint
