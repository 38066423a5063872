#pragma once

#include "core/reduce/methods.h"

namespace ballpoint {

/// Reduces a surface. `weighting` is for a rational original whose result may have weights.
[[nodiscard]] Approximation fitSurface(const Shape& shape, const FitRequest& request, Weighting weighting);

} // namespace ballpoint
