#pragma once

#include "widgets/canvas/snapping.h"
#include "widgets/canvas/tools/tool.h"

namespace ballpoint {

/// What the tools that place one point after another share: the keys, snapping, and the ways to finish.
class PlacingTool : public Tool {
public:
    using Tool::Tool;

    Pointing hover(QPointF position) override;
    bool doubleClick(QPointF position) override;
    bool key(const QKeyEvent& event) override;
    std::optional<MenuSubject> aimMenu(QPointF position) override;
    void paint(QPainter& painter) const override;
    [[nodiscard]] bool draws() const override { return true; }
    [[nodiscard]] bool isSketching() const override { return lastPoint().has_value(); }
    void takeBack() override;
    void finish() override;

protected:
    /// Where the next point would go.
    [[nodiscard]] const std::optional<Point>& next() const { return next_; }
    [[nodiscard]] Point snappedAt(QPointF position);
    void place(Point point);

private:
    [[nodiscard]] virtual std::optional<Point> lastPoint() const = 0;
    virtual void append(Point point) = 0;
    virtual void dropLast() = 0;
    /// Asks for what has been drawn to be added, if it is enough for a shape.
    virtual void deliver() = 0;
    virtual void paintSketch(QPainter& painter) const = 0;

    /// When the user says that the shape is done.
    virtual void complete() { finish(); }
    virtual void escape() { clear(); }

    void clear();

    std::optional<Point> next_;
    std::optional<Snapper> snapper_;
};

} // namespace ballpoint
