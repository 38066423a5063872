#include "core/drawing/entry_path.h"

#include "core/base/support.h"
#include "core/path/node_surgery.h"
#include "core/path/segment.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

void pin(NodePath& path, const Shape& shape, double t) {
    const Interval range = parameterRange(shape);
    const double noise = pinNoise * range.width();
    const auto after = std::ranges::upper_bound(path.nodes, t + noise, {}, &Node::parameter);
    const int index = std::max(0, static_cast<int>(after - path.nodes.begin()) - 1);
    if (t - path.nodes[index].parameter <= noise || index == count(path.segments)) {
        path.nodes[index].isPinned = true;
    } else if (t >= range.high - noise) {
        path.nodes.front().isPinned = true; // the end of a loop
    } else {
        Node& node = insertNode(path, {index, path.nearestShare(index, pointAt(shape, t))});
        node.isPinned = true;
        node.parameter = t;
    }
}

} // namespace

std::optional<NodePath> pathOf(const Entry& entry) {
    if (entry.source.part != 0) // its trims refer to its parameters
        return std::nullopt;
    auto path = nodePathOf(entry.shape, entry.segments, entry.source.endsParted ? Closing::Apart : Closing::Loop);
    if (path)
        for (const double t : entry.pins)
            pin(*path, entry.shape, t);
    return path;
}

void setPath(Entry& entry, NodePath path) {
    Source& source = entry.source;
    const auto points = controlPoints(entry.shape);
    // A loop that its file leaves without a closing command stays so.
    if (!path.isClosed() || source.endsParted || points.empty() || points.front() != points.back())
        source.closed = path.isClosed();
    source.endsParted = !path.isClosed() && path.nodes.front().point == path.nodes.back().point;
    source.tablePoints.clear();
    settleNodeKinds(path);
    auto [shape, marks] = shapeOf(path);
    entry.shape = std::move(shape);
    entry.segments = std::move(marks);
    setPins(entry, path);
}

void setPins(Entry& entry, const NodePath& path) {
    entry.pins.clear();
    for (const Node& node : path.nodes)
        if (node.isPinned)
            entry.pins.push_back(node.parameter);
}

} // namespace ballpoint
