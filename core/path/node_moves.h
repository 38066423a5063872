#pragma once

// Edits that change where a path runs. Smooth nodes stay smooth and lines stay straight: where both cannot hold, an arc
// or a quadratic gives way and becomes a cubic.

#include "core/path/nodes.h"

namespace ballpoint {

/// Moves the selected nodes, and their handles with them.
[[nodiscard]] NodePath withNodesMoved(NodePath path, Point by);
/// As withNodesMoved(), so that this one comes to lie exactly at `to`.
[[nodiscard]] NodePath withNodeMovedTo(NodePath path, int node, Point to);
/// At a smooth node the other handle turns too. If a line is on the other side, this one can only slide along it.
[[nodiscard]] NodePath withHandleMoved(NodePath path, SegmentEnd end, Point to);
/// Bends a segment so that the place moves by `by`. A circular arc between corners stays one.
[[nodiscard]] NodePath withSegmentBent(NodePath path, PathPlace place, Point by);

/// For the selected nodes. The ends of an open path stay corners.
[[nodiscard]] NodePath withNodeKind(NodePath path, NodeKind kind);
/// For the selected segments: Line, Cubic, or Arc for the circular arc through the segment's middle.
[[nodiscard]] NodePath withSegmentKind(NodePath path, SegmentKind kind);

} // namespace ballpoint
