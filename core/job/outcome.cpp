#include "core/job/outcome.h"

#include "core/base/support.h"
#include "core/fit/joint.h"
#include "core/job/check_job.h"
#include "core/job/summary.h"
#include "core/measure/partner.h"
#include "core/shape/access.h"

namespace ballpoint {
namespace {

Structure structureOf(const Shape& shape, const Counts& counts, Format format) {
    int spans = 1;
    for (int direction = 0; direction < 2; ++direction)
        if (const auto* knots = storedKnotsOf(shape, direction))
            spans *= count(bspline::breaks(*knots, degreeOf(shape)[direction])) - 1;
    const bool hasJoints = counts.segments && infoOf(format).holds.curves.form != CurveForm::Path;
    return {counts.points, counts.segments.value_or(spans),
            hasJoints ? leastContinuity(Evaluator(shape)) : std::nullopt};
}

} // namespace

OutcomePtr outcomeOf(const ResultPtr& result, const Scale& scale, const std::stop_token& stop) {
    const Shape& subject = result->subject();
    auto outcome = std::make_shared<Outcome>(
        Outcome{result, subject, result->reduction, result->job.options.value_or(ReduceOptions{}), scale});
    outcome->remarks = remarksOn(std::span(&result, 1));
    if (const auto& reduction = result->reduction) {
        outcome->averages = averagesOf(subject, reduction->shape, reduction->verdict, stop);
        outcome->tableDistance = tableDistanceOf(*result);
        outcome->profile = sampleErrors(subject, reduction->shape, reduction->verdict.pairing);
        outcome->before = structureOf(subject, result->before, result->job.destination.format);
        outcome->after = structureOf(reduction->shape, result->after, result->job.destination.format);
    }
    if (const ResultPtr rival = rivalOf(result))
        outcome->rival = outcomeOf(rival, scale, stop);
    return outcome;
}

std::optional<double> tableDistanceOf(const ShapeResult& result) {
    const auto rows = tablePointsOf(result.job.origin);
    if (rows.empty() || !result.reduction || result.heldPart || !curveKnotsOf(result.subject()))
        return std::nullopt;
    const Evaluator original(result.subject()), fit(result.reduction->shape);
    double largest = 0;
    for (const auto& [at, point] : rows) {
        const double partner = partnerOf(original, fit, result.reduction->verdict.pairing, at);
        largest = std::max(largest, length(fit.at(nearestParameter(fit, point, partner, fit.range())) - point));
    }
    return largest;
}

const Reduction* changeIn(const OutcomePtr& outcome) {
    return outcome && outcome->reduction && !outcome->reduction->unchanged ? &*outcome->reduction : nullptr;
}

} // namespace ballpoint
