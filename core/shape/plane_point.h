#pragma once

// Arithmetic on the points of paths, for loops that have no time for a third coordinate.

#include "core/shape/path.h"

#include <algorithm>
#include <optional>
#include <span>

namespace ballpoint {

[[nodiscard]] constexpr PlanePoint operator+(PlanePoint a, PlanePoint b) {
    return {a.x + b.x, a.y + b.y};
}
[[nodiscard]] constexpr PlanePoint operator-(PlanePoint a, PlanePoint b) {
    return {a.x - b.x, a.y - b.y};
}
[[nodiscard]] constexpr PlanePoint operator*(double k, PlanePoint a) {
    return {k * a.x, k * a.y};
}
[[nodiscard]] constexpr double inner(PlanePoint a, PlanePoint b) {
    return a.x * b.x + a.y * b.y;
}
/// Positive if `b` points to the left of `a`.
[[nodiscard]] constexpr double wedge(PlanePoint a, PlanePoint b) {
    return a.x * b.y - a.y * b.x;
}
/// Turned anticlockwise by a right angle.
[[nodiscard]] constexpr PlanePoint leftOf(PlanePoint a) {
    return {-a.y, a.x};
}
/// It is in the inner loops of the fitters, where GCC would not inline it by itself.
[[nodiscard, gnu::always_inline]] inline double norm(PlanePoint a) {
    const double square = inner(a, a);
    if (square > 1e-280) [[likely]]
        return std::sqrt(square);
    return tinyLength({a.x, a.y});
}
/// Zero stays zero.
[[nodiscard]] inline PlanePoint normalised(PlanePoint a) {
    const double size = norm(a);
    return size > 0 ? PlanePoint{a.x / size, a.y / size} : a;
}

/// The complex product.
[[nodiscard]] constexpr PlanePoint turnedBy(PlanePoint turn, PlanePoint a) {
    return {turn.x * a.x - turn.y * a.y, turn.x * a.y + turn.y * a.x};
}
/// In radians, positive anticlockwise.
[[nodiscard]] inline double angleBetween(PlanePoint from, PlanePoint to) {
    return std::atan2(wedge(from, to), inner(from, to) + 0.0); // -0 would give half a turn
}

/// The tangent that leads from the first of these points into the others.
template <class Iterator>
[[nodiscard]] PlanePoint inwards(const Iterator& first, const Iterator& last) {
    const auto other = std::find_if(first, last, [&](PlanePoint point) { return point != *first; });
    return other == last ? PlanePoint{} : *other - *first;
}

/// The level or upright unit vector that is nearest to a direction.
[[nodiscard]] inline PlanePoint axisNear(PlanePoint direction) {
    if (std::abs(direction.x) > std::abs(direction.y))
        return {std::copysign(1, direction.x), 0};
    return {0, std::copysign(1, direction.y)};
}

struct Circle {
    PlanePoint centre;
    double radius = 0;

    [[nodiscard]] double distanceTo(PlanePoint point) const { return std::abs(norm(point - centre) - radius); }
};

/// Empty if they lie in a line.
[[nodiscard]] inline std::optional<Circle> circleThrough(PlanePoint first, PlanePoint second, PlanePoint third) {
    const PlanePoint a = second - first, b = third - first;
    if (wedge(a, b) == 0)
        return std::nullopt;
    const PlanePoint toCentre = (0.5 / wedge(a, b)) * leftOf(inner(b, b) * a - inner(a, a) * b);
    return Circle{first + toCentre, norm(toCentre)};
}

/// A straight line from one point to another.
struct Chord {
    PlanePoint from, to;

    /// Exact at 0 and 1.
    [[nodiscard]] constexpr PlanePoint at(double share) const { return share == 1 ? to : from + share * (to - from); }
    /// Of its point nearest to this one.
    [[nodiscard]] constexpr double shareOf(PlanePoint point) const {
        const double square = inner(to - from, to - from);
        return square > 0 ? std::clamp(inner(point - from, to - from) / square, 0.0, 1.0) : 0;
    }
    [[nodiscard]] double distanceTo(PlanePoint point) const { return norm(point - at(shareOf(point))); }
    /// Where its line meets the other's, to which it must not be parallel.
    [[nodiscard]] constexpr PlanePoint meetingWith(const Chord& other) const {
        const PlanePoint along = other.to - other.from;
        return at(wedge(other.from - from, along) / wedge(to - from, along));
    }
    /// Whether each has its ends on different sides of the other.
    [[nodiscard]] constexpr bool crosses(const Chord& other) const {
        return separates(other) && other.separates(*this);
    }

private:
    [[nodiscard]] constexpr bool separates(const Chord& other) const {
        const double first = wedge(to - from, other.from - from), second = wedge(to - from, other.to - from);
        return (first < 0 && second > 0) || (first > 0 && second < 0);
    }
};

struct PlaneBox {
    PlanePoint low{HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL};

    [[nodiscard]] static PlaneBox around(std::span<const PlanePoint> points) {
        PlaneBox box;
        for (const PlanePoint point : points)
            box.include(point);
        return box;
    }
    [[nodiscard]] static PlaneBox around(const Chord& chord) {
        PlaneBox box{chord.from, chord.from};
        box.include(chord.to);
        return box;
    }
    constexpr void include(PlanePoint point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
    [[nodiscard]] constexpr PlaneBox widened(double by) const {
        return {{low.x - by, low.y - by}, {high.x + by, high.y + by}};
    }
    [[nodiscard]] constexpr bool meets(const PlaneBox& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
    /// The longer side.
    [[nodiscard]] constexpr double side() const { return std::max(high.x - low.x, high.y - low.y); }
};

} // namespace ballpoint
