#pragma once

#include "app/window/workspace.h"

namespace ballpoint {

/// Wires the widgets to the document and its results. Data runs one way: a widget asks, the document changes, the
/// results follow, and the views are shown them.
class Presenter : public QObject {
    Q_OBJECT

public:
    Presenter(Document& document, Results& results, Checker& checker, const Workspace& views);

    [[nodiscard]] const Layers& layers() const { return layers_; }
    void changeLayers(const std::function<void(Layers&)>& how);
    /// After a change of colours.
    void showAll();
    /// Runs a change of the document. If it is refused, the banner says why.
    bool attempt(const std::function<void()>& change);
    void showFault(const QString& text) const;
    void apply(const Edit& edit);

signals:
    /// What commands may do has perhaps changed.
    void stateChanged();

private:
    void connectState();
    void connectInput();
    void connectChecks();
    void showShape();
    void showOutcome();
    void showSurvey();
    void showScene();
    void showTab();
    void showErrors(int first, int last);
    void moveCursor(std::optional<double> t);
    [[nodiscard]] std::vector<Overlay> overlays() const;

    Document& document_;
    Results& results_;
    Checker& checker_;
    const Workspace& views_;
    Layers layers_;
    std::optional<double> cursor_;
};

} // namespace ballpoint
