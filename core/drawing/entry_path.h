#pragma once

// An entry as a path of nodes, with its pins and whether it is closed.

#include "core/drawing/drawing.h"
#include "core/path/nodes.h"

namespace ballpoint {

struct EntryPath {
    EntryId entry = EntryId::None;
    NodePath path;
};

/// Empty if the entry is edited by its control points. A pin between two nodes shows as a node of its own.
[[nodiscard]] std::optional<NodePath> pathOf(const Entry& entry);
/// The path must have a segment.
void setPath(Entry& entry, NodePath path);
/// Changes nothing else. The path must be the entry's own, but for which nodes are pinned.
void setPins(Entry& entry, const NodePath& path);
/// The path must be the entry's curve, span for span. The pins stay where they are on it.
void setPath(Entry& entry, Path path);

} // namespace ballpoint
