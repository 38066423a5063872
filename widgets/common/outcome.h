#pragma once

// What the views show of a reduction. Computed off the UI thread, and never changed afterwards.

#include "core/measure/profile.h"
#include "core/reduce/assess.h"

#include <memory>
#include <string>

namespace ballpoint {

/// The pieces of a curve or surface, and how smoothly they meet.
struct Structure {
    int spans = 1;
    /// Only for a curve of several pieces.
    std::optional<int> continuity;
};

struct Outcome {
    Shape original;
    ReduceOptions options;
    /// Empty if the options were refused, and then `refusal` says why.
    std::optional<Reduction> reduction;
    std::string refusal;
    Averages averages;
    ErrorProfile profile;
    Structure before, after;
    /// Of reduce() alone, proof included.
    double seconds = 0;
};
using OutcomePtr = std::shared_ptr<const Outcome>;

[[nodiscard]] OutcomePtr computeOutcome(const Shape& shape, const ReduceOptions& options,
                                        const std::stop_token& stop = {});
/// The reduction, unless there is none or it is the original itself.
[[nodiscard]] const Reduction* changeIn(const OutcomePtr& outcome);

/// One bar of the chart by degree.
struct DegreeResult {
    int degree;
    double error;
    int points;
    /// For bands.
    double thickness;
};

/// The same options at each lower degree that allows them; for costly shapes, at those near the chosen one.
[[nodiscard]] std::vector<DegreeResult> surveyDegrees(const Shape& shape, const ReduceOptions& options,
                                                      const std::stop_token& stop);
/// One outcome for each method that applies.
[[nodiscard]] std::vector<OutcomePtr> compareMethods(const Shape& shape, const ReduceOptions& options,
                                                     const std::stop_token& stop);

/// Someone else's result, or the user's own try.
struct Checked {
    Shape original, candidate;
    Verdict verdict;
    Averages averages;
    Assessment assessment;
};

/// For a shape with no settings of its own: two degrees down, but no further than cubic unless it is that low.
[[nodiscard]] ReduceOptions defaultOptions(const Shape& shape);
/// Another shape's options, without what cannot apply to this one.
[[nodiscard]] ReduceOptions adaptedTo(const Shape& shape, ReduceOptions options);

} // namespace ballpoint
