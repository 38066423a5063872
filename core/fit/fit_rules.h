#pragma once

// What a fit may choose, and what it is judged by.

#include "core/fit/joint.h"

namespace ballpoint {

/// Where a fit's weights come from.
enum class Weighting {
    /// It has none.
    Polynomial,
    /// Weights and points from homogeneous coordinates.
    Homogeneous,
    /// Weights from there at first, and then with the points for the true distance.
    Rational
};

enum class Norm { L2, Maximum };

enum class Effort {
    /// Quick enough to follow a drag.
    Default,
    /// Up to a few seconds.
    Thorough
};

/// The coordinates in which the original must be smooth for a fit to be.
[[nodiscard]] constexpr Coordinates coordinatesFor(Weighting weighting) {
    return weighting == Weighting::Polynomial ? Coordinates::Cartesian : Coordinates::Homogeneous;
}

/// Whether the start of a closed path may move, if it is no corner.
enum class Seam { Moves, Stays };

} // namespace ballpoint
