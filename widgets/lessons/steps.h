#pragma once

#include "core/job/outcome.h"
#include "widgets/lessons/picture.h"

namespace ballpoint {

struct Step {
    QString title, text;
    Drawn drawn;
};

inline constexpr int mostSteps = 4;

/// How a result was reached, with its own numbers. Empty if there is no result.
[[nodiscard]] std::vector<Step> stepsOf(const OutcomePtr& outcome, const Theme& theme);
/// The title of one, after its number.
[[nodiscard]] QString numbered(const std::vector<Step>& steps, int index);

/// How a disk or interval curve's result was reached.
[[nodiscard]] std::vector<Step> bandSteps(const Outcome& outcome, const Reduction& reduction, const Theme& theme);

} // namespace ballpoint
