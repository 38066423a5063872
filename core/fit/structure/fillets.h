#pragma once

#include "core/fit/structure/landmark.h"
#include "core/fit/structure/straights.h"

namespace ballpoint {

/// The arc that joins two lines tangentially, by the landmarks at its ends.
struct Fillet {
    Landmark from, to;
};

/// The fillet that the outline follows from one straight to the next, as closely as its noise allows.
[[nodiscard]] std::optional<Fillet> filletBetween(const Chords& chords, const Straight& before, const Straight& after,
                                                  Noise noise);

} // namespace ballpoint
