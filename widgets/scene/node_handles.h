#pragma once

// The parts of a path that can be dragged, and how they look.

#include "core/drawing/entry_path.h"
#include "widgets/common/theme.h"
#include "widgets/scene/viewport.h"

class QPainter;

namespace ballpoint {

/// The handles of the segments next to a selected node. Retracted ones are left out, since their nodes hide them.
[[nodiscard]] std::vector<std::pair<SegmentEnd, Point>> shownHandles(const NodePath& path);

struct PathHit {
    enum class Part { Node, Handle, Segment };

    Part part = Part::Node;
    /// Among the paths.
    int path = 0;
    /// Each holds only for its own part.
    int node = 0;
    SegmentEnd handle;
    PathPlace place;
};

/// The nearest node or handle within a few pixels, or else the nearest segment.
[[nodiscard]] std::optional<PathHit> hitAt(const std::vector<EntryPath>& paths, const Viewport& view, QPointF position);

/// Nothing, if it is retracted.
void paintHandle(QPainter& painter, Point node, Point handle, const Viewport& view, const Theme& theme);
/// Corners are squares and smooth nodes circles, filled if they are selected. Handles are diamonds on stalks.
void paintNodes(QPainter& painter, const NodePath& path, const Viewport& view, const Theme& theme);

} // namespace ballpoint
