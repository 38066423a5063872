#pragma once

#include "app/actions/editor.h"
#include "core/job/settings.h"

namespace ballpoint {

/// Shows the document and its results in the views. Data runs one way: a widget asks, the document changes, the
/// results follow, and the views are shown them.
class Presenter : public QObject {
    Q_OBJECT

public:
    explicit Presenter(Editor& editor);

    /// After a change of colours.
    void showAll();
    /// Marks a parameter of the original on the canvas and in the plots.
    void moveCursor(std::optional<double> t);

private:
    void follow(const Change& change);
    void followCurrent();
    void followTab();
    void followChecker();
    void showResults(const std::vector<EntryId>& ids);
    void showSelection();
    void showShape();
    /// Finds the paths that are edited by their nodes, and shows the panels that suit them.
    void showEditing();
    void showSettings();
    void showTotals();
    void showTotalsNow();
    void showResultPoints();
    void showOutcome();
    void showSurvey();
    void showScene();
    void showTab();
    void showMatrix();
    [[nodiscard]] std::vector<EntryPath> editedPaths() const;
    /// Null unless the current shape is one of those.
    [[nodiscard]] const EntryPath* currentPath() const;
    [[nodiscard]] bool showsColours() const {
        return editor_.layers().colours && document_.isArtwork() && !checker_.isActive();
    }
    /// A shape that fails, or else the face with the largest error, or else such an edge. Null if nothing changes.
    [[nodiscard]] const Entry* worstOfModel(const Summary& summary) const;
    /// Whether the large number is that of several shapes.
    [[nodiscard]] bool sumsUp() const;
    [[nodiscard]] bool dragsOutline() const;
    [[nodiscard]] std::vector<Overlay> overlays() const;

    Editor& editor_;
    Document& document_;
    Details& details_;
    Checker& checker_;
    const Workspace& views_;
    /// Kept from the last committed change, since it takes every shape to find.
    Scope targetScope_;
    std::optional<double> cursor_;
    /// Whose results the views last showed.
    Author author_ = Author::Ballpoint;
    /// What the Matrices tab shows.
    std::optional<MatrixRequest> matrix_;
    std::shared_ptr<const std::vector<EntryPath>> paths_ = Scene().paths;
    QTimer totalsDue_;
};

} // namespace ballpoint
