#include "core/path/node_surgery.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/path/circular_arc.h"
#include "core/path/node_moves.h"
#include "core/path/single_cubic.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The whole turn of segments that are parts of one circle, if one arc can take their place.
std::optional<double> commonSweep(const NodePath& path, const std::vector<int>& run) {
    // As a share of the radius: what rounding leaves of two centres that are one.
    constexpr double sameCentre = 1e-6;
    std::optional<CircularArc> first;
    double total = 0;
    for (const int segment : run) {
        const auto sweep = path.segments[segment].sweep;
        if (!sweep)
            return std::nullopt;
        const CircularArc arc{path.nodeAt({segment, 0}).point, path.nodeAt({segment, 1}).point, *sweep};
        first = first.value_or(arc);
        if (*sweep * first->sweep < 0 || !(length(arc.centre() - first->centre()) <= sameCentre * arc.radius()))
            return std::nullopt;
        total += *sweep;
    }
    const bool isBetweenCorners =
        path.nodeAt({run.front(), 0}).kind == NodeKind::Corner && path.nodeAt({run.back(), 1}).kind == NodeKind::Corner;
    const bool suits = isBetweenCorners ? std::abs(total) < fullTurn : quartersIn(total) == 1;
    return suits ? std::optional(total) : std::nullopt;
}

Segment segmentInPlaceOf(const NodePath& path, const std::vector<int>& run) {
    if (run.size() == 1)
        return path.segments[run.front()];
    if (std::ranges::all_of(run, [&](int segment) { return path.segments[segment].kind == SegmentKind::Line; }))
        return {};
    if (const auto sweep = commonSweep(path, run))
        return {.kind = SegmentKind::Arc, .sweep = sweep};
    // Enough to show the two lengths that are sought, however few or many the segments.
    constexpr int leastSamples = 32;
    const int perSegment = leastSamples / count(run) + 2;
    std::vector<Point> samples;
    for (const int segment : run)
        for (int k = 0; k < perSegment; ++k)
            samples.push_back(path.at({segment, 1.0 * k / perSegment}));
    samples.push_back(path.nodeAt({run.back(), 1}).point);
    return {SegmentKind::Cubic, cubicAlong(samples, {path.inwards({run.front(), 0}), path.inwards({run.back(), 1})})};
}

/// The open paths between the nodes at which `cutsAt` holds, without the segments that `drops` picks.
template <class CutsAt, class Drops>
std::vector<NodePath> cutApart(const NodePath& path, CutsAt cutsAt, Drops drops) {
    const int segments = count(path.segments);
    int start = 0;
    while (path.isClosed() && start < segments && !cutsAt(start))
        ++start;
    if (start == segments)
        return {path};
    std::vector<NodePath> parts;
    for (int k = 0; k < segments; ++k) {
        const int segment = (start + k) % segments;
        if (drops(segment))
            continue;
        if (k == 0 || cutsAt(segment))
            parts.push_back({{path.nodes[segment]}});
        parts.back().segments.push_back(path.segments[segment]);
        parts.back().nodes.push_back(path.nodeAt({segment, 1}));
    }
    for (NodePath& part : parts) {
        part.nodes.back().isSelected = false;
        settleNodeKinds(part);
    }
    return parts;
}

NodePath withEndAt(NodePath path, int node, Point to) {
    path.select({node});
    return path.nodes[node].point == to ? path : withNodeMovedTo(std::move(path), node, to);
}

} // namespace

Node& insertNode(NodePath& path, PathPlace place) {
    const auto [index, share] = place;
    Segment first = path.segments[index], second = first;
    Node node{path.at(place), first.kind == SegmentKind::Line ? NodeKind::Corner : NodeKind::Smooth};
    if (const auto sweep = first.sweep) {
        first.sweep = share * *sweep;
        second.sweep = (1 - share) * *sweep;
        if (quartersIn(std::max(share, 1 - share) * *sweep) > 1)
            node.kind = NodeKind::Corner; // see Segment::sweep
    } else if (first.kind != SegmentKind::Line) {
        const auto [before, after] = subdivide(path.piecesOf(index).front(), share);
        first = segmentFor(first.kind, before);
        second = segmentFor(second.kind, after);
    }
    path.segments[index] = first;
    path.segments.insert(path.segments.begin() + index + 1, second);
    return *path.nodes.insert(path.nodes.begin() + index + 1, node);
}

NodePath withNodesInserted(NodePath path) {
    std::vector<int> segments;
    for (int segment = 0; segment < count(path.segments); ++segment)
        if (path.isSelected(segment))
            segments.push_back(segment);
    if (segments.empty()) {
        segments = mapped(path.selectedNodes(), [&](int node) { return std::min(node, count(path.segments) - 1); });
        path.select({});
    }
    std::ranges::reverse(segments);
    for (const int segment : segments)
        insertNode(path, {segment, 0.5}).isSelected = true;
    return path;
}

NodePath withNodesDeleted(const NodePath& path) {
    std::vector<int> kept;
    for (int index = 0; index < count(path.nodes); ++index)
        if (!path.nodes[index].isSelected)
            kept.push_back(index);
    if (kept.size() < 2)
        return {};
    NodePath result{mapped(kept, [&](int index) { return path.nodes[index]; })};
    for (int k = 0; k < count(kept) - (path.isClosed() ? 0 : 1); ++k) {
        std::vector<int> run;
        for (int segment = kept[k]; segment != kept[(k + 1) % count(kept)]; segment = path.nodeIndex({segment, 1}))
            run.push_back(segment);
        result.segments.push_back(segmentInPlaceOf(path, run));
    }
    settleNodeKinds(result);
    return result;
}

std::vector<NodePath> splitAtNodes(const NodePath& path) {
    return cutApart(
        path, [&](int node) { return path.nodes[node].isSelected; }, [](int) { return false; });
}

std::vector<NodePath> withoutSegments(const NodePath& path) {
    const auto followsGap = [&](int node) {
        const auto before = path.endAt(node, 1);
        return before && path.isSelected(before->segment);
    };
    return cutApart(path, followsGap, [&](int segment) { return path.isSelected(segment); });
}

NodePath closed(NodePath path, Joining joining) {
    const Point start = path.nodes.front().point, end = path.nodes.back().point;
    // A lone segment whose ends met would be a dot.
    if (start != end && (joining == Joining::Bridging || path.segments.size() == 1)) {
        path.segments.emplace_back();
        return path;
    }
    const int last = count(path.nodes) - 1;
    path = withEndAt(withEndAt(std::move(path), last, 0.5 * (start + end)), 0, 0.5 * (start + end));
    path.nodes.front().isPinned |= path.nodes.back().isPinned;
    path.nodes.pop_back();
    path.nodes.front().kind = NodeKind::Smooth;
    settleNodeKinds(path);
    return path;
}

NodePath joined(NodePath first, const NodePath& second, Joining joining) {
    const Point end = first.nodes.back().point, start = second.nodes.front().point;
    NodePath rest = second;
    if (start != end && joining == Joining::Bridging) {
        first.segments.emplace_back();
    } else {
        const int last = count(first.nodes) - 1;
        first = withEndAt(std::move(first), last, 0.5 * (start + end));
        rest = withEndAt(std::move(rest), 0, 0.5 * (start + end));
        rest.nodes.front().isPinned |= first.nodes.back().isPinned;
        rest.nodes.front().kind = NodeKind::Smooth;
        first.nodes.pop_back();
    }
    first.nodes.insert(first.nodes.end(), rest.nodes.begin(), rest.nodes.end());
    first.segments.insert(first.segments.end(), rest.segments.begin(), rest.segments.end());
    settleNodeKinds(first);
    return first;
}

Segment reversed(Segment segment) {
    std::swap(segment.controls[0], segment.controls[1]);
    if (segment.sweep)
        segment.sweep = -*segment.sweep;
    return segment;
}

NodePath reversed(NodePath path) {
    std::reverse(path.nodes.begin() + (path.isClosed() ? 1 : 0), path.nodes.end());
    std::ranges::reverse(path.segments);
    for (Segment& segment : path.segments)
        segment = reversed(segment);
    return path;
}

} // namespace ballpoint
