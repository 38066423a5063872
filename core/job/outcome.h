#pragma once

// What the views show of one shape's result. Computed off the UI thread, and never changed afterwards.

#include "core/job/shape_job.h"
#include "core/measure/profile.h"

namespace ballpoint {

/// A value with whether it still belongs to the document as it is now.
template <class Value>
struct Latest {
    Value value;
    bool stale = false;
};

/// The pieces of a curve or surface, and how smoothly they meet.
struct Structure {
    int points = 0, spans = 1;
    /// Only for a curve of several pieces, in a format that keeps its parameters.
    std::optional<int> continuity;
};

struct Outcome;
using OutcomePtr = std::shared_ptr<const Outcome>;

struct Outcome {
    ResultPtr result;
    /// What the result stands for: the original, or as much of it as the format holds.
    const Shape& original;
    /// Empty if the options were refused.
    const std::optional<Reduction>& reduction;
    /// Neither a degree nor a tolerance, if the shape has no settings.
    ReduceOptions options;
    Scale scale;
    Averages averages;
    std::optional<double> tableDistance;
    ErrorProfile profile;
    Structure before, after;
    /// What the format made of the shape or of the request.
    Remarks remarks;
    /// For a candidate, that of Ballpoint's result for the same task, if there is one.
    OutcomePtr rival;

    /// Whether it may be shown for an edited original, greyed, until that has an outcome of its own.
    [[nodiscard]] bool standsInFor(const Shape& edited) const { return kindOf(edited) == kindOf(result->job.original); }
};

[[nodiscard]] OutcomePtr outcomeOf(const ResultPtr& result, const Scale& scale = {}, const std::stop_token& stop = {});
/// For a curve drawn through a table's points, the largest distance from one of them to the result. It is sought
/// downhill from each point's partner, so it is never too small.
[[nodiscard]] std::optional<double> tableDistanceOf(const ShapeResult& result);
/// The reduction, unless there is none or it is the original itself.
[[nodiscard]] const Reduction* changeIn(const OutcomePtr& outcome);

} // namespace ballpoint
