#pragma once

#include "app/actions/editor.h"

namespace ballpoint {

/// The choice of the canvas's tool.
struct ToolActions {
    explicit ToolActions(Editor& editor);

    QAction *select, *node, *pen, *pencil, *drawCurve, *drawNurbs, *drawDisk, *drawInterval;
};

} // namespace ballpoint
