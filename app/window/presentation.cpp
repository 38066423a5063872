#include "app/window/presentation.h"

#include "app/window/menus.h"
#include "app/window/requests.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/basis_field.h"

#include <QComboBox>
#include <QEvent>
#include <QLayout>
#include <QMainWindow>
#include <QMenuBar>
#include <QScrollArea>
#include <QSplitter>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

namespace ballpoint {
namespace {

/// The type grows by this on a screen of 1280 by 720, and with the screen from there.
constexpr double leastEnlargement = 1.2, mostEnlargement = 2.2;
constexpr QSizeF smallScreen(1280, 720);

double enlargementOf(const QWidget& window) {
    const double share = std::min(window.width() / smallScreen.width(), window.height() / smallScreen.height());
    return std::clamp(leastEnlargement * share, 1.0, mostEnlargement);
}

QFont enlarged(const QWidget& window, double factor) {
    QFont font;
    font.setPointSizeF(factor * QFontInfo(window.font()).pointSizeF());
    return font;
}

QToolButton* addMenuButton(QToolBar& bar, const char* name, const QString& text, const ActionGroups& groups) {
    auto* button = named(new QToolButton, name, text);
    button->setText(text + ' '); // room for the arrow
    button->setMenu(menuOf(bar, {}, groups));
    button->setPopupMode(QToolButton::InstantPopup);
    bar.addWidget(button);
    return button;
}

/// Lays out a panel and what is in it now, and not at the next turn of the event loop.
void layOutNow(QWidget& panel) {
    for (QWidget* child : panel.findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
        layOutNow(*child);
    if (QLayout* layout = panel.layout())
        layout->activate();
}

} // namespace

Presentation::Presentation(Editor& editor, Actions& actions, QToolBar& tools)
    : toggle(editor.toggle("present", tr("Prese&ntation"), tr("F11"), false, [this](bool on) { present(on); })),
      editor_(editor), tools_(tools), bar_(new QToolBar(tr("Presentation"))),
      basis_(new BasisChange("presentedBasis", this)) {
    bar_->setObjectName("presentationBar");
    bar_->setMovable(false);
    bar_->toggleViewAction()->setVisible(false);
    editor.window.addToolBar(bar_);
    bar_->hide();
    fillBar(actions);
    // A speaker's remote control sends the page keys.
    for (const auto& [key, target] : {std::pair(Qt::Key_Escape, toggle),
                                      {Qt::Key_PageDown, actions.help.nextExample},
                                      {Qt::Key_PageUp, actions.help.previousExample}}) {
        auto* action = keys_.emplace_back(new QAction(this));
        action->setShortcut(key);
        action->setEnabled(false);
        editor.window.addAction(action);
        connect(action, &QAction::triggered, target, &QAction::trigger);
    }
    connect(basis_, &BasisChange::edited, this, [this](const Edit& edit) { applyAndReveal(editor_, edit); });
    connect(basis_, &BasisChange::refused, this,
            [this](const QString& reason) { editor_.views.banner->announce(Banner::Tone::Fault, reason); });
    connect(&editor, &Editor::stateChanged, this, &Presentation::follow);
    connect(&editor.window, &QWidget::windowTitleChanged, this, &Presentation::follow);
    connect(editor.views.tabs, &QTabWidget::currentChanged, this, [this] {
        if (!editor_.isPresenting())
            return;
        editor_.views.middle->setSizes({editor_.window.height(), 0}); // the canvas gets what the last tab took
        editor_.views.makeRoomForTab();
    });
    refit_.setSingleShot(true);
    refit_.callOnTimeout(this, &Presentation::fitAll);
    editor.window.installEventFilter(this);
}

void Presentation::fillBar(Actions& actions) {
    const ViewActions& view = actions.view;
    const auto addButton = [this](QAction* action, const QString& text, const QString& key) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setAccessibleName(action->iconText());
        button->setToolTip(QString("%1 (%2)").arg(action->iconText(), key));
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, action, &QAction::trigger);
        bar_->addWidget(button);
    };
    addButton(actions.help.previousExample, "◀", tr("Page Up"));
    addButton(actions.help.nextExample, "▶", tr("Page Down"));
    title_ = addMenuButton(*bar_, "presentedTitle", tr("Examples"), {actions.help.examples});
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar_->addWidget(gap);
    for (QWidget* widget : std::initializer_list<QWidget*>{new QLabel(tr("Basis ")), basis_->field,
                                                           new QLabel(tr(" keeping ")), basis_->keeps})
        basisFields_ << bar_->addWidget(widget);
    basis_->field->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    bar_->addSeparator();
    addMenuButton(*bar_, "presentedViews", tr("Views"),
                  {{view.polygons, view.labels, view.comb, view.curvature, view.hull, view.family, view.grid},
                   {view.resultSections, view.kharitonov, view.sideBySide, view.others},
                   view.directions,
                   {view.fit}});
    addMenuButton(*bar_, "presentedExports", tr("Export"), {actions.figures.pictures});
    addButton(toggle, tr("Leave"), tr("Escape"));
}

void Presentation::present(bool on) {
    const Workspace& views = editor_.views;
    QMainWindow& window = editor_.window;
    if (on) {
        columns_ = views.columns->saveState();
        middle_ = views.middle->saveState();
        sideWidth_ = views.right->minimumWidth();
    }
    for (QWidget* widget : std::initializer_list<QWidget*>{window.menuBar(), window.statusBar(), &tools_, views.left})
        widget->setVisible(!on);
    bar_->setVisible(on);
    for (QAction* key : keys_)
        key->setEnabled(on);
    views.banner->hide();
    views.canvas->setLineWeight(on ? 2 : 1);
    window.setWindowState(window.windowState().setFlag(Qt::WindowFullScreen, on));
    if (!on) {
        for (QWidget* widget : std::initializer_list<QWidget*>{views.columns, views.right, bar_})
            widget->setFont({});
        views.right->setMinimumWidth(sideWidth_);
        views.columns->restoreState(columns_);
        views.middle->restoreState(middle_);
    }
    editor_.setPresenting(on);
    views.canvas->setFocus();
    views.canvas->fitAll();
}

void Presentation::follow() {
    if (!editor_.isPresenting())
        return;
    constexpr int longestTitle = 40;
    const QString title = editor_.window.windowTitle().section("[*]", 0, 0).replace('&', "&&");
    title_->setText((title.size() > longestTitle ? title.left(longestTitle) + u'…' : title) + ' ');
    const bool hasBasis = basis_->showShape(editor_.document.shape());
    for (QAction* field : basisFields_)
        field->setVisible(hasBasis);
    if (!editor_.document.isPreviewing())
        refit_.start(0);
}

bool Presentation::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize)
        follow();
    return false;
}

void Presentation::fitAll() {
    // Figures come and go while a result is on its way, and the type must not jump with them.
    if (!editor_.isPresenting() || editor_.shownOutcome().stale)
        return;
    constexpr double step = 0.92, least = 0.85;
    const Workspace& views = editor_.views;
    const double full = enlargementOf(editor_.window);
    for (QWidget* widget : std::initializer_list<QWidget*>{views.columns, bar_})
        widget->setFont(enlarged(editor_.window, full));
    views.right->setMinimumWidth(qRound(full * sideWidth_));
    QWidget& panel = *views.right->widget();
    double factor = full;
    const auto fits = [&] {
        views.right->setFont(enlarged(editor_.window, factor));
        layOutNow(panel);
        const QLayout& layout = *panel.layout();
        return layout.totalHeightForWidth(views.right->minimumWidth()) <= views.right->height() &&
               layout.totalMinimumSize().width() <= views.right->minimumWidth();
    };
    while (!fits() && factor * step >= least)
        factor *= step;
    views.makeRoomForTab();
    views.canvas->applyFit(); // the result's points may lie elsewhere now
}

} // namespace ballpoint
