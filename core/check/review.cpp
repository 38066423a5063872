#include "core/check/review.h"

#include "core/shape/path_spans.h"

namespace ballpoint {

Review reviewOf(const CheckJob& job, const Verdict& verdict, const std::stop_token& stop) {
    const Shape original = inControlForm(job.original);
    Candidate candidate = job.candidate;
    candidate.shape = inControlForm(std::move(candidate.shape));
    Review review{.reading = candidate.reading};
    // Ballpoint's own results are the best at equal parameters, and no yardstick by shape.
    if (job.options.measure == Measure::Parameter)
        review.assessment =
            assess(original, candidate.shape, {job.ends, candidate.digits, job.options.pins, job.options.method}, stop);
    else
        review.assessment.ends = judgeEnds(original, candidate.shape, candidate.digits, job.ends);
    if (job.setEnds && !job.ends)
        if (const EndsFound found = judgeEnds(original, candidate.shape, candidate.digits, job.setEnds);
            !found.areMet())
            review.shortfall = found;
    if (job.author == Author::Candidate && !review.assessment.standing().value_or(Gap{}).isClosed)
        review.rereading = betterReadingOf(candidate, original);
    // By shape its samples say nothing, unless it is truly the wrong way round.
    if (review.rereading && review.rereading->error > verdict.error.max)
        review.rereading.reset();
    constexpr double mostRoundingShare = 0.01; // of the thickness: a larger leak is no matter of printing
    const double rounding = 2 * roundingOf(candidate.shape, candidate.digits); // of its centre, and of its size
    if (const auto leak = verdict.leak())
        review.leaksByRounding = *leak <= std::min(rounding, mostRoundingShare * meanThickness(candidate.shape));
    return review;
}

} // namespace ballpoint
