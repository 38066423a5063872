#pragma once

// A path in the hands of a designer: with its selection and its pins, and with each circular arc as one segment that is
// shaped by its sweep.

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

struct Node {
    Point point;
    NodeKind kind = NodeKind::Corner;
    /// A reduction must pass through it.
    bool isPinned = false;
    /// Edits work on the selected nodes, and leave those selected that the user would go on with.
    bool isSelected = false;
    /// In the shape that the path was taken from.
    double parameter = 0;
};

struct Segment {
    SegmentKind kind = SegmentKind::Line;
    /// A cubic's inner control points. A quadratic and an elliptical arc have their one point twice.
    std::array<Point, 2> controls;
    /// Of an elliptical arc's control point.
    double weight = 1;
    /// Only for a circular arc, as in CircularArc. One with a smooth end is a single span, so that a cubic can stand
    /// in for it.
    std::optional<double> sweep;
};

/// A Bézier piece as a segment of that kind, with no sweep.
[[nodiscard]] Segment segmentFor(SegmentKind kind, const Curve& piece);

/// One end of a segment, which is where a handle is.
struct SegmentEnd {
    int segment = 0;
    /// 0 at its start, 1 at its end.
    int side = 0;

    friend bool operator==(const SegmentEnd&, const SegmentEnd&) = default;
};

struct PathPlace {
    int segment = 0;
    /// From 0 to 1 along it.
    double share = 0;
};

struct NodePath {
    std::vector<Node> nodes;
    /// Segment k leaves node k. A closed path has one for each node, and an open one has one fewer.
    std::vector<Segment> segments;

    [[nodiscard]] bool isClosed() const { return !segments.empty() && segments.size() == nodes.size(); }
    [[nodiscard]] int nodeIndex(SegmentEnd end) const;
    [[nodiscard]] const Node& nodeAt(SegmentEnd end) const { return nodes[nodeIndex(end)]; }
    /// The end that arrives at a node (side 1) or leaves it (side 0). Empty past the ends of an open path.
    [[nodiscard]] std::optional<SegmentEnd> endAt(int node, int side) const;
    /// The other end at the same node.
    [[nodiscard]] std::optional<SegmentEnd> opposite(SegmentEnd end) const;
    /// Whether both its nodes are.
    [[nodiscard]] bool isSelected(int segment) const;
    [[nodiscard]] bool hasSelectedNodes() const;
    [[nodiscard]] bool hasSelectedSegments() const;
    [[nodiscard]] std::vector<int> selectedNodes() const;
    /// These alone. Indices past the last node are ignored.
    void select(const std::vector<int>& indices);

    /// As Bézier curves. Only a long circular arc takes several.
    [[nodiscard]] std::vector<Curve> piecesOf(int segment) const;
    [[nodiscard]] Point at(PathPlace place) const;
    /// The unit tangent that leads from the node into the segment.
    [[nodiscard]] Point inwards(SegmentEnd end) const;
    /// The control points of the cubic that draws the segment or, for an arc of one span, comes close to it.
    [[nodiscard]] std::array<Point, 2> cubicControls(int segment) const;
    /// Empty for a line, and for an arc between corners, which is shaped by dragging it.
    [[nodiscard]] std::optional<Point> handleAt(SegmentEnd end) const;
    /// The share of a segment that is nearest to a point.
    [[nodiscard]] double nearestShare(int segment, Point point) const;
};

/// Empty unless the shape is a path in the plane z = 0 with no jump. A polynomial spline in several whole Bézier pieces
/// will do too, but a single curve and a B-spline are edited by their control points.
[[nodiscard]] std::optional<NodePath> nodePathOf(const Shape& shape);
/// Also gives each node its parameter on the path. It must have a segment.
[[nodiscard]] Path pathOf(NodePath& nodes);

/// Lowers each node's kind to what its segments bear out.
void settleNodeKinds(NodePath& path);

} // namespace ballpoint
