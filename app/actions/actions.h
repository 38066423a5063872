#pragma once

#include "app/actions/arrange_actions.h"
#include "app/actions/edit_actions.h"
#include "app/actions/export_actions.h"
#include "app/actions/figure_actions.h"
#include "app/actions/help_actions.h"
#include "app/actions/path_actions.h"
#include "app/actions/shape_actions.h"
#include "app/actions/tool_actions.h"
#include "app/actions/view_actions.h"

namespace ballpoint {

/// Every command that works on the editor. Menus, toolbars and buttons only list them.
struct Actions {
    explicit Actions(Editor& editor)
        : files(editor), exports(editor, files), figures(editor, files), edit(editor, files), tools(editor),
          shape(editor), arrange(editor), path(editor), view(editor), help(editor, files) {}

    FileActions files;
    ExportActions exports;
    FigureActions figures;
    EditActions edit;
    ToolActions tools;
    ShapeActions shape;
    ArrangeActions arrange;
    PathActions path;
    ViewActions view;
    HelpActions help;
};

} // namespace ballpoint
