#pragma once

// How far the end conditions leave a result's control points free.

#include "core/fit/ends.h"
#include "core/shape/shape.h"

namespace ballpoint {

enum class Mobility {
    Free,
    /// Along the end's tangent, or for G2 also beside it.
    Slides,
    Fixed
};

/// For each control point. A surface's ends are its corners.
[[nodiscard]] std::vector<Mobility> mobilityOf(const Shape& result, Ends ends);

/// As much of an edit to a result's control points as the ends allow. A fixed point keeps its weight, radius or box.
[[nodiscard]] Shape heldToEnds(const Shape& result, Shape edited, Ends ends);

} // namespace ballpoint
