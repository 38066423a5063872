#pragma once

#include "app/actions/actions.h"

class QMenuBar;
class QToolBar;

namespace ballpoint {

/// `windowActions` are about the window itself, and end the View menu.
void fillMenuBar(QMenuBar& bar, Actions& actions, const QList<QAction*>& windowActions);
void fillToolBar(QToolBar& bar, const Actions& actions);
/// Gives the buttons and switches in the panels their actions.
void linkPanels(const Workspace& views, const Actions& actions);

} // namespace ballpoint
