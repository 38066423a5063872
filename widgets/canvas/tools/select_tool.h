#pragma once

#include "core/shape/shape.h"
#include "widgets/canvas/tools/tool.h"

namespace ballpoint {

/// Picks whole shapes, and moves, scales, turns and mirrors them.
class SelectTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override;
    Pointing hover(QPointF position) override;
    std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) override;
    bool doubleClick(QPointF position) override;
    bool key(const QKeyEvent& event) override;
    std::optional<MenuSubject> aimMenu(QPointF position) override;
    [[nodiscard]] MenuSubject subjectOfSelection() const override;
    void paint(QPainter& painter) const override;

private:
    /// Around the selected shapes, if they can be transformed in this view.
    [[nodiscard]] std::optional<Box> box() const;
};

/// A rubber band that picks the shapes inside it. A click picks the one there.
[[nodiscard]] std::unique_ptr<Gesture> shapeBand(Canvas& canvas, QPointF from, bool adds);
/// Selects the shape there, unless it is already.
[[nodiscard]] MenuSubject aimAtShape(Canvas& canvas, QPointF position);

} // namespace ballpoint
