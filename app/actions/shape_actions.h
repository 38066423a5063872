#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

/// The tools that draw shapes, the conversions of the selected ones, and what can be done with their results.
struct ShapeActions {
    explicit ShapeActions(Editor& editor);

    QAction *select, *drawCurve, *drawNurbs, *drawDisk, *drawInterval, *newSurface;
    QList<QAction*> conversions;
    QAction *keepAsNew, *replaceOriginal, *useForAll, *worstShape;
};

} // namespace ballpoint
