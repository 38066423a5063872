#pragma once

// What the editor says of a model.

#include "core/drawing/model.h"
#include "core/drawing/units.h"
#include "core/formats/model_report.h"

#include <QString>

namespace ballpoint {

/// What an analytic face is, and why it is no shape to reduce.
[[nodiscard]] QString analyticFaceText(const ModelPiece& face, const Scale& scale);
/// What was found when a written model was read back, in a few sentences.
[[nodiscard]] QString readBackText(const ModelReport& report, const Scale& scale);

} // namespace ballpoint
