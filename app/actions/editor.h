#pragma once

#include "app/document/checker.h"
#include "app/document/details.h"
#include "app/document/export_size.h"
#include "app/document/recovery.h"
#include "core/lessons/matrices.h"
#include "widgets/scene/scene.h"
#include "widgets/workspace.h"

#include <QKeySequence>

class QAction;
class QMainWindow;

namespace ballpoint {

/// What one window's actions work on.
class Editor : public QObject {
    Q_OBJECT

public:
    explicit Editor(QMainWindow& owner);

    QMainWindow& window;
    Document document;
    Results results{document};
    Details details{document, results};
    Checker checker{document};
    Recovery recovery{document};
    ExportSize exportSize{document, results};
    /// Fits the pencil's stroke while it is drawn.
    BackgroundJob strokeJob;
    BackgroundJob matrixJob{std::chrono::milliseconds(20)};
    Workspace views;

    /// An action that also works while the menus are hidden. `name` is its icon's, and how tests find it. If it fails,
    /// the banner says why.
    QAction* action(const char* name, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& act, const std::function<bool()>& enabled = {});
    QAction* toggle(const char* name, const QString& text, const QKeySequence& shortcut, bool on,
                    const std::function<void(bool)>& act, const std::function<bool()>& enabled = {});

    /// Runs a change of the document. If it fails, the banner says why.
    bool attempt(const std::function<void()>& change) const;
    /// A drag just stays at its last valid place. If it ends at another, its commit says why.
    bool attempt(EditPhase phase, const std::function<void()>& change) const;
    /// Runs long work off the UI thread, with progress and a way to cancel if it takes more than a moment. Returns
    /// false if it was cancelled, or failed, which the banner then explains.
    bool runTask(const QString& doing, const std::function<void(const std::stop_token&, const Progress&)>& work);
    /// Takes what has been typed into a field but not yet entered, so that an action works on what the user sees.
    void finishTyping() const;
    /// Empty if the user declines. Throws InvalidInput if the answer is no length.
    [[nodiscard]] std::optional<double> askLength(const QString& title, const QString& question,
                                                  double suggested) const;
    /// Nothing, if the text is empty.
    void note(const QString& text) const;
    void showFault(const std::string& reason) const;

    [[nodiscard]] const Layers& layers() const { return layers_; }
    void changeLayers(const std::function<void(Layers&)>& how);
    /// Whether the plots and lessons are there. See foldsDetails().
    [[nodiscard]] bool showsDetails() const { return wantsDetails_ || !foldsDetails(); }
    /// A drawing or a whole model gets the room, and the plots are one key away.
    [[nodiscard]] bool foldsDetails() const { return document.isArtwork() || showsWholeModel(); }
    [[nodiscard]] bool showsWholeModel() const;
    void showDetails(bool wanted);
    [[nodiscard]] bool isPresenting() const { return isPresenting_; }
    void setPresenting(bool presenting);
    /// What the views are about: the shape's candidate or try while there is one, and otherwise Ballpoint's result.
    [[nodiscard]] Latest<ResultPtr> shownResult(EntryId id) const;
    [[nodiscard]] const Latest<OutcomePtr>& shownOutcome() const;
    /// Likewise of these shapes, or of all. Stale results count as pending.
    [[nodiscard]] Summary shownSummary(const std::optional<std::vector<EntryId>>& ids = {}) const;
    /// What stands beside a candidate: Ballpoint's result for the same task, or failing that for the settings.
    [[nodiscard]] OutcomePtr comparison() const;
    /// What the Matrices tab asks for, once it has been told of the current shape.
    [[nodiscard]] MatrixRequest matrixRequest() const;
    /// Ballpoint's result for a shape, if it has one that is up to date and differs from it.
    [[nodiscard]] const Reduction* resultOf(EntryId id) const;
    [[nodiscard]] const Reduction* result() const { return resultOf(document.current()); }
    /// Whether anything is still being computed or drawn.
    [[nodiscard]] bool isBusy() const;

signals:
    /// What actions may do has perhaps changed.
    void stateChanged();
    void layersChanged();

private:
    Layers layers_{.colours = true};
    bool wantsDetails_ = false, isPresenting_ = false;
};

} // namespace ballpoint
