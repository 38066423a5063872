#pragma once

#include "core/fit/uniform_fit.h"
#include "core/reduce/methods.h"

namespace ballpoint {

/// Reduces a surface. `weighting` is for a rational original whose result may have weights.
[[nodiscard]] Surface fitSurface(const Surface& surface, const Request& request, Weighting weighting);

} // namespace ballpoint
