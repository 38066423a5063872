#include "widgets/scene/shape_lines.h"

#include "core/base/support.h"
#include "core/drawing/band_edge.h"
#include "core/shape/magnitude.h"
#include "core/shape/pieces.h"

#include <QPainter>

namespace ballpoint {
namespace {

std::vector<Evaluator> pathsOf(const Shape& shape) {
    if (!isBand(shape))
        return mapped(curvesOf(shape), [](const Shape& curve) { return Evaluator(curve); });
    return mapped(edgeOf(shape, usualOutlineTolerance(shape)),
                  [](const Polyline& loop) { return Evaluator(splineAlong(loop)); });
}

} // namespace

ShapeLines::ShapeLines(const Shape& shape) : paths(pathsOf(shape)), box(tightBounds(shape)), hasNodes(!isBand(shape)) {
    for (const Evaluator& path : paths)
        pieces += path.pieceCount();
}

bool ShapeLines::mayShow(const Viewport& viewport, double margin) const {
    const double reach = 0.5 * length(box.size()) * viewport.scale + margin + 1;
    return QRectF(viewport.toScreen(box.middle()) - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach))
        .intersects(viewport.rect);
}

Polylines ShapeLines::flattened(const Viewport& viewport) const {
    Polylines lines;
    if (mayShow(viewport))
        for (const Evaluator& path : paths)
            std::ranges::move(flatten(path, viewport), std::back_inserter(lines));
    return lines;
}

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
