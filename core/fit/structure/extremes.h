#pragma once

#include "core/fit/structure/skeleton.h"

namespace ballpoint {

/// In tolerances. An extreme that stands out further gets a node. The rest of a tolerance is for rounding.
inline constexpr double furthestOvershoot = 0.9;

/// With a level or upright one at each extreme that stands out from the landmarks and the extremes around it.
[[nodiscard]] Landmarks withExtremes(const Chords& chords, const Skeleton& skeleton);

} // namespace ballpoint
