#pragma once

#include "app/actions/file_actions.h"

namespace ballpoint {

/// Undo and the clipboard, and the commands on whatever is selected: shapes, nodes or control points.
struct EditActions {
    EditActions(Editor& editor, FileActions& files);

    QAction *undo, *redo, *cut, *copy, *copySvg, *paste, *duplicate, *rename, *deleteShapes;
    QAction *selectShapes, *selectAll, *addPoint, *deleteSelected;
};

/// Keeps the current shape's geometry, and selects the new control point.
void addControlPoint(Editor& editor, double t);

} // namespace ballpoint
