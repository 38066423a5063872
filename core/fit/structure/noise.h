#pragma once

#include "core/fit/structure/chords.h"

namespace ballpoint {

/// Whether an outline's lines are exact, or have come through a scanner, a tracer or a hand.
struct Noise {
    bool isTraced = false;
    /// In tolerances: about how far a polyline zigzags to either side. It is zero for curves.
    double roughness = 0;
    /// It is a rough open stroke. A hand often runs straight, or turns tightly, without meaning to.
    bool isFreehand = false;
};

/// As far as the outline's zigzags and wobbles tell. `whole` is the course of what it is a part of.
[[nodiscard]] Noise noiseOf(const Chords& chords, Course whole);

} // namespace ballpoint
