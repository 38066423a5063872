#pragma once

#include "app/actions/editor.h"
#include "widgets/common/edit.h"

namespace ballpoint {

/// Mirroring, turning and hiding whole shapes.
struct ArrangeActions {
    explicit ArrangeActions(Editor& editor);

    QAction *mirrorAcross, *mirrorUp, *turnLeft, *turnRight, *hide, *showAll;
};

/// Says so if a band had to be widened.
void applyTransformation(Editor& editor, const Transformation& transformation);

} // namespace ballpoint
