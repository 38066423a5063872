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

/// Selects it, and fits the view to it. A model is turned so that it shows.
void goToShape(Editor& editor, EntryId id);

} // namespace ballpoint
