#pragma once

#include "app/state/recovery.h"
#include "app/window/presenter.h"
#include "core/base/parallel.h"

#include <QKeySequence>

class QMainWindow;
class QMenu;

namespace ballpoint {

/// What one window's commands work on.
struct Editor {
    explicit Editor(QMainWindow& owner);

    QMainWindow& window;
    Document document;
    Results results{document};
    Checker checker{document};
    Recovery recovery{document};
    Workspace views{document, results};
    Presenter presenter{document, results, checker, views};

    /// A menu item that also works while the menus are hidden. `name` is how the toolbar and the tests find it.
    QAction* command(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut,
                     const std::function<void()>& act, const std::function<bool()>& enabled = {});
    QAction* toggle(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut, bool on,
                    const std::function<void(bool)>& act, const std::function<bool()>& enabled = {});
    /// Takes what has been typed into a field but not yet entered, so that a command works on what the user sees.
    void finishTyping() const;
    /// Runs long work off the UI thread, with progress and a way to cancel if it takes more than a moment. Returns
    /// false if it was cancelled, or refused, which the banner then explains.
    bool runTask(const QString& doing, const std::function<void(const std::stop_token&, const Progress&)>& work);
    void note(const QString& text) const;
    /// The current result, if there is one and it is up to date.
    [[nodiscard]] const Reduction* result() const;
};

} // namespace ballpoint
