#pragma once

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// How large a shape is, for every command and view that says so.
struct Counts {
    Extent degree;
    /// A path's arc is one point, as it is in SVG and in DXF.
    int points = 0;
    /// Only for curves, splines and paths.
    std::optional<int> segments;
};

[[nodiscard]] Counts countsOf(const Shape& shape);

} // namespace ballpoint
