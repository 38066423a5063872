#pragma once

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

[[nodiscard]] PathParts partsOf(const Path& path);

} // namespace ballpoint
