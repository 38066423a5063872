#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// From an SVG's page, or else from the unit that the file states. Lengths are shown in the target's unit, or else in
/// that of the page or the file.
[[nodiscard]] Scale scaleOf(const Drawing& drawing);

/// The unit of a new DXF, and how many of those make one of the drawing's own.
struct DxfUnit {
    std::string name;
    double factor = 1;
};
/// DXF has no page, so an SVG's user units become millimetres, unless they are a unit that it can name.
[[nodiscard]] DxfUnit dxfUnitOf(const Drawing& drawing);

} // namespace ballpoint
