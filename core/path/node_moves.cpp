#include "core/path/node_moves.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/path/circular_arc.h"
#include "core/path/node_surgery.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace ballpoint {
namespace {

/// In radians. Directions that differ by less are one, but for rounding.
constexpr double sameDirection = 1e-9;

bool isLine(const NodePath& path, SegmentEnd end) {
    return path.segments[end.segment].kind == SegmentKind::Line;
}

bool isArcBetweenCorners(const NodePath& path, int segment) {
    return path.segments[segment].sweep && !path.handleAt({segment, 0});
}

/// Makes the segment a cubic, if it is none.
Point& controlAt(NodePath& path, SegmentEnd end) {
    path.segments[end.segment] = {SegmentKind::Cubic, path.cubicControls(end.segment)};
    return path.segments[end.segment].controls[end.side];
}

/// A retracted handle is drawn out a third of the way to the next node, or it could set no direction.
double reachOfHandle(const NodePath& path, SegmentEnd end) {
    const Point node = path.nodeAt(end).point;
    const double reach = length(path.cubicControls(end.segment)[end.side] - node);
    return reach > 0 ? reach : length(path.nodeAt({end.segment, 1 - end.side}).point - node) / 3;
}

/// Turns the handle across the node from `leader` to go on in its direction.
void follow(NodePath& path, SegmentEnd leader) {
    const Node& node = path.nodeAt(leader);
    const auto other = path.opposite(leader);
    if (node.kind == NodeKind::Corner || !other || isLine(path, *other))
        return;
    const Point direction = -1 * path.inwards(leader);
    if (node.kind == NodeKind::Symmetric && !isLine(path, leader))
        controlAt(path, *other) = 2 * node.point - path.cubicControls(leader.segment)[leader.side];
    else if (std::abs(angleBetween(direction, path.inwards(*other))) > sameDirection)
        controlAt(path, *other) = node.point + reachOfHandle(path, *other) * direction;
}

void moveHandle(NodePath& path, SegmentEnd end, Point to) {
    const Node& node = path.nodeAt(end);
    if (const auto other = path.opposite(end); node.kind != NodeKind::Corner && other && isLine(path, *other)) {
        const Point along = -1 * path.inwards(*other);
        // A handle that slid into its node would no longer hold the direction.
        constexpr double leastShare = 0.01;
        to = node.point + std::max(dot(to - node.point, along), leastShare * length(to - node.point)) * along;
    }
    controlAt(path, end) = to;
    follow(path, end);
}

/// The circular arc from one point through a second to a third, or the line if they lie on one.
Segment arcThrough(Point from, Point through, Point to) {
    // Short of a whole turn, whose circle has no bounds.
    constexpr double longest = 1.95 * std::numbers::pi, leastBend = 1e-4;
    const double sweep = std::clamp(2 * angleBetween(through - from, to - through), -longest, longest);
    return std::abs(sweep) < leastBend || from == to ? Segment{} : Segment{.kind = SegmentKind::Arc, .sweep = sweep};
}

void smoothen(NodePath& path, int index, NodeKind kind) {
    const auto out = path.endAt(index, 0), in = path.endAt(index, 1);
    if (!out || !in)
        return;
    Node& node = path.nodes[index];
    node.kind = kind;
    if (kind == NodeKind::Smooth && isLine(path, *out) != isLine(path, *in))
        return follow(path, isLine(path, *in) ? *in : *out);
    const Point leaving = path.inwards(*out), arriving = -1 * path.inwards(*in);
    if (kind == NodeKind::Smooth && !isLine(path, *out) && std::abs(angleBetween(arriving, leaving)) <= sameDirection)
        return;
    const Point direction = length(leaving + arriving) > sameDirection ? unit(leaving + arriving) : leftOf(leaving);
    double ahead = reachOfHandle(path, *out), behind = reachOfHandle(path, *in);
    if (kind == NodeKind::Symmetric)
        ahead = behind = (ahead + behind) / 2;
    controlAt(path, *out) = node.point + ahead * direction;
    controlAt(path, *in) = node.point - behind * direction;
}

/// Cuts the long circular arcs that `needsCut` picks into spans, for each of which a cubic can stand in.
template <class Predicate>
void cutLongArcs(NodePath& path, Predicate needsCut) {
    for (int segment = count(path.segments) - 1; segment >= 0; --segment) {
        const auto sweep = path.segments[segment].sweep;
        if (!sweep || !needsCut(segment))
            continue;
        const bool isSelected = path.isSelected(segment);
        for (int parts = quartersIn(*sweep); parts > 1; --parts) {
            Node& node = insertNode(path, {segment, (parts - 1.0) / parts});
            node.kind = NodeKind::Smooth;
            node.isSelected = isSelected;
        }
    }
}

Segment ofKind(const NodePath& path, int segment, SegmentKind kind) {
    if (kind == SegmentKind::Line)
        return {};
    if (kind != SegmentKind::Arc)
        return {SegmentKind::Cubic, path.cubicControls(segment)};
    const Point from = path.nodeAt({segment, 0}).point, to = path.nodeAt({segment, 1}).point;
    const Segment arc = arcThrough(from, path.at({segment, 0.5}), to);
    if (from == to || path.segments[segment].sweep)
        return path.segments[segment];
    return arc.sweep ? arc : Segment{.kind = SegmentKind::Arc, .sweep = -std::numbers::pi / 2};
}

} // namespace

NodePath withNodesMoved(NodePath path, Point by) {
    std::vector<int> turnedLines;
    for (int segment = 0; segment < count(path.segments); ++segment) {
        const std::array moves{path.nodeAt({segment, 0}).isSelected, path.nodeAt({segment, 1}).isSelected};
        if (moves[0] && moves[1]) {
            for (Point& control : path.segments[segment].controls)
                control += by;
        } else if (moves[0] != moves[1] && isLine(path, {segment})) {
            turnedLines.push_back(segment);
        } else if (moves[0] != moves[1] && !isArcBetweenCorners(path, segment)) {
            controlAt(path, {segment, moves[1] ? 1 : 0}) += by;
        }
    }
    for (Node& node : path.nodes)
        if (node.isSelected)
            node.point += by;
    for (const int segment : turnedLines)
        for (const int side : {0, 1})
            follow(path, {segment, side});
    return path;
}

NodePath withNodeMovedTo(NodePath path, int node, Point to) {
    const Point by = to - path.nodes[node].point;
    path = withNodesMoved(std::move(path), by);
    const Point reached = std::exchange(path.nodes[node].point, to);
    for (const int side : {0, 1}) // a retracted handle stays so
        if (const auto end = path.endAt(node, side); end && path.segments[end->segment].controls[side] == reached)
            path.segments[end->segment].controls[side] = to;
    return path;
}

NodePath withHandleMoved(NodePath path, SegmentEnd end, Point to) {
    moveHandle(path, end, to);
    return path;
}

NodePath withSegmentBent(NodePath path, PathPlace place, Point by) {
    const int segment = place.segment;
    if (isArcBetweenCorners(path, segment)) {
        path.segments[segment] =
            arcThrough(path.nodeAt({segment, 0}).point, path.at(place) + by, path.nodeAt({segment, 1}).point);
        return path;
    }
    // The least move of the two handles that carries the place along. Nearer a node it would grow without bound.
    constexpr double margin = 0.1;
    const double t = std::clamp(place.share, margin, 1 - margin);
    const std::array pulls{3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t)};
    const auto controls = path.cubicControls(segment);
    for (const int side : {0, 1})
        moveHandle(path, {segment, side},
                   controls[side] + pulls[side] / (pulls[0] * pulls[0] + pulls[1] * pulls[1]) * by);
    return path;
}

NodePath withNodeKind(NodePath path, NodeKind kind) {
    if (kind != NodeKind::Corner)
        cutLongArcs(path, [&](int segment) {
            return path.nodeAt({segment, 0}).isSelected || path.nodeAt({segment, 1}).isSelected;
        });
    for (const int index : path.selectedNodes()) {
        if (kind == NodeKind::Corner)
            path.nodes[index].kind = kind;
        else
            smoothen(path, index, kind);
    }
    return path;
}

NodePath withSegmentKind(NodePath path, SegmentKind kind) {
    if (kind == SegmentKind::Cubic)
        cutLongArcs(path, [&](int segment) { return path.isSelected(segment); });
    for (int segment = 0; segment < count(path.segments); ++segment)
        if (path.isSelected(segment))
            path.segments[segment] = ofKind(path, segment, kind);
    settleNodeKinds(path);
    cutLongArcs(path, [&](int segment) { return !isArcBetweenCorners(path, segment); });
    return path;
}

} // namespace ballpoint
