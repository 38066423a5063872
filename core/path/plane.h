#pragma once

#include "core/shape/transform.h"

#include <span>

namespace ballpoint {

struct Plane {
    /// From the plane's own coordinates to space, and back. Both keep lengths.
    Affine toSpace, fromSpace;
    /// How far the points lie from it at most.
    double thickness = 0;
};

/// A plane through three of the points that lie far apart. If z is the same for all, only z is moved.
[[nodiscard]] Plane planeThrough(const std::vector<Point>& points);
/// How far the points lie at most from a line through two of them that are far apart.
[[nodiscard]] double widthOf(std::span<const PlanePoint> points);

} // namespace ballpoint
