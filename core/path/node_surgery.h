#pragma once

// Edits that add, remove, part and join a path's nodes.

#include "core/path/nodes.h"

namespace ballpoint {

/// The shape stays as it is, but for rounding. Returns the new node, which follows the place's first.
Node& insertNode(NodePath& path, PathPlace place);
/// In the middle of each selected segment or, with none, of the one after each selected node.
[[nodiscard]] NodePath withNodesInserted(NodePath path);
/// One segment takes the place of those around the selected nodes, as near to them as it can be: a line for lines, an
/// arc for parts of one circle, and otherwise a cubic with their outer tangents. It has no segment if too little is
/// left.
[[nodiscard]] NodePath withNodesDeleted(const NodePath& path);

/// The open paths that are left once it is cut at the selected nodes. Of each pair of new ends, one is selected.
[[nodiscard]] std::vector<NodePath> splitAtNodes(const NodePath& path);
/// The open paths that are left without the selected segments.
[[nodiscard]] std::vector<NodePath> withoutSegments(const NodePath& path);

enum class Joining {
    /// The two ends become one node, halfway between them.
    Merging,
    /// A line runs from one to the other, unless they lie together already.
    Bridging
};
/// The end of an open path to its own start.
[[nodiscard]] NodePath closed(NodePath path, Joining joining);
/// The end of one open path to the start of another.
[[nodiscard]] NodePath joined(NodePath first, const NodePath& second, Joining joining);
[[nodiscard]] Segment reversed(Segment segment);
/// A closed path keeps its start.
[[nodiscard]] NodePath reversed(NodePath path);

} // namespace ballpoint
