#pragma once

#include "app/actions/actions.h"

class QToolBar;

namespace ballpoint {

void fillToolBar(QToolBar& bar, const Actions& actions, const Editor& editor);
/// The row under it, with what the chosen tool has to offer.
void fillToolOptions(QToolBar& bar, const Actions& actions, const Editor& editor);
/// Gives the buttons and switches in the panels their actions.
void linkPanels(const Workspace& views, const Actions& actions);

} // namespace ballpoint
