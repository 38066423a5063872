#pragma once

#include "core/fit/structure/line_fit.h"

namespace ballpoint {

/// In tolerances: how far to each side of its apex a blur is taken to reach.
inline constexpr double blurReach = 2;

/// Less where the next corner is near.
[[nodiscard]] constexpr double blurWithin(double spacing) {
    return std::min(blurReach, spacing / 4);
}

/// A bend so tight that it may be a corner which a scanner or a tracer has rounded.
struct TightBend {
    enum class Shape {
        /// It is one sharp joint.
        Sharp,
        /// It runs along one circle.
        Fillet,
        Blurred
    };

    /// The arc length of its apex.
    double arcLength = 0;
    /// The outline before and after it, extended.
    std::array<Line, 2> arms;
    Shape shape = Shape::Blurred;
    /// Its arms hardly turn, so it is the corner of a polygon if it is one at all.
    bool isPlain = false;
    /// It is too small to be seen as round at the scale of the tolerance.
    bool isMinute = false;
    /// One arm is of curves, and yet all but straight for as long as a line.
    bool hasBowedArm = false;
};

/// In order. `roughness` is that of Noise.
[[nodiscard]] std::vector<TightBend> tightBendsOf(const Chords& chords, double roughness);

} // namespace ballpoint
