#pragma once

#include "core/base/point.h"

#include <vector>

namespace ballpoint {

/// A face or an edge of a model as the editor draws it.
struct ModelPiece {
    /// The entry's Source::part; 0 for analytic geometry, which is never reduced.
    int part = 0;
    std::vector<Point> points;
    /// Three indices each. An edge has none: its points are a polyline.
    std::vector<int> triangles;
};

} // namespace ballpoint
