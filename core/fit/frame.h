#pragma once

#include "core/base/point.h"

#include <array>

namespace ballpoint {

[[nodiscard]] constexpr Point unitAlong(int axis) {
    Point unit;
    unit[axis] = 1;
    return unit;
}

/// Unit vectors along `direction` and across it. In the plane the second lies in the plane too.
[[nodiscard]] inline std::array<Point, 3> frameAlong(Point direction, Dimension dimension) {
    const double size = length(direction);
    const Point along = size > 0 ? (1 / size) * direction : unitAlong(0);
    if (dimension == Dimension::Plane)
        return {along, Point{-along.y, along.x}, unitAlong(2)};
    const Point across = cross(unitAlong(std::abs(along.z) < 0.5 ? 2 : 0), along), normal = across / length(across);
    return {along, normal, cross(along, normal)};
}

} // namespace ballpoint
