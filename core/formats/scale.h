#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// From an SVG's page, or else from the unit that the file states. Lengths are shown in the target's unit, or else in
/// that of the page or the file.
[[nodiscard]] Scale scaleOf(const Drawing& drawing);

} // namespace ballpoint
