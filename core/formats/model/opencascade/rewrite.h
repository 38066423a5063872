#pragma once

#include "core/formats/model/messages.h"
#include "core/formats/model/opencascade/open_model.h"

namespace ballpoint::cad {

/// Puts the request's shapes into the model, writes it, reads that back and compares it with what the model was. The
/// model is spent afterwards. Throws InvalidInput if it cannot be written, or not be read back.
[[nodiscard]] Written rewrite(OpenModel& model, const WriteRequest& request, const Progress& progress);

} // namespace ballpoint::cad
