#include "widgets/scene/node_handles.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "widgets/scene/flatten.h"
#include "widgets/scene/handles.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// In pixels.
constexpr double segmentReach = 8, nodeRadius = 4, handleRadius = 5, pinRadius = 7.5;
/// With more than this in view, full marks would bury the path and cost a drag its frames.
constexpr int mostFullMarks = 250;

std::optional<PathHit> segmentAt(const std::vector<EntryPath>& paths, const Viewport& view, QPointF position) {
    const Point pointer = view.toWorld(position);
    std::optional<PathHit> nearest;
    double least = segmentReach / view.scale;
    for (int index = 0; index < count(paths); ++index) {
        const NodePath& path = paths[index].path;
        for (int segment = 0; segment < count(path.segments); ++segment) {
            const auto mayBeNear = [&](const Curve& piece) {
                const Box box = boundsOf(piece.points), around = including(box, {pointer.x, pointer.y});
                return length(around.size() - box.size()) < least;
            };
            if (std::ranges::none_of(path.piecesOf(segment), mayBeNear))
                continue;
            const PathPlace place{segment, path.nearestShare(segment, pointer)};
            if (const double distance = lengthOf(view.toScreen(path.at(place)) - position) / view.scale;
                distance < least) {
                nearest = {.part = PathHit::Part::Segment, .path = index, .place = place};
                least = distance;
            }
        }
    }
    return nearest;
}

/// An arrowhead on the first segment says which way the path runs.
void paintDirection(QPainter& painter, const NodePath& path, const Viewport& view, const Theme& theme) {
    constexpr double ahead = 0.01, size = 4;
    if (path.segments.empty())
        return;
    const QPointF at = view.toScreen(path.at({0, 0.5})), step = view.toScreen(path.at({0, 0.5 + ahead})) - at;
    if (lengthOf(step) < 8 * size * ahead || !view.rect.contains(at)) // it would bury so short a segment
        return;
    const QPointF back = -size * theme.weight / lengthOf(step) * step, across(back.y(), -back.x());
    stroke(painter, {QPolygonF({at + back + across, at, at + back - across})},
           penOf(theme.original, 1.2 * theme.weight));
}

void paintNode(QPainter& painter, const Node& node, QPointF at, const Theme& theme) {
    const double radius = nodeRadius * theme.weight;
    painter.setPen(penOf(node.isSelected ? QColor(Qt::white) : theme.original, 1.2 * theme.weight));
    painter.setBrush(node.isSelected ? theme.original : QColor(Qt::white));
    const double size = node.isSelected ? radius + 1 : radius;
    if (node.kind == NodeKind::Corner)
        painter.drawRect(QRectF(at - QPointF(size, size), at + QPointF(size, size)));
    else
        painter.drawEllipse(at, size + 0.5, size + 0.5);
    if (node.kind == NodeKind::Symmetric)
        painter.drawPoint(at);
}

} // namespace

std::vector<std::pair<SegmentEnd, Point>> shownHandles(const NodePath& path) {
    std::vector<std::pair<SegmentEnd, Point>> handles;
    for (int segment = 0; segment < count(path.segments); ++segment) {
        if (!path.nodeAt({segment, 0}).isSelected && !path.nodeAt({segment, 1}).isSelected)
            continue;
        for (const SegmentEnd end : {SegmentEnd{segment, 0}, SegmentEnd{segment, 1}})
            if (const auto handle = path.handleAt(end); handle && *handle != path.nodeAt(end).point)
                handles.emplace_back(end, *handle);
    }
    return count(handles) > mostFullMarks ? decltype(handles)() : handles;
}

std::optional<PathHit> hitAt(const std::vector<EntryPath>& paths, const Viewport& view, QPointF position) {
    // In pixels. Of marks that lie together, a selected node comes first, then any node, then a handle.
    constexpr double headStart = 1;
    std::optional<PathHit> nearest;
    double least = pointReach;
    const auto offer = [&](Point point, double handicap, const PathHit& hit) {
        if (const double distance = lengthOf(view.toScreen(point) - position) + handicap; distance < least) {
            nearest = hit;
            least = distance;
        }
    };
    for (int index = 0; index < count(paths); ++index) {
        const NodePath& path = paths[index].path;
        for (int node = 0; node < count(path.nodes); ++node)
            offer(path.nodes[node].point, path.nodes[node].isSelected ? -headStart : 0, {.path = index, .node = node});
        for (const auto& [end, handle] : shownHandles(path))
            offer(handle, headStart, {.part = PathHit::Part::Handle, .path = index, .handle = end});
    }
    return nearest ? nearest : segmentAt(paths, view, position);
}

void paintHandle(QPainter& painter, Point node, Point handle, const Viewport& view, const Theme& theme) {
    const QPointF at = view.toScreen(handle), across(handleRadius * theme.weight, 0), down(0, across.x());
    stroke(painter, clipped({view.toScreen(node), at}, view.rect), penOf(theme.original, theme.weight));
    painter.setPen(penOf(Qt::white, 1));
    painter.setBrush(theme.original);
    if (handle != node && view.rect.contains(at))
        painter.drawConvexPolygon(QPolygonF({at - across, at - down, at + across, at + down}));
}

void paintNodes(QPainter& painter, const NodePath& path, const Viewport& view, const Theme& theme) {
    const QRectF near = view.rect.adjusted(-pinRadius, -pinRadius, pinRadius, pinRadius);
    paintDirection(painter, path, view, theme);
    for (const auto& [end, handle] : shownHandles(path))
        paintHandle(painter, path.nodeAt(end).point, handle, view, theme);
    const auto isNear = [&](const Node& node) { return near.contains(view.toScreen(node.point)); };
    const bool isCrowded = std::ranges::count_if(path.nodes, isNear) > mostFullMarks;
    const bool hasFewSelected = std::ranges::count(path.nodes, true, &Node::isSelected) <= mostFullMarks;
    for (const bool selected : {false, true}) {
        for (const Node& node : path.nodes) {
            if (node.isSelected != selected || !isNear(node))
                continue;
            const QPointF at = view.toScreen(node.point);
            if (node.isPinned) {
                painter.setPen(penOf(theme.accent, 2 * theme.weight));
                painter.setBrush(Qt::NoBrush);
                painter.drawEllipse(at, pinRadius * theme.weight, pinRadius * theme.weight);
            }
            if (const int half = selected ? 2 : 1; isCrowded && !(selected && hasFewSelected))
                painter.fillRect(QRect(at.toPoint() - QPoint(half, half), at.toPoint() + QPoint(half, half)),
                                 theme.original);
            else
                paintNode(painter, node, at, theme);
        }
    }
    painter.setBrush(Qt::NoBrush);
}

} // namespace ballpoint
