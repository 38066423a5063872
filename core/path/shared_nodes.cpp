#include "core/path/shared_nodes.h"

#include "core/base/support.h"
#include "core/path/node_moves.h"
#include "core/path/node_surgery.h"
#include "core/shape/path_spans.h"

#include <map>
#include <utility>

namespace ballpoint {
namespace {

auto formOf(const NodePath& path, int k) {
    const Segment& own = path.segments[k];
    return std::tie(path.nodeAt({k, 0}).point, path.nodeAt({k, 1}).point, own.kind, own.controls, own.sweep);
}

} // namespace

BorderEdit::BorderEdit(const NodePath& before, const NodePath& after, double snap)
    : before_(before), after_(after), snap_(snap) {
    if (before.isClosed() != after.isClosed())
        return;
    if (before.segments.size() != after.segments.size()) {
        findSplice();
    } else {
        for (int k = 0; k < count(before.segments); ++k)
            if (formOf(before, k) != formOf(after, k))
                changed_.push_back(k);
        std::ranges::sort(changed_, {}, [&](int k) { return before.nodes[k].point.x; });
    }
    for (const int k : changed_)
        box_.include(inPlane(before.nodes[k].point));
    box_ = box_.widened(snap);
}

void BorderEdit::findSplice() {
    // A closed path that loses its first node starts further on.
    const auto start = std::ranges::find(before_.nodes, after_.nodes.front().point, &Node::point);
    const int size = count(before_.segments),
              turn = before_.isClosed() ? static_cast<int>(start - before_.nodes.begin()) : 0;
    const auto old = [=](int k) { return (k + turn) % size; };
    int first = 0, oldEnd = size, newEnd = count(after_.segments);
    while (first < std::min(oldEnd, newEnd) && formOf(before_, old(first)) == formOf(after_, first))
        ++first;
    for (; first < std::min(oldEnd, newEnd) && formOf(before_, old(oldEnd - 1)) == formOf(after_, newEnd - 1); --newEnd)
        --oldEnd;
    if (first == std::min(oldEnd, newEnd) || before_.nodes[old(first)].point != after_.nodes[first].point ||
        before_.nodeAt({old(oldEnd - 1), 1}).point != after_.nodeAt({newEnd - 1, 1}).point)
        return;
    for (int k = first; k < oldEnd; ++k)
        changed_.push_back(old(k));
    for (int k = first; k < newEnd; ++k)
        replacing_.push_back(k);
}

bool BorderEdit::isSame(const NodePath& other, SegmentEnd start, int k) const {
    return length(other.nodeAt(start).point - before_.nodes[k].point) <= snap_ &&
           length(other.nodeAt({start.segment, 1 - start.side}).point - before_.nodeAt({k, 1}).point) <= snap_ &&
           length(other.at({start.segment, 0.5}) - before_.at({k, 0.5})) <= snap_;
}

std::optional<SegmentEnd> BorderEdit::runIn(const NodePath& other) const {
    const int size = count(other.segments), run = count(changed_);
    for (int first = 0; run <= size && first + (other.isClosed() ? 1 : run) <= size; ++first) {
        for (const int side : {0, 1}) {
            int k = 0;
            while (k < run && isSame(other, {(first + k) % size, side}, changed_[side == 0 ? k : run - 1 - k]))
                ++k;
            if (k == run)
                return SegmentEnd{first, side};
        }
    }
    return std::nullopt;
}

NodePath BorderEdit::spliced(NodePath other, SegmentEnd start) const {
    auto [first, side] = start;
    const int run = count(changed_);
    if (first + run > count(other.segments)) {
        std::ranges::rotate(other.nodes, other.nodes.begin() + first);
        std::ranges::rotate(other.segments, other.segments.begin() + std::exchange(first, 0));
    }
    auto node = other.nodes.erase(other.nodes.begin() + first + 1, other.nodes.begin() + first + run);
    auto segment = other.segments.erase(other.segments.begin() + first, other.segments.begin() + first + run);
    for (const int own : replacing_) {
        const Segment& added = after_.segments[own];
        segment = other.segments.insert(segment, side == 0 ? added : reversed(added)) + (1 - side);
        if (own != replacing_.front())
            node = other.nodes.insert(node, {after_.nodes[own].point, after_.nodes[own].kind}) + (1 - side);
    }
    return other;
}

bool BorderEdit::mayConcern(const Path& other) const {
    return std::ranges::any_of(other.points, [this](PlanePoint point) { return box_.meets({point, point}); });
}

template <class Visit>
void BorderEdit::forEachLeaving(Point point, Visit visit) const {
    const auto xOf = [this](int k) { return before_.nodes[k].point.x; };
    for (auto k = std::ranges::lower_bound(changed_, point.x - snap_, {}, xOf);
         k != changed_.end() && xOf(*k) <= point.x + snap_; ++k)
        visit(*k);
}

std::optional<NodePath> BorderEdit::followedBy(NodePath other) const {
    if (replacing_.empty())
        return moved(std::move(other));
    const auto start = runIn(other);
    return start ? std::optional(spliced(std::move(other), *start)) : std::nullopt;
}

std::optional<NodePath> BorderEdit::moved(NodePath other) const {
    std::map<int, Segment> segments;
    std::map<int, Point> nodes;
    for (int own = 0; own < count(other.segments); ++own) {
        for (const int start : {0, 1}) {
            forEachLeaving(other.nodeAt({own, start}).point, [&](int k) {
                if (!isSame(other, {own, start}, k))
                    return;
                segments[own] = start == 0 ? after_.segments[k] : reversed(after_.segments[k]);
                for (const int side : {0, 1})
                    if (const Point to = after_.nodeAt({k, side}).point; to != before_.nodeAt({k, side}).point)
                        nodes[other.nodeIndex({own, side ^ start})] = to;
            });
        }
    }
    if (segments.empty())
        return std::nullopt;
    // Its own segments beside the border follow as they would in a drag.
    if (!nodes.empty()) {
        other.select(mapped(nodes, [](const auto& own) { return own.first; }));
        other = withNodeMovedTo(std::move(other), nodes.begin()->first, nodes.begin()->second);
    }
    for (const auto& [node, to] : nodes)
        other.nodes[node].point = to;
    for (const auto& [own, segment] : segments)
        other.segments[own] = segment;
    return other;
}

} // namespace ballpoint
