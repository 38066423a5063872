#pragma once

#include "app/actions/edit_actions.h"
#include "app/actions/export_actions.h"
#include "app/actions/help_actions.h"
#include "app/actions/shape_actions.h"
#include "app/actions/view_actions.h"

namespace ballpoint {

/// Every command that works on the editor. Menus, toolbars and buttons only list them.
struct Actions {
    explicit Actions(Editor& editor)
        : files(editor), exports(editor, files), edit(editor, files), shape(editor), view(editor), help(editor, files) {
    }

    FileActions files;
    ExportActions exports;
    EditActions edit;
    ShapeActions shape;
    ViewActions view;
    HelpActions help;
};

} // namespace ballpoint
