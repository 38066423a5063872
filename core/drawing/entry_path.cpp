#include "core/drawing/entry_path.h"

#include "core/base/support.h"
#include "core/path/node_surgery.h"
#include "core/path/segment.h"
#include "core/shape/evaluator.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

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
    if (isFrom<ModelOrigin>(entry.origin)) // its trims refer to its parameters
        return std::nullopt;
    auto path = nodePathOf(entry.shape);
    if (path)
        for (const double t : entry.pins)
            pin(*path, entry.shape, t);
    return path;
}

void setPath(Entry& entry, NodePath path) {
    const auto points = controlPoints(entry.shape);
    // A loop that its file leaves without a closing command stays so.
    const bool wasLoop = !points.empty() && points.front() == points.back() && !hasPartedEnds(entry.shape);
    if (auto* svg = std::get_if<SvgOrigin>(&entry.origin); svg && !(wasLoop && path.isClosed()))
        svg->hasClosePath = path.isClosed();
    if (isFrom<TableOrigin>(entry.origin))
        entry.origin = TableOrigin{};
    settleNodeKinds(path);
    entry.shape = pathOf(path);
    setPins(entry, path);
}

void setPins(Entry& entry, const NodePath& path) {
    entry.pins.clear();
    for (const Node& node : path.nodes)
        if (node.isPinned)
            entry.pins.push_back(node.parameter);
}

void setPath(Entry& entry, Path path) {
    if (!entry.pins.empty())
        for (const Evaluator curve(entry.shape); double& t : entry.pins)
            t = parameterOnPath(curve.breaks(), t);
    entry.shape = std::move(path);
}

} // namespace ballpoint
