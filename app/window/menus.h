#pragma once

#include "app/actions/actions.h"
#include "widgets/canvas/tools/tool.h"

class QMenu;
class QMenuBar;

namespace ballpoint {

using ActionGroups = std::vector<QList<QAction*>>;

/// With a separator between each group and the next.
[[nodiscard]] QMenu* menuOf(QWidget& parent, const QString& title, const ActionGroups& groups);
/// `windowActions` are about the window itself, and end the View menu.
void fillMenuBar(QMenuBar& bar, Actions& actions, const QList<QAction*>& windowActions);
/// It deletes itself once it closes.
void popUpMenu(QWidget& parent, const Actions& actions, MenuSubject subject, QPoint globalPosition);

} // namespace ballpoint
