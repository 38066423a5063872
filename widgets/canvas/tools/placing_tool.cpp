#include "widgets/canvas/tools/placing_tool.h"

#include "widgets/canvas/canvas.h"

#include <QKeyEvent>
#include <QPainter>

namespace ballpoint {

Point PlacingTool::snappedAt(QPointF position) {
    const Viewport& view = canvas_.viewport();
    return snapper_.emplace(canvas_.snapping, view, canvas_.backdrop().nodesIn(view, [](EntryId) { return true; }))
        .placed(position);
}

void PlacingTool::place(Point point) {
    next_.reset();
    append(point);
    emit canvas_.sketchChanged();
}

Pointing PlacingTool::hover(QPointF position) {
    next_ = snappedAt(position);
    canvas_.update();
    return {Qt::CrossCursor};
}

bool PlacingTool::doubleClick(QPointF position) {
    // Two quick clicks at different places are two points.
    const auto last = lastPoint();
    if (last &&
        lengthOf(canvas_.viewport().toScreen(*last) - canvas_.viewport().toScreen(snappedAt(position))) > pointReach)
        return false;
    complete();
    return true;
}

bool PlacingTool::key(const QKeyEvent& event) {
    constexpr double penStep = 20; // in pixels
    const Viewport& view = canvas_.viewport();
    const Point pen = next_.value_or(lastPoint().value_or(snappedAt(view.rect.center())));
    const int key = event.key();
    if (key == Qt::Key_Escape && !isSketching())
        canvas_.setTool(ToolKind::Select);
    else if (key == Qt::Key_Escape)
        escape();
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        complete();
    else if (key == Qt::Key_Backspace && isSketching())
        takeBack();
    else if (key == Qt::Key_Period)
        place(pen);
    else if (!wayOf(key).isNull())
        next_ = snappedAt(view.toScreen(pen) + penStep * wayOf(key));
    else
        return false;
    return true;
}

std::optional<MenuSubject> PlacingTool::aimMenu(QPointF) {
    if (!isSketching())
        return MenuSubject::Canvas;
    complete();
    return std::nullopt;
}

void PlacingTool::paint(QPainter& painter) const {
    constexpr double penRadius = 4;
    paintSketch(painter);
    if (!next_)
        return;
    painter.setPen(penOf(canvas_.theme().original, 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(canvas_.viewport().toScreen(*next_), penRadius, penRadius);
    if (snapper_)
        snapper_->paint(painter, canvas_.theme());
}

void PlacingTool::takeBack() {
    dropLast();
    emit canvas_.sketchChanged();
    canvas_.update();
}

void PlacingTool::clear() {
    while (isSketching())
        takeBack();
}

void PlacingTool::finish() {
    next_.reset();
    deliver();
    clear();
}

} // namespace ballpoint
