#pragma once

#include "widgets/canvas/tools/tool.h"
#include "widgets/scene/handles.h"
#include "widgets/scene/node_handles.h"

namespace ballpoint {

/// Edits the selected paths by their nodes, and any other current shape by its control points.
class NodeTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override;
    Pointing hover(QPointF position) override;
    std::unique_ptr<Gesture> press(QPointF position, Qt::KeyboardModifiers modifiers) override;
    bool doubleClick(QPointF position) override;
    bool key(const QKeyEvent& event) override;
    std::optional<MenuSubject> aimMenu(QPointF position) override;
    [[nodiscard]] MenuSubject subjectOfSelection() const override;

private:
    [[nodiscard]] const std::vector<EntryPath>& paths() const;
    [[nodiscard]] std::vector<Handle> handlesUnder(QPointF position) const;
    [[nodiscard]] std::optional<PathHit> hitUnder(QPointF position) const;
    /// Of the shape with control points, if it or its control polygon passes near.
    [[nodiscard]] std::optional<double> parameterUnder(QPointF position) const;
    [[nodiscard]] bool hasSelectedNodes() const;
    void selectIn(const QRectF& band, bool adds) const;
    void selectNeighbour(int step) const;
};

} // namespace ballpoint
