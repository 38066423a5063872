#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

/// The conversions of the selected shapes, and what can be done with their results.
struct ShapeActions {
    explicit ShapeActions(Editor& editor);

    QAction* newSurface;
    QList<QAction*> conversions;
    QAction *keepAsNew, *replaceOriginal, *useForAll, *worstShape;
};

} // namespace ballpoint
