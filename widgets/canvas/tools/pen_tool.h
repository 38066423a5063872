#pragma once

#include "core/path/nodes.h"
#include "widgets/canvas/tools/placing_tool.h"

namespace ballpoint {

/// Draws a path: a click makes a corner, a drag a smooth node, and a click near the start closes it.
class PenTool : public PlacingTool {
public:
    using PlacingTool::PlacingTool;

    [[nodiscard]] QString hint() const override;
    Pointing hover(QPointF position) override;
    bool key(const QKeyEvent& event) override;
    std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) override;

private:
    class HandlePull;

    struct PenNode {
        Point point;
        /// To its leaving handle. The arriving one is opposite, and a corner has neither.
        Point reach;
    };

    [[nodiscard]] std::optional<Point> lastPoint() const override;
    void append(Point point) override;
    void dropLast() override;
    void deliver() override;
    /// A path is too much work to lose by one key, and Undo removes it.
    void escape() override { finish(); }
    void paintSketch(QPainter& painter) const override;

    [[nodiscard]] bool closesAt(QPointF position) const;
    [[nodiscard]] static NodePath pathThrough(const std::vector<PenNode>& nodes, bool isClosed);

    std::vector<PenNode> nodes_;
    bool isClosed_ = false;
};

} // namespace ballpoint
