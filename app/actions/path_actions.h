#pragma once

#include "app/actions/editor.h"
#include "widgets/common/edit.h"

namespace ballpoint {

/// The commands on the nodes and segments of the paths that are being edited. Their keys are Inkscape's.
struct PathActions {
    explicit PathActions(Editor& editor);

    QAction *toPath, *addNodeHere, *deleteSegments, *pin, *pinCurve, *join, *bridge, *split, *close, *open, *reverse;
    /// Corner, smooth and symmetric; line, curve and arc.
    QList<QAction*> nodeKinds, segmentKinds;
};

void applyPathEdit(Editor& editor, const PathEdit& edit);
/// Changes each path that has selected nodes. Returns false if none has.
bool editSelectedNodes(Editor& editor, const QString& name, const std::function<NodePath(const NodePath&)>& change);

} // namespace ballpoint
