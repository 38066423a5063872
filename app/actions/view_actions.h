#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

/// Moving the view, and choosing what it shows.
struct ViewActions {
    explicit ViewActions(Editor& editor);

    QAction *fit, *fitShape, *zoomIn, *zoomOut;
    QAction *outline, *details, *lastNotice, *snapToNodes;
    QAction *grid, *snap, *polygons, *labels, *others, *comb, *curvature, *hull, *family, *kharitonov, *resultSections,
        *sideBySide, *model;
    /// Originals, results or both; the standard views; the comb's factors; and the panels that the focus can go to.
    QList<QAction*> showings, directions, magnifications, panels;
};

} // namespace ballpoint
