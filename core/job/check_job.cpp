#include "core/job/check_job.h"

#include "core/base/errors.h"
#include "core/job/settings.h"
#include "core/reduce/verdict.h"

namespace ballpoint {
namespace {

ShapeResult resultWith(ShapeJob job, Reduction reduction) {
    const Counts before = countsOf(job.original), after = countsOf(reduction.shape);
    return {.job = std::move(job), .reduction = std::move(reduction), .before = before, .after = after};
}

} // namespace

CheckJob checkJobFor(const Entry& original, const Target& target, Candidate candidate, const ReduceOptions& settings,
                     std::optional<Ends> ends, std::optional<Measure> measure) {
    const Shape& shape = original.shape;
    const auto own = settingsOf(original, target);
    const Measure usual = measureFor(shape, candidate.shape, settings.to ? Measure::Shape : settings.measure);
    return {.original = shape,
            .candidate = std::move(candidate),
            .options = {.method = settings.method,
                        .tolerance = settings.tolerance,
                        .measure = measure.value_or(usual),
                        .pins = original.pins,
                        .growth = isBand(shape) ? settings.growth : std::nullopt},
            .ends = ends ? std::optional(endsThatSuit(shape, *ends)) : std::nullopt,
            .setEnds = own && !own->to ? std::optional(endsThatSuit(shape, own->ends)) : std::nullopt,
            .origin = original.origin};
}

ResultPtr runCheck(const CheckJob& job, const std::stop_token& stop) {
    const ReduceOptions& options = job.options;
    const ShapeJob shapeJob{.original = job.original, .options = options, .origin = job.origin};
    auto result = std::make_shared<ShapeResult>(ShapeResult{shapeJob});
    try {
        const Verdict verdict = judgeCandidate(job.original, job.candidate.shape,
                                               {options.tolerance, options.measure, options.growth}, stop);
        const auto review = std::make_shared<const Review>(reviewOf(job, verdict, stop));
        *result = resultWith(shapeJob, {.shape = job.candidate.shape, .verdict = verdict});
        result->review = review;
    } catch (const InvalidInput& refusal) {
        result->refusal = refusal.what();
    }
    result->author = job.author;
    return result;
}

const Review* reviewOf(const ResultPtr& result) {
    return result ? result->review.get() : nullptr;
}

ResultPtr rivalOf(const ResultPtr& result) {
    if (!reviewOf(result))
        return nullptr;
    const auto& rival = result->review->assessment.rival;
    return rival ? std::make_shared<ShapeResult>(resultWith(result->job, *rival)) : nullptr;
}

std::optional<Gap> standingOf(const ResultPtr& result) {
    return reviewOf(result) ? result->review->assessment.standing() : std::nullopt;
}

} // namespace ballpoint
