#pragma once

#include "core/fit/curve/joining.h"

namespace ballpoint {

/// Whether the fits of two sections cross each other near the sharp corner between them, though the original's sides
/// do not. It goes by samples, and overlaps far below the tolerance do not count.
[[nodiscard]] bool crossesAtJoint(const SectionFits& parts, int before, int after, double tolerance);

} // namespace ballpoint
