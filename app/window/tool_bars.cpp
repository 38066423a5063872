#include "app/window/menus.h"

#include "widgets/canvas/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/panels/network_panel.h"
#include "widgets/panels/totals_bar.h"
#include "widgets/panels/transform_fields.h"

#include <QMainWindow>
#include <QMenu>
#include <QPushButton>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace ballpoint {
namespace {

QToolButton* buttonFor(QAction* action, const QToolBar& bar, Qt::ToolButtonStyle style) {
    action->setIconVisibleInMenu(false);
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus); // the menus are the way by keyboard
    button->setIconSize(bar.iconSize());
    button->setAccessibleName(action->iconText());
    button->setToolButtonStyle(style);
    return button;
}

void addGroup(QToolBar& bar, const QList<QAction*>& group, Qt::ToolButtonStyle style) {
    if (!bar.actions().isEmpty())
        bar.addSeparator();
    for (QAction* action : group)
        bar.addWidget(buttonFor(action, bar, style));
}

QToolButton* snapButton(QToolBar& bar, const ViewActions& view) {
    auto* snapping = new QAction(tr("Snap"), &bar);
    snapping->setObjectName("snapping");
    snapping->setCheckable(true);
    const auto follow = [=, &view] { snapping->setChecked(view.snap->isChecked() || view.snapToNodes->isChecked()); };
    for (const QAction* action : {view.snap, view.snapToNodes})
        QObject::connect(action, &QAction::toggled, snapping, follow);
    follow();
    QToolButton* button = buttonFor(snapping, bar, Qt::ToolButtonTextBesideIcon);
    button->setMenu(menuOf(bar, {}, {{view.snapToNodes, view.snap}}));
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

QToolBar* pageOf(const QToolBar& bar) {
    auto* page = new QToolBar;
    page->setIconSize(bar.iconSize());
    return page;
}

} // namespace

void fillToolBar(QToolBar& bar, const Actions& actions, const Editor& editor) {
    const auto& [files, exports, figures, edit, tools, shape, arrange, path, network, view, help] = actions;
    addGroup(bar, {files.newDocument, files.openFile, files.saveFile}, Qt::ToolButtonIconOnly);
    exports.results->setIconText(tr("Export"));
    bar.addWidget(buttonFor(exports.results, bar, Qt::ToolButtonTextBesideIcon));
    addGroup(bar, {edit.undo, edit.redo}, Qt::ToolButtonIconOnly);
    addGroup(bar, {tools.select, tools.node, tools.pen, tools.pencil, tools.drawCurve}, Qt::ToolButtonTextBesideIcon);
    addGroup(bar, {view.fit}, Qt::ToolButtonTextBesideIcon);
    bar.addWidget(snapButton(bar, view));
    // These are there only while they apply. Those of the papers also wait for the plots.
    for (QAction* action : {view.outline, view.polygons, view.model, view.comb, view.curvature, view.resultSections,
                            view.kharitonov, view.sideBySide}) {
        QToolButton* button = buttonFor(action, bar, Qt::ToolButtonTextBesideIcon);
        if (action == view.comb) {
            button->setMenu(menuOf(bar, {}, {view.magnifications}));
            button->setPopupMode(QToolButton::MenuButtonPopup);
        }
        QAction* place = bar.addWidget(button);
        QObject::connect(&editor, &Editor::stateChanged, place, [=, &editor, &own = actions.view] {
            const bool givesWay = action == own.curvature && own.resultSections->isEnabled(); // a band's need the room
            place->setVisible(action->isEnabled() && !givesWay &&
                              (action == own.outline || action == own.resultSections || action == own.model ||
                               editor.showsDetails()));
        });
    }
    addGroup(bar, {help.gallery}, Qt::ToolButtonIconOnly);
}

void fillToolOptions(QToolBar& bar, const Actions& actions, const Editor& editor) {
    const auto& [files, exports, figures, edit, tools, shape, arrange, path, network, view, help] = actions;
    QToolBar *forShapes = pageOf(bar), *forNodes = pageOf(bar);
    forShapes->addWidget(editor.views.transform);
    addGroup(*forShapes, {arrange.mirrorAcross, arrange.mirrorUp, arrange.turnLeft, arrange.turnRight},
             Qt::ToolButtonIconOnly);
    addGroup(*forShapes, {edit.duplicate, arrange.hide, edit.deleteShapes}, Qt::ToolButtonTextOnly);
    for (const QList<QAction*>& group : ActionGroups{{edit.addPoint, edit.deleteSelected},
                                                     path.nodeKinds,
                                                     path.segmentKinds,
                                                     {path.join, path.split, path.close, path.open, path.reverse},
                                                     {path.pin},
                                                     {path.toPath}})
        addGroup(*forNodes, group, Qt::ToolButtonTextOnly);
    QLabel* forDrawing = plainLabel("toolHint");
    forDrawing->setIndent(8);
    // Every page is as high as the highest, so a change of tool does not move the canvas.
    auto* pages = new QStackedWidget;
    for (QWidget* page : std::initializer_list<QWidget*>{forShapes, forNodes, forDrawing})
        pages->addWidget(page);
    bar.addWidget(pages);
    Canvas* canvas = editor.views.canvas;
    QObject::connect(&editor, &Editor::stateChanged, &bar, [=, &bar, &editor] {
        const ToolKind tool = canvas->toolKind();
        QWidget* forEditing = tool == ToolKind::Select ? forShapes : forNodes;
        pages->setCurrentWidget(canvas->tool().draws() ? forDrawing : forEditing);
        if (canvas->tool().draws())
            forDrawing->setText(canvas->tool().hint());
        bar.setVisible(!editor.isPresenting() && (editor.document.isArtwork() || tool == ToolKind::Select));
    });
}

void linkPanels(const Workspace& views, const Actions& actions) {
    const auto link = [](QPushButton* button, QAction* action) {
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
        QObject::connect(action, &QAction::enabledChanged, button, &QPushButton::setEnabled);
    };
    link(views.keep, actions.shape.keepAsNew);
    link(views.replace, actions.shape.replaceOriginal);
    link(views.network->previous, actions.network.previousFlaw);
    link(views.network->next, actions.network.nextFlaw);
    link(views.network->join, actions.network.joinFlaws);
    link(views.applyToAll, actions.shape.useForAll);
    QObject::connect(views.totals->totals(), &QAbstractButton::clicked, actions.shape.worstShape, &QAction::trigger);
    QObject::connect(views.check, &CheckView::loadRequested, actions.files.loadCandidate, &QAction::trigger);
    for (QAction* action : actions.view.showings)
        views.totals->addSwitch(action);
    views.totals->addSwitch(actions.view.others);
    views.totals->addSwitch(actions.view.details);
    for (QAction* action : {actions.view.curvature, actions.view.hull, actions.view.family})
        views.construction->addLayer(action);
}

} // namespace ballpoint
