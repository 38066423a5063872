#pragma once

#include "widgets/scene/flatten.h"

#include <QPainterPath>

namespace ballpoint {

/// All that a disk or interval curve covers, in pixels.
struct BandRegion {
    QPainterPath area;
    /// The edge that an export traces, as far as it is in view.
    Polylines outline;
};

/// Without antialiasing, which is slow on so many edges and would be hidden by the outline.
void fill(QPainter& painter, const BandRegion& region, const QColor& colour);

[[nodiscard]] BandRegion regionOf(const Shape& band, const Viewport& viewport);

} // namespace ballpoint
