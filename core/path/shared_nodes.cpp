#include "core/path/shared_nodes.h"

#include "core/base/support.h"
#include "core/path/node_moves.h"
#include "core/shape/path_spans.h"

#include <map>

namespace ballpoint {
namespace {

Segment turnedRound(Segment segment) {
    std::swap(segment.controls[0], segment.controls[1]);
    if (segment.sweep)
        segment.sweep = -*segment.sweep;
    return segment;
}

} // namespace

BorderEdit::BorderEdit(const NodePath& before, const NodePath& after, double snap)
    : before_(before), after_(after), snap_(snap) {
    if (before.nodes.size() != after.nodes.size() || before.segments.size() != after.segments.size())
        return;
    const auto formOf = [](const NodePath& path, int k) {
        const Segment& own = path.segments[k];
        return std::tie(path.nodeAt({k, 0}).point, path.nodeAt({k, 1}).point, own.kind, own.controls, own.sweep);
    };
    for (int k = 0; k < count(before.segments); ++k) {
        if (formOf(before, k) == formOf(after, k))
            continue;
        changed_.push_back(k);
        box_.include(inPlane(before.nodeAt({k, 0}).point));
    }
    box_ = box_.widened(snap);
    std::ranges::sort(changed_, {}, [&](int k) { return before.nodes[k].point.x; });
}

bool BorderEdit::mayConcern(const Path& other) const {
    return std::ranges::any_of(other.points, [this](PlanePoint point) { return box_.meets({point, point}); });
}

template <class Visit>
void BorderEdit::forEachLeaving(Point point, Visit visit) const {
    const auto xOf = [this](int k) { return before_.nodes[k].point.x; };
    for (auto k = std::ranges::lower_bound(changed_, point.x - snap_, {}, xOf);
         k != changed_.end() && xOf(*k) <= point.x + snap_; ++k)
        if (length(before_.nodes[*k].point - point) <= snap_)
            visit(*k);
}

std::optional<NodePath> BorderEdit::followedBy(NodePath other) const {
    std::map<int, Segment> segments;
    std::map<int, Point> moved;
    for (int own = 0; own < count(other.segments); ++own) {
        for (const int start : {0, 1}) {
            forEachLeaving(other.nodeAt({own, start}).point, [&](int k) {
                if (length(other.nodeAt({own, 1 - start}).point - before_.nodeAt({k, 1}).point) > snap_ ||
                    length(other.at({own, 0.5}) - before_.at({k, 0.5})) > snap_)
                    return;
                segments[own] = start == 0 ? after_.segments[k] : turnedRound(after_.segments[k]);
                for (const int side : {0, 1})
                    if (const Point to = after_.nodeAt({k, side}).point; to != before_.nodeAt({k, side}).point)
                        moved[other.nodeIndex({own, side ^ start})] = to;
            });
        }
    }
    if (segments.empty())
        return std::nullopt;
    // Its own segments beside the border follow as they would in a drag.
    if (!moved.empty()) {
        other.select(mapped(moved, [](const auto& own) { return own.first; }));
        other = withNodeMovedTo(std::move(other), moved.begin()->first, moved.begin()->second);
    }
    for (const auto& [node, to] : moved)
        other.nodes[node].point = to;
    for (const auto& [own, segment] : segments)
        other.segments[own] = segment;
    return other;
}

} // namespace ballpoint
