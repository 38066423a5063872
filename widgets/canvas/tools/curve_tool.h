#pragma once

#include "widgets/canvas/tools/placing_tool.h"

namespace ballpoint {

/// Draws one curve of any degree, a cubic NURBS or a band, with a click for each control point.
class CurveTool : public PlacingTool {
public:
    CurveTool(Canvas& canvas, Kind kind) : PlacingTool(canvas), kind_(kind) {}

    [[nodiscard]] QString hint() const override;
    std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) override;

private:
    [[nodiscard]] std::optional<Point> lastPoint() const override;
    void append(Point point) override;
    void dropLast() override { points_.pop_back(); }
    void deliver() override;
    void paintSketch(QPainter& painter) const override;
    /// Its points can then be dragged at once.
    void complete() override;

    [[nodiscard]] bool isFull() const;
    /// With the next point, if there is one. Empty until there are two.
    [[nodiscard]] std::optional<Shape> shape() const;

    Kind kind_;
    std::vector<Point> points_;
};

} // namespace ballpoint
