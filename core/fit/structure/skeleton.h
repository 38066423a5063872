#pragma once

// The drawing that an outline was made from: its straights, corners and fillets. All of it is a guess, which the proof
// of the fit may reject.

#include "core/fit/structure/landmark.h"
#include "core/fit/structure/noise.h"

namespace ballpoint {

struct Skeleton {
    Landmarks landmarks;
    Noise noise;
};

/// `given` are the landmarks that the outline's own nodes show. The fixed ones stay, and in a clean outline all do.
[[nodiscard]] Skeleton skeletonOf(const Chords& chords, const Landmarks& given, Noise noise);

} // namespace ballpoint
