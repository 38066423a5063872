#pragma once

#include "widgets/lessons/steps.h"

namespace ballpoint {

/// How a disk or interval curve's result was reached.
[[nodiscard]] std::vector<Step> bandSteps(const Outcome& outcome, const Reduction& reduction, const Theme& theme);

} // namespace ballpoint
