#pragma once

#include "core/path/kinds.h"
#include "core/shape/shape.h"

namespace ballpoint {

struct PathNode {
    Point point;
    /// The ends of an open path are not.
    bool smooth = false;
};

/// A path taken apart for showing: its nodes, its runs of arcs, and the runs between those.
struct PathParts {
    std::vector<PathNode> nodes;
    std::vector<Spline> arcs, others;
};

/// The marks must be those that the curve has now.
[[nodiscard]] PathParts partsOf(const Shape& curve, const SegmentMarks& marks);

} // namespace ballpoint
