#pragma once

#include "core/fit/structure/line_fit.h"
#include "core/fit/structure/noise.h"

namespace ballpoint {

/// In tolerances. What is straight for so long is a line.
inline constexpr double longLine = 20;

struct Straight {
    /// Of arc lengths.
    Interval range;
    Line line;
};

/// A part of an outline that has no corner.
struct Side {
    enum class End {
        /// Of a stroke, or at a pin: the outline may be bending there.
        Cut,
        Corner,
        /// It is a whole loop.
        None
    };

    /// Of arc lengths, without the blur of its corners.
    Interval range;
    std::array<End, 2> ends{};
};

/// In order, the parts of a side that were drawn as lines.
[[nodiscard]] std::vector<Straight> straightsOf(const Chords& chords, const Side& side, Noise noise);

/// An arc length that no straight passes, and at which a loop's search can start.
[[nodiscard]] double tightestBendOf(const Chords& chords, Noise noise);

/// The level or upright line that a straight was meant to be, if it is within `most` tolerances of that at its ends.
[[nodiscard]] std::optional<Line> levelled(const Chords& chords, const Straight& straight, double most);

} // namespace ballpoint
