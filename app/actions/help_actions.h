#pragma once

#include "app/actions/file_actions.h"

namespace ballpoint {

/// The examples, and the pages of help.
struct HelpActions {
    HelpActions(Editor& editor, FileActions& files);

    QAction *gallery, *nextExample, *previousExample;
    QList<QAction*> examples, pages;
};

} // namespace ballpoint
