#pragma once

// A tube is a centre (x, y) with a radius z, and one encloses another where Δz ≥ |(Δx, Δy)|. A disk curve is one tube.
// An interval curve is two flat ones, each with the middle of one axis as x, no y, and the half-width as z. The ends
// bind a disk curve's centre alone, but an interval curve's whole boxes.

#include "core/fit/ends.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// What the tubes of one band share.
struct TubeRules {
    bool isFlat = false;
    Ends centreEnds, radiusEnds;
    /// Differences up to this are lost in the band's coordinates.
    double rounding = 0;

    [[nodiscard]] int centreAxes() const { return isFlat ? 1 : 2; }
    /// Of a band's thickness to its tubes' radii.
    [[nodiscard]] double thicknessRatio() const { return isFlat ? 2 : 1; }
};

[[nodiscard]] TubeRules tubeRulesFor(const Shape& band, Ends ends);

/// How far the original reaches out of the result, if it differs from it by `error`. Negative where there is room.
[[nodiscard]] inline double leakFor(Point error) {
    return length({error.x, error.y}) + error.z;
}

} // namespace ballpoint
