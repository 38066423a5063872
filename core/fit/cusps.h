#pragma once

#include "core/shape/path.h"

namespace ballpoint {

/// The same curve with a break at each cusp inside a piece, where it comes to rest and turns back.
[[nodiscard]] Path withBreaksAtCusps(const Spline& spline);

} // namespace ballpoint
