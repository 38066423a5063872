#pragma once

// Turns between directions in the plane, for the inner loops of a fit.

#include "core/shape/plane_point.h"

namespace ballpoint {

/// The turn that takes one unit vector to another. Of other vectors, it is that turn times both lengths.
[[nodiscard]] constexpr PlanePoint turnBetween(PlanePoint from, PlanePoint to) {
    return {inner(from, to), wedge(from, to)};
}

/// As angleBetween(), but only to three parts in ten thousand, and better the smaller it is.
[[nodiscard]] inline double roughAngleBetween(PlanePoint from, PlanePoint to) {
    const PlanePoint turn = turnBetween(from, to);
    if (!(2 * std::abs(turn.y) < turn.x))
        return angleBetween(from, to);
    // Padé's approximant of the arc tangent.
    const double slope = turn.y / turn.x, square = slope * slope;
    return slope * (15 + 4 * square) / (15 + 9 * square);
}

/// A unit vector that turns by the angle, to second order (Cayley's transform).
[[nodiscard]] constexpr PlanePoint roughTurnOf(double radians) {
    const double half = radians / 2;
    return (1 / (1 + half * half)) * PlanePoint{1 - half * half, radians};
}

} // namespace ballpoint
