#include "core/job/fitting.h"

#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {

std::optional<ReduceOptions> optionsFor(const ShapeResult& result) {
    auto options = result.job.options;
    if (options && options->method && appliesTo(*options->method, result.job.original) &&
        !appliesTo(*options->method, result.subject()))
        options->method.reset();
    return options;
}

Reduction reduceIfAsked(const Shape& shape, const std::optional<ReduceOptions>& options, const std::stop_token& stop) {
    return options ? reduce(shape, *options, stop) : Reduction{shape, defaultMethod(shape), true};
}

std::optional<double> toleranceOf(const ShapeJob& job) {
    return job.options ? job.options->tolerance : std::nullopt;
}

double conversionTolerance(const ShapeJob& job, const Shape& shape) {
    // Too fine to see at any zoom that shows a whole shape, and well clear of the proofs' own rounding.
    constexpr double shareOfSize = 1e-5, clearance = 10;
    if (const auto own = toleranceOf(job))
        return *own;
    const Box box = kindOf(shape) == Kind::Curve ? sampledBounds(shape) : bounds(shape);
    return std::max({job.destination.tolerance.value_or(shareOfSize * length(box.size())),
                     clearance * leastTolerance(shape), 1e-300});
}

double toleranceLeft(double tolerance, double reserve, const Shape& shape) {
    // A reserve is a worst case. If it is most of the tolerance, a close fit may still come through.
    constexpr double leastShare = 0.25;
    return std::max({tolerance - reserve, leastShare * tolerance, leastTolerance(shape)});
}

void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance) {
    if (distance > 0)
        verdict.error.max = std::nextafter(verdict.error.max + distance, HUGE_VAL);
    verdict.toleranceMet = tolerance ? std::optional(verdict.error.max <= *tolerance) : std::nullopt;
}

} // namespace ballpoint
