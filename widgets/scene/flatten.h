#pragma once

// Curves as polylines in pixels: flat to a fraction of one, and clipped, since Qt is slow to dash what is far outside.

#include "core/shape/evaluator.h"
#include "widgets/scene/viewport.h"

#include <QColor>
#include <QPolygonF>

class QPainter;
class QPainterPath;
class QPen;

namespace ballpoint {

struct NodePath;

using Polylines = std::vector<QPolygonF>;

[[nodiscard]] Polylines flatten(const Evaluator& path, const Viewport& viewport);
[[nodiscard]] Polylines flatten(const NodePath& path, const Viewport& viewport);
/// Adds a subpath that can be filled, and returns its start. What lies further than `reach` from the view is cut short.
QPointF trace(QPainterPath& outline, const Evaluator& path, const Viewport& viewport, double reach);
/// The parts of a polyline in and near `rect`.
[[nodiscard]] Polylines clipped(const QPolygonF& polyline, const QRectF& rect);
[[nodiscard]] QPolygonF toScreen(const std::vector<Point>& points, const Viewport& viewport);
/// The parts of a polyline where `keeps` holds, judged every few pixels. It is told how far along its line each
/// place is, in segments.
[[nodiscard]] Polylines partsWhere(const QPolygonF& polyline, const QRectF& rect,
                                   const std::function<bool(QPointF, double)>& keeps);
[[nodiscard]] double distanceTo(const Polylines& lines, QPointF point);

[[nodiscard]] QPen penOf(const QColor& colour, double width, Qt::PenStyle style = Qt::SolidLine);
void stroke(QPainter& painter, const Polylines& lines, const QPen& pen);

} // namespace ballpoint
