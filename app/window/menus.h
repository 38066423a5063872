#pragma once

#include "app/actions/actions.h"
#include "widgets/canvas/tools/tool.h"

class QMenu;
class QMenuBar;
class QToolBar;

namespace ballpoint {

using ActionGroups = std::vector<QList<QAction*>>;

/// With a separator between each group and the next.
[[nodiscard]] QMenu* menuOf(QWidget& parent, const QString& title, const ActionGroups& groups);
/// `windowActions` are about the window itself, and end the View menu.
void fillMenuBar(QMenuBar& bar, Actions& actions, const QList<QAction*>& windowActions);
/// It deletes itself once it closes.
void popUpMenu(QWidget& parent, const Actions& actions, MenuSubject subject, QPoint globalPosition);

void fillToolBar(QToolBar& bar, const Actions& actions, const Editor& editor);
/// The row under it, with what the chosen tool has to offer.
void fillToolOptions(QToolBar& bar, const Actions& actions, const Editor& editor);
/// Gives the buttons and switches in the panels their actions.
void linkPanels(const Workspace& views, const Actions& actions);

} // namespace ballpoint
