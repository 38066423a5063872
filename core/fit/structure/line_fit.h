#pragma once

#include "core/fit/structure/chords.h"

namespace ballpoint {

/// A line without ends.
struct Line {
    PlanePoint point;
    /// A unit vector.
    PlanePoint direction{1, 0};

    [[nodiscard]] static Line along(const Chord& chord) { return {chord.from, normalised(chord.to - chord.from)}; }
    /// Positive on its left.
    [[nodiscard]] double offsetOf(PlanePoint other) const { return wedge(direction, other - point); }
    [[nodiscard]] PlanePoint footOf(PlanePoint other) const {
        return point + inner(direction, other - point) * direction;
    }
    [[nodiscard]] bool isOnAxis() const { return direction.x == 0 || direction.y == 0; }
    /// Empty if they are parallel. It has the coordinate of a level or upright line exactly.
    [[nodiscard]] std::optional<PlanePoint> meetingWith(const Line& other) const;
};

/// The total least-squares line of parts that follow on, in which each bit of their length counts alike.
class LineSums {
public:
    /// The origin should be near, since the sums are of points relative to it.
    explicit LineSums(PlanePoint origin) : origin_(origin) {}

    void add(const Chords& chords, const Chords::Spot& from, const Chords::Spot& to);
    [[nodiscard]] Line line() const;

private:
    PlanePoint origin_;
    double length_ = 0;
    /// Of the chords' steps, of twice their middles, and of three times their points' mean complex squares.
    PlanePoint way_, middles_, squares_;
};

[[nodiscard]] Line lineAlong(const Chords& chords, Interval part);
/// Half the width of the narrowest band along the line that holds the part. It is infinite if the part doubles back.
[[nodiscard]] double bandAround(const Line& line, const Chords& chords, Interval part);
[[nodiscard]] double bandAround(const Line& line, const Chords& chords, const Chords::Spot& from,
                                const Chords::Spot& to);

} // namespace ballpoint
