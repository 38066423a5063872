#pragma once

#include "core/path/segment.h"

namespace ballpoint::dxf {

/// As an ELLIPSE holds it, in the plane z = 0 and anticlockwise.
struct EllipticalArc {
    Point centre, majorAxis;
    double ratio = 1;
    /// In radians.
    Interval angles;
    /// A proven bound on how far it lies from the curve that it stands for, as drawn.
    double gap = 0;
};

/// Empty unless the curve is a path of arcs that follow on along one ellipse.
[[nodiscard]] std::optional<EllipticalArc> ellipticalArcOf(const Shape& curve);

} // namespace ballpoint::dxf
