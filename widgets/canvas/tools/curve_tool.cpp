#include "widgets/canvas/tools/curve_tool.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/band_curves.h"
#include "widgets/canvas/canvas.h"

namespace ballpoint {

bool CurveTool::isFull() const {
    return kind_ != Kind::Spline && count(points_) > limits::degree;
}

QString CurveTool::hint() const {
    return isFull() ? tr("The degree is at its limit of 64. Press Enter to finish.")
                    : tr("Click to add a control point.  Enter or double-click: finish.  Ctrl+Z: take one "
                         "back.  Escape: cancel.");
}

std::unique_ptr<Gesture> CurveTool::press(QPointF position, Qt::KeyboardModifiers) {
    place(snappedAt(position));
    return nullptr;
}

std::optional<Point> CurveTool::lastPoint() const {
    return points_.empty() ? std::nullopt : std::optional(points_.back());
}

void CurveTool::append(Point point) {
    if (!isFull())
        points_.push_back(point);
}

std::optional<Shape> CurveTool::shape() const {
    constexpr double bandReach = 14; // in pixels: wide enough to take hold of
    Curve curve{{}, points_};
    if (const auto& point = next(); point && !isFull())
        curve.points.push_back(*point);
    const int n = count(curve.points), degree = std::min(3, n - 1);
    if (n < 2)
        return std::nullopt;
    const double reach = roundStep(bandReach / canvas_.viewport().scale);
    switch (kind_) {
    case Kind::Disk:
    case Kind::Interval: return bandAround(curve, kind_, reach);
    case Kind::Spline: return Spline{degree, bspline::uniform({0, 1}, degree, n), curve.points, std::vector(n, 1.0)};
    default: return curve;
    }
}

void CurveTool::deliver() {
    if (const auto drawn = shape())
        emit canvas_.shapeDrawn(*drawn);
}

void CurveTool::complete() {
    canvas_.setTool(ToolKind::Node);
}

void CurveTool::paintSketch(QPainter& painter) const {
    if (const auto last = lastPoint())
        paintScene(painter, {.original = shape().value_or(Curve{{}, {*last, *last}}), .layers = {.legend = false}},
                   canvas_.viewport(), canvas_.theme());
}

} // namespace ballpoint
