#pragma once

#include "core/shape/polyline.h"

namespace ballpoint {

/// Loops, each closed by a side from its last point to its first, that wind round just those places that the band
/// covers, and never backwards. They follow it to about `tolerance`, which is sampled, not proven. Where the band has
/// no thickness they give it a part of that.
[[nodiscard]] std::vector<Polyline> coveringLoops(const Shape& band, double tolerance);

} // namespace ballpoint
