#pragma once

#include "core/fit/structure/symmetry.h"

namespace ballpoint {

/// The landmarks of a symmetry's sector, from end to end. Empty if it is too short to have two. A sector that no fold
/// and no landmark starts does so at the arc length `anyStart`.
[[nodiscard]] Landmarks sectorOf(const Chords& chords, const Skeleton& skeleton, const Symmetry& symmetry,
                                 double anyStart);

} // namespace ballpoint
