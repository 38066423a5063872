#include "widgets/scene/scene.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "widgets/scene/brush.h"

namespace ballpoint {
namespace {

void paintLegend(QPainter& painter, const std::vector<LegendLine>& lines, const QRectF& view, const Theme& theme) {
    const double height = painter.fontMetrics().height() + 3, sample = 28 * theme.weight;
    QPointF at = view.topLeft() + QPointF(12, 8);
    for (const LegendLine& line : lines) {
        const QRectF box(at, QSizeF(sample + 12 + painter.fontMetrics().horizontalAdvance(line.text), height));
        painter.fillRect(box, withAlpha(theme.paper, 0.75));
        painter.setPen(line.pen);
        painter.drawLine(QPointF(at.x(), box.center().y()), QPointF(at.x() + sample, box.center().y()));
        painter.setPen(theme.text);
        painter.drawText(box.adjusted(sample + 8, 0, 0, 0), Qt::AlignVCenter, line.text);
        at.ry() += height;
    }
}

void paintAxes(QPainter& painter, const Viewport& view, const Theme& theme) {
    const QPointF origin = view.rect.bottomLeft() + QPointF(44, -44);
    for (int axis = 0; axis < 3; ++axis) {
        Point unit;
        unit[axis] = 1 / view.scale;
        const QPointF way = view.offsetOf(unit);
        if (lengthOf(way) < 0.15)
            continue;
        painter.setPen(penOf(theme.faint, 1.2));
        painter.drawLine(origin, origin + 24 * way);
        painter.drawText(QRectF(origin + 24 * way + 9 * way / lengthOf(way) - QPointF(15, 15), QSizeF(30, 30)),
                         Qt::AlignCenter, QString("xyz"[axis]));
    }
}

} // namespace

std::vector<Point> Scene::extent() const {
    if (!original)
        return {};
    auto points = extentOf(*original);
    if (const Reduction* reduction = stale ? nullptr : changeIn(outcome)) {
        // A result's control points can lie far out, and are not worth shrinking the curve for.
        const Box own = boundsOf(points);
        for (const Point point : extentOf(reduction->shape))
            if (length(point - own.middle()) < length(own.size()))
                points.push_back(point);
    }
    if (trial)
        std::ranges::copy(extentOf(*trial), std::back_inserter(points));
    return points;
}

void Scene::fit(Viewport& viewport) const {
    Viewport part = isSplit() ? viewport.half(0) : viewport;
    const double headroom = layers.legend ? 28 : 0;
    part.rect.setTop(part.rect.top() + headroom);
    part.fit(extent(), layers.legend ? 32 : 10);
    viewport.scale = part.scale;
    viewport.centre = part.centre + part.vectorOf({0, -headroom / 2});
}

void paintGrid(QPainter& painter, const Viewport& viewport, const Theme& theme) {
    if (!viewport.isTopView())
        return;
    const double step = viewport.gridStep();
    const QRectF& rect = viewport.rect;
    const Point corner = viewport.toWorld(rect.bottomLeft());
    for (int axis = 0; axis < 2; ++axis) {
        for (int k = 0; k <= std::max(rect.width(), rect.height()) / (step * viewport.scale); ++k) {
            const double value = (std::ceil(corner[axis] / step) + k) * step,
                         offset = std::floor((value - corner[axis]) * viewport.scale);
            const QRectF line = axis == 0 ? QRectF(rect.left() + offset, rect.top(), 1, rect.height())
                                          : QRectF(rect.left(), rect.bottom() - offset - 1, rect.width(), 1);
            painter.fillRect(line & rect, value == 0 ? withAlpha(theme.axis, 0.6) : theme.grid);
        }
    }
}

void paintScene(QPainter& painter, const Scene& scene, const Viewport& viewport, const Theme& theme) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(viewport.rect, Qt::IntersectClip);
    std::vector<LegendLine> legend;
    const Brush brush{painter, scene, viewport, theme, legend};
    if (scene.original && kindOf(*scene.original) == Kind::Surface)
        paintSurfaces(brush);
    else if (scene.original)
        paintCurves(brush);
    if (scene.layers.legend)
        paintLegend(painter, legend, viewport.rect, theme);
    if (scene.layers.legend && (scene.isSpatial() || !viewport.isTopView()))
        paintAxes(painter, viewport, theme);
    painter.restore();
}

} // namespace ballpoint
