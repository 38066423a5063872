#pragma once

#include "core/shape/evaluator.h"

namespace ballpoint {

/// The same curve with a break at each cusp inside a piece, where it comes to rest and turns back.
[[nodiscard]] Evaluator withBreaksAtCusps(const Spline& spline);

} // namespace ballpoint
