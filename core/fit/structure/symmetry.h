#pragma once

#include "core/fit/fit_rules.h"
#include "core/fit/structure/skeleton.h"
#include "core/path/kinds.h"
#include "core/shape/isometry.h"

namespace ballpoint {

/// Where an outline turns back into its own image: on the axis of a mirror, or at the centre of an open one's half
/// turn.
struct Fold {
    double arcLength = 0;
    Isometry map;
};

/// How a part of an outline, its sector, gives the whole. Lengths are in tolerances.
struct Symmetry {
    /// The sector and its image in the fold at its end, if there is one, come round so many times.
    int order = 1;
    /// From one of those times to the next.
    Isometry rotation;
    /// At the two ends of the sector.
    std::array<std::optional<Fold>, 2> folds;
    /// How far the outline lies from its images.
    double mismatch = 0;
    /// Those of the sector, from end to end.
    Landmarks landmarks;
};

/// Whether one circle may do for a loop, whatever its facets or its teeth.
[[nodiscard]] bool isRound(const Chords& chords);

/// Empty if it has none that a fit of these kinds could lose. For nodes at the extremes, it takes only maps that keep
/// the axes. The outline has no fixed landmarks but its ends, and those of what is kept.
[[nodiscard]] std::optional<Symmetry> symmetryOf(const Chords& chords, Skeleton skeleton, PathKinds kinds,
                                                 NodeRule nodes);

} // namespace ballpoint
