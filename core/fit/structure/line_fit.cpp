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

Line lineAlong(const Chords& chords, Interval part) {
    // As complex numbers, the mean of the points' squares about their centre has twice the angle of the line.
    const auto squared = [](PlanePoint own) { return turnedBy(own, own); };
    std::optional<PlanePoint> origin;
    PlanePoint last, sum, squares;
    double before = part.low;
    chords.forEachPoint(part, [&](PlanePoint point, double arcLength) {
        origin = origin.value_or(point);
        const PlanePoint next = point - *origin, middle = 0.5 * (last + next);
        const double weight = arcLength - std::exchange(before, arcLength);
        sum = sum + weight * middle;
        squares = squares + weight * (squared(middle) + (1.0 / 12) * squared(next - last));
        last = next;
    });
    const double share = part.width() > 0 ? 1 / part.width() : 0;
    const PlanePoint centre = share * sum, spread = share * squares - squared(centre);
    const double size = norm(spread);
    const PlanePoint axis =
        spread.x >= 0 ? PlanePoint{size + spread.x, spread.y} : PlanePoint{spread.y, size - spread.x};
    if (size == 0)
        return {origin.value_or(PlanePoint{})};
    return {origin.value_or(PlanePoint{}) + centre, std::copysign(1, inner(axis, last)) * normalised(axis)};
}

double bandAround(const Line& line, const Chords& chords, Interval part) {
    // In tolerances. Noise may lead back as far as it leads aside.
    constexpr double longestRetreat = 1.5;
    Interval offsets{HUGE_VAL, -HUGE_VAL};
    double furthest = -HUGE_VAL, retreat = 0;
    chords.forEachPoint(part, [&](PlanePoint point, double) {
        const double offset = line.offsetOf(point), along = inner(line.direction, point - line.point);
        offsets = {std::min(offsets.low, offset), std::max(offsets.high, offset)};
        furthest = std::max(furthest, along);
        retreat = std::max(retreat, furthest - along);
    });
    return retreat > longestRetreat ? HUGE_VAL : offsets.width() / 2;
}

} // namespace ballpoint
