#include "widgets/scene/band_region.h"

#include "core/shape/envelope.h"

#include <QPainter>

namespace ballpoint {

void fill(QPainter& painter, const BandRegion& region, const QColor& colour) {
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillPath(region.area, colour);
    painter.setRenderHint(QPainter::Antialiasing);
}

BandRegion regionOf(const Shape& band, const Viewport& viewport) {
    constexpr double margin = 16;
    const QRectF rect = viewport.rect.adjusted(-margin, -margin, margin, margin);
    const Box window = viewport.isTopView()
                           ? Box{viewport.toWorld(rect.bottomLeft()), viewport.toWorld(rect.topRight())}
                           : bounds(band);
    const double pixel =
        viewport.isTopView() ? 1 / viewport.scale : std::max(1 / viewport.scale, length(window.size()) / rect.width());
    const Envelope envelope = envelopeOf(band, window, pixel);
    BandRegion region;
    region.area.setFillRule(Qt::WindingFill);
    for (const Polyline& loop : envelope.loops)
        region.area.addPolygon(toScreen(loop, viewport));
    for (const Polyline& line : envelope.edge)
        std::ranges::move(clipped(toScreen(line, viewport), viewport.rect), std::back_inserter(region.outline));
    return region;
}

} // namespace ballpoint
