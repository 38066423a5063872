#pragma once

#include "widgets/canvas/tools/tool.h"

namespace ballpoint {

/// Draws a freehand stroke, which is shown as few cubics while it grows. One that ends near its start is closed.
class PencilTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override;
    Pointing hover(QPointF) override { return {Qt::CrossCursor}; }
    std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) override;
    bool key(const QKeyEvent& event) override;
    [[nodiscard]] bool draws() const override { return true; }
};

} // namespace ballpoint
