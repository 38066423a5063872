#include "core/path/nodes.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/path/circular_arc.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// Whether it has several pieces, each with control points of its own, that start where the one before ends.
bool isInWholePieces(const Spline& spline) {
    const int pieces = count(bspline::breaks(spline.knots, spline.degree)) - 1;
    return pieces > 1 && count(spline.points) == pieces * spline.degree + 1 &&
           bspline::isClampedAtStart(spline.knots, spline.degree) &&
           bspline::isClampedAtEnd(spline.knots, spline.degree);
}

Segment segmentOf(const Span& span) {
    Segment segment = segmentFor(span.kind.value_or(SegmentKind::Line), span.piece.curve);
    if (const auto circular = circularArcOf({&span, 1}))
        segment.sweep = circular->arc.sweep;
    return segment;
}

CircularArc arcOf(const NodePath& path, int segment) {
    return {path.nodeAt({segment, 0}).point, path.nodeAt({segment, 1}).point, path.segments[segment].sweep.value_or(0)};
}

NodeKind borneKind(const NodePath& path, int index) {
    // Transforms and a file's digits set the lengths of two handles this far apart, as a share of them.
    constexpr double sameLength = 1e-6;
    const Node& node = path.nodes[index];
    const auto leaving = path.endAt(index, 0), arriving = path.endAt(index, 1);
    if (node.kind == NodeKind::Corner || !leaving || !arriving)
        return NodeKind::Corner;
    const auto out = path.handleAt(*leaving), in = path.handleAt(*arriving);
    if ((!out && !in) || -dot(path.inwards(*leaving), path.inwards(*arriving)) < std::cos(visibleAngle))
        return NodeKind::Corner;
    const bool mirrors = out && in && length(*out + *in - 2 * node.point) <= sameLength * length(*out - *in);
    return mirrors ? node.kind : NodeKind::Smooth;
}

std::optional<NodePath> nodesOf(std::span<const Span> spans, const Path& path) {
    if (!highestDegree(spans) || std::ranges::any_of(path.segments, &PathSegment::startsApart))
        return std::nullopt;
    NodePath nodes;
    for (int first = 0, end = 0; first < count(spans); first = end) {
        end = endOfSegment(spans, first);
        const bool isBetweenCorners =
            spans[first].node == NodeKind::Corner && spans[end % count(spans)].node == NodeKind::Corner;
        const auto whole =
            end - first > 1 && isBetweenCorners ? circularArcOf(spans.subspan(first, end - first)) : std::nullopt;
        for (const Span& span : spans.subspan(first, whole ? 1 : end - first)) {
            nodes.nodes.push_back(
                {.point = span.piece.curve.points.front(), .kind = span.node, .parameter = span.piece.range.low});
            nodes.segments.push_back(whole ? Segment{.kind = SegmentKind::Arc, .sweep = whole->arc.sweep}
                                           : segmentOf(span));
        }
    }
    if (!path.isClosed)
        nodes.nodes.push_back({.point = inSpace(path.points.back()), .parameter = spans.back().piece.range.high});
    settleNodeKinds(nodes);
    return nodes;
}

} // namespace

Segment segmentFor(SegmentKind kind, const Curve& piece) {
    if (kind == SegmentKind::Line)
        return {};
    return {kind,
            {piece.points[1], piece.points[piece.points.size() - 2]},
            kind == SegmentKind::Arc ? middleWeight(piece) : 1};
}

int NodePath::nodeIndex(SegmentEnd end) const {
    return (end.segment + end.side) % count(nodes);
}

std::optional<SegmentEnd> NodePath::endAt(int node, int side) const {
    const int segment = (node - side + count(nodes)) % count(nodes);
    return segment < count(segments) ? std::optional(SegmentEnd{segment, side}) : std::nullopt;
}

std::optional<SegmentEnd> NodePath::opposite(SegmentEnd end) const {
    return endAt(nodeIndex(end), 1 - end.side);
}

bool NodePath::isSelected(int segment) const {
    return nodeAt({segment, 0}).isSelected && nodeAt({segment, 1}).isSelected;
}

bool NodePath::hasSelectedNodes() const {
    return std::ranges::any_of(nodes, &Node::isSelected);
}

bool NodePath::hasSelectedSegments() const {
    for (int segment = 0; segment < count(segments); ++segment)
        if (isSelected(segment))
            return true;
    return false;
}

std::vector<int> NodePath::selectedNodes() const {
    std::vector<int> indices;
    for (int index = 0; index < count(nodes); ++index)
        if (nodes[index].isSelected)
            indices.push_back(index);
    return indices;
}

void NodePath::select(const std::vector<int>& indices) {
    for (Node& node : nodes)
        node.isSelected = false;
    for (const int index : indices)
        if (index < count(nodes))
            nodes[index].isSelected = true;
}

std::vector<Curve> NodePath::piecesOf(int segment) const {
    const auto& [kind, controls, weight, sweep] = segments[segment];
    const Point from = nodeAt({segment, 0}).point, to = nodeAt({segment, 1}).point;
    if (sweep)
        return arcOf(*this, segment).pieces(quartersIn(*sweep));
    switch (kind) {
    case SegmentKind::Quadratic: return {{{}, {from, controls[0], to}}};
    case SegmentKind::Cubic: return {{{}, {from, controls[0], controls[1], to}}};
    case SegmentKind::Arc: return {{{}, {from, controls[0], to}, {1, weight, 1}}};
    case SegmentKind::Line: break;
    }
    return {{{}, {from, to}}};
}

Point NodePath::at(PathPlace place) const {
    return segments[place.segment].sweep ? arcOf(*this, place.segment).at(place.share)
                                         : pointAt(piecesOf(place.segment).front(), place.share);
}

Point NodePath::inwards(SegmentEnd end) const {
    const auto& [kind, controls, weight, sweep] = segments[end.segment];
    const Point own = nodeAt(end).point, other = nodeAt({end.segment, 1 - end.side}).point;
    if (sweep)
        return turnedBy(turnOf((end.side - 0.5) * *sweep), unit(other - own));
    if (kind != SegmentKind::Line)
        for (const Point control : {controls[end.side], controls[1 - end.side]})
            if (control != own)
                return unit(control - own);
    return unit(other - own);
}

std::array<Point, 2> NodePath::cubicControls(int segment) const {
    if (segments[segment].kind == SegmentKind::Cubic)
        return segments[segment].controls;
    const Curve piece = segments[segment].sweep ? arcOf(*this, segment).pieces(1).front() : piecesOf(segment).front();
    const Point from = piece.points.front(), to = piece.points.back();
    if (piece.points.size() == 2)
        return {from + (to - from) / 3, to + (from - to) / 3};
    // The cubic that shares the conic's ends, their tangents and its middle.
    const double weight = piece.weights.empty() ? 1 : piece.weights[1], reach = 4 * weight / (3 * (1 + weight));
    return {from + reach * (piece.points[1] - from), to + reach * (piece.points[1] - to)};
}

std::optional<Point> NodePath::handleAt(SegmentEnd end) const {
    const Segment& segment = segments[end.segment];
    const auto isCorner = [&](int side) { return nodeAt({end.segment, side}).kind == NodeKind::Corner; };
    if (segment.kind == SegmentKind::Line || (segment.sweep && isCorner(0) && isCorner(1)))
        return std::nullopt;
    return cubicControls(end.segment)[end.side];
}

double NodePath::nearestShare(int segment, Point point) const {
    // Each round looks again between the neighbours of the best sample, and so gains a factor of eight.
    constexpr int samples = 16, rounds = 6;
    Interval range{0, 1};
    double best = 0, least = HUGE_VAL;
    for (int round = 0; round < rounds; ++round) {
        for (int k = 0; k <= samples; ++k) {
            const double share = range.at(1.0 * k / samples), distance = length(at({segment, share}) - point);
            if (distance < least)
                best = share;
            least = std::min(least, distance);
        }
        const double step = range.width() / samples;
        range = {std::max(0.0, best - step), std::min(1.0, best + step)};
    }
    return best;
}

std::optional<NodePath> nodePathOf(const Shape& shape) {
    if (dimensionOf(shape) != Dimension::Plane)
        return std::nullopt;
    return match(
        shape, [&](const Path& path) { return nodesOf(spansOf(shape), path); },
        [&](const Spline& spline) {
            const auto path = isInWholePieces(spline) && !differ(spline.weights) ? asPath(shape) : std::nullopt;
            auto nodes = path ? nodesOf(spansOf(*path), *path) : std::nullopt;
            const auto breaks = bspline::breaks(spline.knots, spline.degree);
            for (int index = 0; nodes && index < count(nodes->nodes); ++index)
                nodes->nodes[index].parameter = breaks[index];
            return nodes;
        },
        [](const auto&) { return std::optional<NodePath>(); });
}

Path pathOf(NodePath& nodes) {
    Path path{.points = {inPlane(nodes.nodes.front().point)}, .isClosed = nodes.isClosed()};
    int spans = 0;
    for (int index = 0; index < count(nodes.segments); ++index) {
        const SegmentKind kind = nodes.segments[index].kind;
        const std::vector<Curve> pieces = nodes.piecesOf(index);
        path.segments.push_back({.kind = kind, .node = nodes.nodes[index].kind, .spans = count(pieces)});
        for (const Curve& piece : pieces) {
            std::ranges::transform(piece.points.begin() + 1, piece.points.end(), std::back_inserter(path.points),
                                   inPlane);
            if (kind == SegmentKind::Arc)
                path.arcWeights.push_back(piece.weights[1]);
        }
        nodes.nodes[index].parameter = std::exchange(spans, spans + count(pieces));
    }
    if (!nodes.isClosed())
        nodes.nodes.back().parameter = spans;
    return path;
}

void settleNodeKinds(NodePath& path) {
    for (int index = 0; index < count(path.nodes); ++index)
        path.nodes[index].kind = borneKind(path, index);
}

} // namespace ballpoint
