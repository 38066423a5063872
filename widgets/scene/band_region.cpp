#include "widgets/scene/band_region.h"

#include "core/drawing/band_edge.h"
#include "core/shape/magnitude.h"

#include <QPainter>

namespace ballpoint {

void fill(QPainter& painter, const BandRegion& region, const QColor& colour) {
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillPath(region.area, colour);
    painter.setRenderHint(QPainter::Antialiasing);
}

BandRegion regionOf(const Shape& band, const Viewport& viewport) {
    // The whole edge is traced, however little of it shows, so a deep zoom must not make that ever finer.
    constexpr double pixels = 0.35, leastShareOfSize = 1e-6;
    const double tolerance = std::max(pixels / viewport.scale, leastShareOfSize * length(sampledBounds(band).size()));
    BandRegion region;
    for (const Polyline& loop : edgeOf(band, tolerance)) {
        const QPolygonF polygon = toScreen(loop, viewport);
        region.area.addPolygon(polygon);
        std::ranges::move(clipped(polygon, viewport.rect), std::back_inserter(region.outline));
    }
    return region;
}

} // namespace ballpoint
