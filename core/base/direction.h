#pragma once

// Directions, and turns in the plane. As a complex number, a unit vector is also a turn.

#include "core/base/point.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {

/// In radians.
inline constexpr double fullTurn = 2 * std::numbers::pi;

/// Zero stays zero.
[[nodiscard]] inline Point unit(Point vector) {
    const double size = length(vector);
    return size > 0 ? vector / size : vector;
}

/// Turned a right angle anticlockwise.
[[nodiscard]] constexpr Point leftOf(Point vector) {
    return {-vector.y, vector.x};
}

/// The complex product.
[[nodiscard]] constexpr Point turnedBy(Point turn, Point vector) {
    return {turn.x * vector.x - turn.y * vector.y, turn.x * vector.y + turn.y * vector.x};
}

/// The turn that takes one unit vector to another. Of other vectors, it is that turn times both lengths.
[[nodiscard]] constexpr Point turnBetween(Point from, Point to) {
    return turnedBy({from.x, -from.y}, to);
}

/// In radians, positive anticlockwise.
[[nodiscard]] inline double angleBetween(Point from, Point to) {
    const Point turn = turnBetween(from, to);
    return std::atan2(turn.y, turn.x + 0.0); // -0 would give half a turn
}

[[nodiscard]] inline Point turnOf(double radians) {
    return {std::cos(radians), std::sin(radians)};
}

/// A turn of a degree can be seen.
inline constexpr double visibleAngle = 0.0175;

/// How far along the segment from `from` to `to` its point nearest to `point` lies, from 0 to 1.
[[nodiscard]] inline double shareAlong(Point point, Point from, Point to) {
    const double square = dot(to - from, to - from);
    return square > 0 ? std::clamp(dot(point - from, to - from) / square, 0.0, 1.0) : 0;
}

} // namespace ballpoint
