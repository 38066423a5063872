#include "core/fit/structure/line_fit.h"

namespace ballpoint {

std::optional<PlanePoint> Line::meetingWith(const Line& other) const {
    const double sine = wedge(direction, other.direction);
    if (sine == 0)
        return std::nullopt;
    PlanePoint meeting = point + (wedge(other.point - point, other.direction) / sine) * direction;
    if (other.direction.x == 0)
        meeting.x = other.point.x;
    if (other.direction.y == 0)
        meeting.y = other.point.y;
    return meeting;
}

[[gnu::flatten]] void LineSums::add(const Chords& chords, const Chords::Spot& from, const Chords::Spot& to) {
    const PlanePoint origin = origin_;
    PlanePoint last = from.point - origin, middles, squares;
    double before = from.arcLength;
    chords.forEachPoint(from, to, [&](PlanePoint point, double arcLength) {
        const PlanePoint next = point - origin, both = last + next;
        const double weight = arcLength - std::exchange(before, arcLength);
        middles = middles + weight * both;
        squares = squares + weight * (turnedBy(last, both) + turnedBy(next, next));
        last = next;
    });
    length_ += to.arcLength - from.arcLength;
    way_ = way_ + (to.point - from.point);
    middles_ = middles_ + middles;
    squares_ = squares_ + squares;
}

[[gnu::flatten]] Line LineSums::line() const {
    // As complex numbers, the mean of the points' squares about their centre has twice the angle of the line.
    const double share = length_ > 0 ? 1 / length_ : 0;
    const PlanePoint centre = (share / 2) * middles_, spread = (share / 3) * squares_ - turnedBy(centre, centre);
    const double size = norm(spread);
    const PlanePoint axis =
        spread.x >= 0 ? PlanePoint{size + spread.x, spread.y} : PlanePoint{spread.y, size - spread.x};
    if (size == 0)
        return {origin_};
    return {origin_ + centre, std::copysign(1, inner(axis, way_)) * normalised(axis)};
}

Line lineAlong(const Chords& chords, Interval part) {
    const Chords::Spot from = chords.spotAt(part.low);
    LineSums sums(from.point);
    sums.add(chords, from, chords.spotAt(part.high, from));
    return sums.line();
}

double bandAround(const Line& line, const Chords& chords, Interval part) {
    const Chords::Spot from = chords.spotAt(part.low);
    return bandAround(line, chords, from, chords.spotAt(part.high, from));
}

[[gnu::flatten]] double bandAround(const Line& line, const Chords& chords, const Chords::Spot& from,
                                   const Chords::Spot& to) {
    // In tolerances. Noise may lead back as far as it leads aside.
    constexpr double longestRetreat = 1.5;
    Interval offsets{HUGE_VAL, -HUGE_VAL};
    double furthest = -HUGE_VAL, retreat = 0;
    chords.forEachPoint(from, to, [&](PlanePoint point, double) {
        const double offset = line.offsetOf(point), along = inner(line.direction, point - line.point);
        offsets = {std::min(offsets.low, offset), std::max(offsets.high, offset)};
        furthest = std::max(furthest, along);
        retreat = std::max(retreat, furthest - along);
    });
    return retreat > longestRetreat ? HUGE_VAL : offsets.width() / 2;
}

} // namespace ballpoint
