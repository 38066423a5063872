#pragma once

#include "widgets/scene/flatten.h"

#include <QPainterPath>

namespace ballpoint {

/// All that a disk or interval curve covers, in pixels.
struct BandRegion {
    /// One shape under the winding rule, so that where the band crosses itself it is no darker.
    QPainterPath area;
    /// The true envelope, without what lies inside the band.
    Polylines outline;
};

/// Without antialiasing, which is slow on so many edges and would be hidden by the outline.
void fill(QPainter& painter, const BandRegion& region, const QColor& colour);

[[nodiscard]] BandRegion regionOf(const Shape& band, const Viewport& viewport);

} // namespace ballpoint
