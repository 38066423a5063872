#pragma once

#include "core/path/nodes.h"

#include <stop_token>

namespace ballpoint {

/// A freehand stroke as few cubics.
struct FittedStroke {
    NodePath path;
    /// A proven bound on its distance from the polyline that was drawn.
    double error = 0;
};

/// It is closed if the last point is the first. Throws InvalidInput unless two of the points differ.
[[nodiscard]] FittedStroke fitStroke(const std::vector<Point>& points, double tolerance,
                                     const std::stop_token& stop = {});

} // namespace ballpoint
