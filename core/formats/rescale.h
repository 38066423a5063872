#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// Gives a drawing's entries the units of another, so that they keep their real size in it. They stay as they are
/// unless both have one.
void rescaleFor(const Drawing& destination, Drawing& drawing);

} // namespace ballpoint
