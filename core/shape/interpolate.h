#pragma once

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

struct InterpolationEnds {
    /// Directions of travel. Without one, that end is natural: it has no curvature.
    std::optional<Point> start, end;
    /// The curve returns to its first point, and is C2 there.
    bool closed = false;
};

/// The C2 cubic spline through `points`, with knots at their chord lengths. A point that repeats the one before is
/// skipped. Throws InvalidInput unless two points differ.
[[nodiscard]] Spline interpolate(std::vector<Point> points, Dimension dimension, const InterpolationEnds& ends = {});

} // namespace ballpoint
