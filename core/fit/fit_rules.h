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

/// Where a path gets its nodes.
enum class NodeRule {
    /// Wherever the fewest will do.
    Fewest,
    /// Also at each extreme in x or y that stands out by more than the tolerance.
    AtExtremes
};

/// Which is the result, if a fit has just as many segments as its original.
enum class Ties {
    GoToOriginal,
    /// Its caller is to compare their bytes.
    GoToFit
};

/// The joins of a stroke, if they are mitred.
struct Mitres {
    /// Zero for any other.
    double halfWidth = 0;
    /// As SVG's stroke-miterlimit.
    double limit = 4;

    friend bool operator==(const Mitres&, const Mitres&) = default;
};

/// What the way that a path is drawn or cut asks of a fit. Lengths are in the path's units.
struct PathUse {
    Mitres mitres;
    /// Of a new arc.
    double largestRadius = HUGE_VAL;

    /// For a copy that is so many times as large.
    [[nodiscard]] PathUse scaled(double factor) const {
        return {{factor * mitres.halfWidth, mitres.limit}, factor * largestRadius};
    }
    friend bool operator==(const PathUse&, const PathUse&) = default;
};

} // namespace ballpoint
