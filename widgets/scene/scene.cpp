#include "widgets/scene/scene.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/handles.h"
#include "widgets/scene/node_handles.h"

namespace ballpoint {
namespace {

/// In pixels: all that can be dragged.
QPolygonF handlesOf(const Scene& scene, const Viewport& view) {
    QPolygonF handles;
    if (const Shape* shape = scene.editable()) {
        handles = toScreen(controlPoints(*shape), view);
        for (int i = 0; i < pointCount(*shape); ++i)
            if (const auto knob = weightKnob(*shape, i, scene.selection, view))
                handles << *knob;
        for (const CrossSection& section : controlSectionsOf(*shape))
            handles << sizeKnob(section, view);
    }
    for (const auto& [entry, path] : *scene.paths) {
        for (const Node& node : path.nodes)
            handles << view.toScreen(node.point);
        for (const auto& [end, handle] : shownHandles(path))
            handles << view.toScreen(handle);
    }
    return handles;
}

/// The first corner of the view in which a box of this size covers no handle. The axes have the lower left in space.
std::optional<QPointF> clearCorner(QSizeF size, const QPolygonF& handles, const Viewport& view) {
    const QRectF room = view.rect.adjusted(12, 8, -12 - size.width(), -8 - size.height());
    for (const QPointF corner : {room.topLeft(), room.topRight(), room.bottomRight(), room.bottomLeft()}) {
        const QRectF box = QRectF(corner, size).adjusted(-pointReach, -pointReach, pointReach, pointReach);
        if (std::ranges::none_of(handles, [&](QPointF handle) { return box.contains(handle); }) &&
            (view.isTopView() || corner != room.bottomLeft()))
            return corner;
    }
    return std::nullopt;
}

void paintLegend(const Brush& brush) {
    const auto& [painter, scene, view, theme, lines, taken] = brush;
    const double height = painter.fontMetrics().height() + 3, sample = 28 * theme.weight;
    int widest = 0;
    for (const LegendLine& line : lines)
        widest = std::max(widest, painter.fontMetrics().horizontalAdvance(line.text));
    const QSizeF size(sample + 12 + widest, height * count(lines));
    const QPolygonF handles = handlesOf(scene, scene.isSplit() ? view.half(0) : view);
    QPolygonF withLabels = handles;
    for (const QRectF& label : taken)
        withLabels << QPolygonF(label);
    auto corner = clearCorner(size, withLabels, view);
    if (!corner)
        corner = clearCorner(size, handles, view);
    if (!corner)
        return;
    QPointF at = *corner;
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
    const bool showsPoints = kindOf(*original) != Kind::Surface || layers.resultSections || author != Author::Ballpoint;
    if (const Reduction* reduction = stale || !showsPoints ? nullptr : changeIn(outcome)) {
        // A result's control points can lie far out, and are not worth shrinking the curve for. A candidate's are
        // what the user has come to see, and so is the chain that a loose piece has become.
        const Box own = boundsOf(points);
        const bool showsAll = author != Author::Ballpoint || outcome->result->fate == Fate::HoldsChain;
        for (const Point point : extentOf(reduction->shape))
            if (showsAll || length(point - own.middle()) < length(own.size()))
                points.push_back(point);
    }
    if (trial)
        std::ranges::copy(extentOf(*trial), std::back_inserter(points));
    return points;
}

void Scene::fit(Viewport& viewport) const {
    Viewport part = isSplit() ? viewport.half(0) : viewport;
    const double headroom = layers.legend && !layers.isFigure ? 28 : 0;
    part.rect.setTop(part.rect.top() + headroom);
    part.fit(extent(), layers.legend || layers.isFigure ? 28 : 10);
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

std::vector<LegendLine> paintScene(QPainter& painter, const Scene& scene, const Viewport& viewport,
                                   const Theme& theme) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(viewport.rect, Qt::IntersectClip);
    std::vector<LegendLine> legend;
    std::vector<QRectF> taken;
    const Brush brush{painter, scene, viewport, theme, legend, taken};
    if (scene.marks.results)
        legend.push_back({brush.pen(theme.result, 1.5, Qt::DashLine), tr("Result, where it differs")});
    if (scene.marks.clips)
        legend.push_back({brush.pen(theme.accent, 1.5, Qt::DashLine), tr("Its clip, which stays in place")});
    if (scene.original && kindOf(*scene.original) == Kind::Surface)
        paintSurfaces(brush, *scene.original);
    else if (scene.original)
        paintCurves(brush, *scene.original);
    for (const auto& [entry, path] : *scene.paths) {
        if (scene.layers.colours)
            stroke(painter, flatten(path, viewport), brush.pen(theme.original, 1));
        paintNodes(painter, path, viewport, theme);
    }
    if (scene.network && !scene.layers.isFigure)
        paintFlaws(brush, *scene.network);
    if (scene.layers.legend && !scene.layers.isFigure)
        paintLegend(brush);
    if (scene.layers.legend && (scene.isSpatial() || !viewport.isTopView()))
        paintAxes(painter, viewport, theme);
    painter.restore();
    return legend;
}

} // namespace ballpoint
