#include "app/actions/editor.h"

#include "core/base/support.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/matrix_view.h"
#include "widgets/panels/banner.h"

#include <QAbstractSpinBox>
#include <QAction>
#include <QEventLoop>
#include <QInputDialog>
#include <QLineEdit>
#include <QMainWindow>
#include <QProgressDialog>

namespace ballpoint {

using namespace std::chrono_literals;

Editor::Editor(QMainWindow& owner)
    : window(owner),
      views({document.drawing().entries, document.scale(), [this](EntryId id) { return shownResult(id); }}) {
    connect(&results, &Results::failed, this, &Editor::showFault);
    connect(&details, &Details::failed, this, &Editor::showFault);
    connect(&checker, &Checker::failed, this, &Editor::showFault);
    connect(&recovery, &Recovery::failed, this, &Editor::showFault);
}

QAction* Editor::action(const char* name, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& act, const std::function<bool()>& enabled) {
    auto* action = new QAction(text, &window);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    if (!shortcut.isEmpty())
        action->setToolTip(QString("%1 (%2)").arg(action->iconText(), shortcut.toString(QKeySequence::NativeText)));
    window.addAction(action);
    connect(action, &QAction::triggered, this, [this, action, act] {
        finishTyping();
        if (const auto fault = act && action->isEnabled() ? faultOf(act) : std::nullopt)
            showFault(*fault);
    });
    if (enabled)
        connect(this, &Editor::stateChanged, action, [action, enabled] { action->setEnabled(enabled()); });
    return action;
}

QAction* Editor::toggle(const char* name, const QString& text, const QKeySequence& shortcut, bool on,
                        const std::function<void(bool)>& act, const std::function<bool()>& enabled) {
    QAction* own = action(name, text, shortcut, {}, enabled);
    own->setCheckable(true);
    own->setChecked(on);
    connect(own, &QAction::toggled, this, [this, act](bool checked) {
        if (const auto fault = faultOf([&] { act(checked); }))
            showFault(*fault);
    });
    return own;
}

bool Editor::attempt(const std::function<void()>& change) const {
    views.banner->clearFault();
    bool done = false;
    if (const auto fault = faultOf([&] {
            change();
            done = true;
        }))
        showFault(*fault);
    return done;
}

bool Editor::attempt(EditPhase phase, const std::function<void()>& change) const {
    return phase == EditPhase::Preview ? !faultOf(change) : attempt(change);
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
    bool cancelled = false;
    Task task;
    task.start([&](const std::stop_token& stop) {
        work(stop, [&](int done, int total) { percent = static_cast<int>(99L * done / std::max(total, 1)); });
    });
    if (!task.endsWithin(200ms)) {
        QProgressDialog dialog(doing, tr("Cancel"), 0, 0, &window);
        dialog.setObjectName("progress");
        dialog.setWindowTitle(tr("Ballpoint"));
        dialog.setWindowModality(Qt::WindowModal);
        dialog.show();
        QEventLoop loop;
        QTimer poll;
        poll.callOnTimeout([&] {
            if (percent < 0 || dialog.wasCanceled())
                return;
            dialog.setMaximum(100);
            dialog.setValue(percent);
        });
        poll.start(30);
        connect(&task, &Task::ended, &loop, &QEventLoop::quit);
        connect(&dialog, &QProgressDialog::canceled, &loop, [&] {
            cancelled = true;
            task.requestStop();
            loop.quit(); // the dialog is gone, so no input may be handled until the work has ended
        });
        loop.exec();
    }
    return attempt([&] { task.collect(); }) && !cancelled;
}

std::optional<double> Editor::askLength(const QString& title, const QString& question, double suggested) const {
    const Scale& scale = document.scale();
    bool accepted = false;
    const QString text = QInputDialog::getText(
        &window, title, scale.shownName.empty() ? question + ':' : tr("%1, in %2:").arg(question, qt(scale.shownName)),
        QLineEdit::Normal, lengthText(suggested, scale), &accepted);
    return accepted ? std::optional(scale.typed(typedLength(text, scale))) : std::nullopt;
}

void Editor::note(const QString& text) const {
    if (!text.isEmpty())
        views.banner->announce(Banner::Tone::Note, text);
}

void Editor::showFault(const std::string& reason) const {
    views.banner->announce(Banner::Tone::Fault, sentence(reason));
}

void Editor::changeLayers(const std::function<void(Layers&)>& how) {
    how(layers_);
    emit layersChanged();
    emit stateChanged();
}

bool Editor::showsWholeModel() const {
    return document.drawing().model && layers().model && !checker.isTrying();
}

void Editor::showDetails(bool wanted) {
    wantsDetails_ = wanted;
    emit layersChanged();
    emit stateChanged();
}

void Editor::setPresenting(bool presenting) {
    isPresenting_ = presenting;
    emit layersChanged();
    emit stateChanged();
}

Latest<ResultPtr> Editor::shownResult(EntryId id) const {
    return checker.hasFile() || checker.candidateOf(id) ? checker.resultOf(id) : results.of(id);
}

const Latest<OutcomePtr>& Editor::shownOutcome() const {
    return checker.isActive() ? checker.outcome() : details.outcome();
}

Summary Editor::shownSummary(const std::optional<std::vector<EntryId>>& ids) const {
    const auto candidateOf = [this](EntryId id) { return unlessStale(checker.resultOf(id)); };
    if (checker.hasFile())
        return summarise(mapped(ids.value_or(idsOf(document.drawing().entries)), candidateOf));
    return ids ? results.summaryOf(*ids) : results.summary();
}

OutcomePtr Editor::comparison() const {
    const OutcomePtr& checked = checker.outcome().value;
    if (!checked)
        return nullptr;
    return checked->rival ? checked->rival : unlessStale(details.outcome());
}

MatrixRequest Editor::matrixRequest() const {
    const ReduceOptions options = document.options();
    const Extent reached = result() ? degreeOf(result()->shape) : Extent(1);
    views.matrices->follow(document.shape(), options.degree.value_or(reached).u, options.ends);
    return views.matrices->request();
}

const Reduction* Editor::resultOf(EntryId id) const {
    const auto [result, stale] = results.of(id);
    return !stale && result->reduction && !result->reduction->unchanged ? &*result->reduction : nullptr;
}

bool Editor::isBusy() const {
    return results.isBusy() || details.isBusy() || checker.isBusy() || exportSize.isBusy() || strokeJob.isBusy() ||
           matrixJob.isBusy() || views.canvas->isBusy();
}

} // namespace ballpoint
