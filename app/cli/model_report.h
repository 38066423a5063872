#pragma once

// What was found when a written model was read back.

#include "core/formats/model_report.h"

namespace ballpoint {

/// Empty if no model was written.
[[nodiscard]] std::string modelText(const std::optional<ModelReport>& report);
[[nodiscard]] std::string modelJson(const ModelReport& report);

} // namespace ballpoint
