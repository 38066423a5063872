#pragma once

#include "app/actions/actions.h"

class QToolBar;
class QToolButton;

namespace ballpoint {

class BasisChange;

/// The window at full screen for a lecture: larger type, and one bar with what a speaker changes.
class Presentation : public QObject {
    Q_OBJECT

public:
    /// `tools` is the usual toolbar, which this one stands in for.
    Presentation(Editor& editor, Actions& actions, QToolBar& tools);

    QAction* toggle;

private:
    void fillBar(Actions& actions);
    void present(bool on);
    void follow();
    /// Keeps the result in view, and gives the side panel the largest type at which all of it shows.
    void fitAll();
    bool eventFilter(QObject* watched, QEvent* event) override;

    Editor& editor_;
    QToolBar &tools_, *bar_;
    QToolButton* title_;
    BasisChange* basis_;
    QList<QAction*> basisFields_;
    /// Those that work only while presenting.
    QList<QAction*> keys_;
    QTimer refit_;
    /// As they were before.
    QByteArray columns_, middle_;
    int sideWidth_ = 0;
};

} // namespace ballpoint
