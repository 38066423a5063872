#pragma once

// What was found when a written model was read back.

#include "app/cli/report.h"
#include "core/formats/model_report.h"

namespace ballpoint {

/// Empty if no model was written.
[[nodiscard]] std::string modelText(const std::optional<ModelReport>& report);
[[nodiscard]] Json modelJson(const ModelReport& report);

} // namespace ballpoint
