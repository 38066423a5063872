#include "app/window/editor.h"

#include "core/base/errors.h"
#include "widgets/canvas/canvas.h"
#include "widgets/panels/banner.h"

#include <QAbstractSpinBox>
#include <QEventLoop>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QProgressDialog>

namespace ballpoint {

using namespace std::chrono_literals;

Editor::Editor(QMainWindow& owner) : window(owner) {
    QObject::connect(&recovery, &Recovery::failed, &presenter, &Presenter::showFault);
}

QAction* Editor::command(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut,
                         const std::function<void()>& act, const std::function<bool()>& enabled) {
    QAction* action = menu->addAction(text);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    if (!shortcut.isEmpty())
        action->setToolTip(QString("%1 (%2)").arg(action->iconText(), shortcut.toString(QKeySequence::NativeText)));
    window.addAction(action);
    QObject::connect(action, &QAction::triggered, &presenter, [this, action, act] {
        finishTyping();
        if (act && action->isEnabled())
            act();
    });
    if (enabled)
        QObject::connect(&presenter, &Presenter::stateChanged, action,
                         [action, enabled] { action->setEnabled(enabled()); });
    return action;
}

QAction* Editor::toggle(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut, bool on,
                        const std::function<void(bool)>& act, const std::function<bool()>& enabled) {
    QAction* action = command(menu, name, text, shortcut, {}, enabled);
    action->setCheckable(true);
    action->setChecked(on);
    QObject::connect(action, &QAction::toggled, &presenter, act);
    return action;
}

void Editor::finishTyping() const {
    QWidget* field = window.focusWidget();
    if (!qobject_cast<QLineEdit*>(field) && !qobject_cast<QAbstractSpinBox*>(field))
        return;
    views.canvas->setFocus();
    if (field->isVisible()) // a cell's editor has closed by now
        field->setFocus();
}

bool Editor::runTask(const QString& doing, const std::function<void(const std::stop_token&, const Progress&)>& work) {
    std::atomic<int> percent = -1;
    const std::stop_source stop;
    auto result = std::async(std::launch::async, [&] {
        work(stop.get_token(),
             [&](int done, int total) { percent = static_cast<int>(99L * done / std::max(total, 1)); });
    });
    if (result.wait_for(200ms) != std::future_status::ready) {
        QProgressDialog dialog(doing, QObject::tr("Cancel"), 0, 0, &window);
        dialog.setObjectName("progress");
        dialog.setWindowTitle(QObject::tr("Ballpoint"));
        dialog.setWindowModality(Qt::WindowModal);
        dialog.show();
        QEventLoop loop;
        QTimer poll;
        poll.callOnTimeout([&] {
            if (result.wait_for(0ms) == std::future_status::ready)
                loop.quit();
            if (percent < 0 || dialog.wasCanceled())
                return;
            dialog.setMaximum(100);
            dialog.setValue(percent);
        });
        poll.start(30);
        QObject::connect(&dialog, &QProgressDialog::canceled, &loop, [&] {
            stop.request_stop();
            loop.quit(); // the dialog is gone, so no input may be handled until the work has ended
        });
        loop.exec();
    }
    try {
        return presenter.attempt([&] { result.get(); }) && !stop.stop_requested();
    } catch (const Cancelled&) {
        return false;
    }
}

void Editor::note(const QString& text) const {
    views.banner->announce(Banner::Tone::Note, text);
}

const Reduction* Editor::result() const {
    return results.outcome().stale ? nullptr : changeIn(results.outcome().value);
}

} // namespace ballpoint
