#include "widgets/canvas/snapping.h"

#include "core/base/support.h"
#include "widgets/scene/flatten.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// In pixels.
constexpr double snapReach = 6, markRadius = 8;
/// With more in view, nearly every place is near one, and a drag would only stutter.
constexpr int mostNodes = 4000;

} // namespace

Snapper::Snapper(Snapping snapping, const Viewport& view, std::vector<Point> nodes)
    : view_(view), step_(snapping.toGrid ? view.snapStep() : view.finestStep()) {
    if (snapping.toNodes && count(nodes) <= mostNodes)
        nodes_ = std::move(nodes);
}

Point Snapper::placed(QPointF position) {
    caught_.reset();
    double least = snapReach;
    for (const Point node : nodes_) {
        const double distance = lengthOf(view_.toScreen(node) - position);
        if (distance < least)
            caught_ = node;
        least = std::min(least, distance);
    }
    const Point point = caught_.value_or(snapped(view_.toWorld(position), step_));
    return {point.x, point.y};
}

Point Snapper::dragged(Point start, const Drag& drag) {
    const Point move = moveOf(drag, view_);
    Point end = placed(view_.toScreen(start + move));
    for (const int axis : {0, 1})
        if (move[axis] == 0 && (drag.locksAxis || (!caught_ && step_ == view_.finestStep())))
            end[axis] = start[axis];
    return end;
}

void Snapper::paint(QPainter& painter, const Theme& theme) const {
    if (!caught_)
        return;
    const QPointF at = view_.toScreen(*caught_);
    painter.setPen(penOf(theme.accent, 1.5));
    for (const QPointF arm : {QPointF(markRadius, markRadius), QPointF(markRadius, -markRadius)})
        painter.drawLine(at - arm, at + arm);
}

} // namespace ballpoint
