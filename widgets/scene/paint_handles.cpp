#include "core/base/support.h"
#include "widgets/scene/brush.h"
#include "widgets/scene/handles.h"
#include "widgets/scene/raster.h"

namespace ballpoint {
namespace {

void paintKnob(const Brush& brush, QPointF at, const QColor& colour, double radius = 3) {
    if (!brush.isNear(at))
        return;
    const double half = radius * brush.theme.weight;
    brush.painter.fillRect(QRectF(at.x() - half, at.y() - half, 2 * half, 2 * half), colour);
}

void paintSizes(const Brush& brush, const Shape& band, const QColor& colour) {
    brush.controlSections(band, brush.pen(withAlpha(colour, 0.75), 1));
    if (!brush.scene.layers.isFigure)
        for (const CrossSection& section : controlSectionsOf(band))
            paintKnob(brush, sizeKnob(section, brush.view), colour);
}

void paintNet(const Brush& brush, const Shape& shape, const QColor& colour, const Raster* depth) {
    const QColor ink = kindOf(shape) == Kind::Surface ? brush.theme.faint : colour;
    const double opacity = depth ? 0.15 : 0.45; // with a depth, the parts in front are drawn again
    for (const auto& line : netLines(shape)) {
        brush.polyline(line, brush.pen(withAlpha(ink, opacity), 1));
        if (depth)
            stroke(brush.painter, depth->visibleParts(line), brush.pen(withAlpha(brush.theme.faint, 0.6), 1));
    }
}

void paintSelectedPoints(const Brush& brush, const std::vector<Point>& points, double radius, const QColor& colour) {
    constexpr int mostWithRims = 200;
    const bool areMany = count(brush.scene.selection) > mostWithRims;
    const double size = areMany ? 2 : std::max(radius, 4.0) + 1;
    const QColor rim = areMany ? QColor() : colour;
    for (const int i : brush.scene.selection)
        if (i < count(points))
            brush.dot(points[i], size, colour, rim);
}

} // namespace

void paintHandles(const Brush& brush, const Raster* depth) {
    const Scene& scene = brush.scene;
    if (!scene.editable())
        return;
    const Shape& shape = *scene.editable();
    const QColor colour = scene.trial ? brush.theme.candidate : brush.theme.original;
    const auto points = controlPoints(shape);
    const auto visible =
        std::ranges::count_if(points, [&](Point point) { return brush.isNear(brush.view.toScreen(point)); });
    paintNet(brush, shape, colour, depth);
    paintSizes(brush, shape, colour);

    const double radius = visible > 200 ? 2.2 : visible > 30 ? 3.8 : 5.5;
    for (int i = 0; i < count(points); ++i) {
        const QPointF at = brush.view.toScreen(points[i]);
        if (!brush.isNear(at))
            continue;
        if (const auto knob = weightKnob(shape, i, scene.selection, brush.view); knob && !scene.layers.isFigure) {
            brush.painter.setPen(brush.pen(withAlpha(colour, 0.6), 1));
            brush.painter.drawLine(at, *knob);
            paintKnob(brush, *knob, colour);
        }
        if (visible > 600) {
            if (visible < 5000)
                brush.painter.fillRect(QRect(at.toPoint() - QPoint(1, 1), QSize(3, 3)), colour);
        } else if (i < count(scene.mobility) && scene.mobility[i] == Mobility::Fixed) {
            paintKnob(brush, at, brush.theme.faint, radius);
        } else if (depth && !depth->shows(points[i])) {
            brush.dot(points[i], 0.7 * radius, {}, withAlpha(colour, 0.45));
        } else {
            brush.dot(points[i], radius, brush.theme.paper, colour);
        }
    }
    paintSelectedPoints(brush, points, radius, colour);
}

} // namespace ballpoint
