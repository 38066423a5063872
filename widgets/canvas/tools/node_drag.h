#pragma once

#include "widgets/canvas/gestures.h"
#include "widgets/scene/handles.h"
#include "widgets/scene/node_handles.h"

namespace ballpoint {

/// Drags a node with the others that are selected, or a handle, or bends a segment. A click selects, as Inkscape has
/// it: Shift adds a node, Ctrl changes its kind, and Ctrl with Alt deletes it.
[[nodiscard]] std::unique_ptr<Gesture> nodeGesture(Canvas& canvas, const PathHit& hit, QPointF from,
                                                   Qt::KeyboardModifiers modifiers);

/// With the node, or both nodes of the segment, selected alone.
[[nodiscard]] std::vector<EntryPath> withHitAlone(std::vector<EntryPath> paths, const PathHit& hit);
/// Those that have selected nodes, with these moved.
[[nodiscard]] std::vector<EntryPath> withNodesMoved(const std::vector<EntryPath>& paths, Point by);

/// Drags a control point, a weight, a rim or a side. `under` are the handles at the press, and not empty. A click goes
/// on to the next of several stacked points.
[[nodiscard]] std::unique_ptr<Gesture> pointGesture(Canvas& canvas, const Shape& shape,
                                                    const std::vector<Handle>& under, QPointF from, bool toggles);

} // namespace ballpoint
