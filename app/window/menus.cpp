#include "app/window/menus.h"

#include "widgets/common/words.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/panels/totals_bar.h"

#include <QMenuBar>
#include <QPushButton>
#include <QToolBar>
#include <QToolButton>

namespace ballpoint {
namespace {

using Group = QList<QAction*>;

QString tr(const char* text) {
    return QObject::tr(text);
}

/// With a separator between each group and the next.
QMenu* menuOf(QWidget& parent, const QString& title, const std::vector<Group>& groups) {
    auto* menu = new QMenu(title, &parent);
    for (const Group& group : groups) {
        if (!menu->isEmpty())
            menu->addSeparator();
        menu->addActions(group);
    }
    return menu;
}

QAction* recentFilesMenu(QWidget& parent, FileActions& files) {
    QMenu* menu = menuOf(parent, tr("Open &Recent"), {});
    menu->setObjectName("recent");
    QObject::connect(menu, &QMenu::aboutToShow, &files, [menu, &files] {
        menu->clear();
        for (const std::string& path : FileActions::recentFiles())
            menu->addAction(qt(path).replace('&', "&&"), &files, [&files, path] { files.open(path); });
        if (menu->isEmpty())
            menu->addAction(tr("No files yet"))->setEnabled(false);
    });
    return menu->menuAction();
}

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

} // namespace

void fillMenuBar(QMenuBar& bar, Actions& actions, const QList<QAction*>& windowActions) {
    auto& [files, exports, edit, shape, view, help] = actions;
    const auto add = [&](const QString& title, const std::vector<Group>& groups) {
        bar.addMenu(menuOf(bar, title, groups));
    };
    const auto submenu = [&](const QString& title, const Group& group) {
        return menuOf(bar, title, {group})->menuAction();
    };
    add(tr("&File"), {{files.newDocument, files.openFile, recentFilesMenu(bar, files), files.importFile},
                      {files.saveFile, files.saveFileAs},
                      {exports.results, exports.flattened, exports.originals, exports.errors,
                       submenu(tr("Export &Picture"), exports.pictures)},
                      {files.loadCandidate},
                      {files.quit}});
    add(tr("&Edit"), {{edit.undo, edit.redo},
                      {edit.cut, edit.copy, edit.paste, edit.duplicate, edit.rename, edit.deleteShapes},
                      {edit.selectShapes, edit.selectPoints, edit.addPoint, edit.deletePoints},
                      {submenu(tr("Copy Pi&cture"), exports.copies)}});
    add(tr("&Shape"),
        {{shape.select, shape.drawCurve, shape.drawNurbs, shape.drawDisk, shape.drawInterval, shape.newSurface},
         shape.conversions,
         {shape.keepAsNew, shape.replaceOriginal, shape.useForAll, shape.worstShape}});
    add(tr("&View"), {{view.fit, view.fitShape, view.zoomIn, view.zoomOut, submenu(tr("Loo&k From"), view.directions)},
                      {submenu(tr("Show"), view.showings), view.grid, view.snap, view.polygons, view.comb,
                       submenu(tr("Comb &Magnification"), view.magnifications)},
                      {view.curvature, view.hull, view.family, view.kharitonov, view.sideBySide, view.model},
                      Group{submenu(tr("Go &To"), view.panels)} + windowActions});
    add(tr("E&xamples"), {{help.gallery}, help.examples});
    add(tr("&Help"), {help.pages});
}

void fillToolBar(QToolBar& bar, const Actions& actions) {
    const auto& [files, exports, edit, shape, view, help] = actions;
    const auto add = [&](const Group& group, Qt::ToolButtonStyle style) {
        if (!bar.actions().isEmpty())
            bar.addSeparator();
        for (QAction* action : group)
            bar.addWidget(buttonFor(action, bar, style));
    };
    add({files.newDocument, files.openFile, files.saveFile, exports.results}, Qt::ToolButtonIconOnly);
    add({edit.undo, edit.redo}, Qt::ToolButtonIconOnly);
    add({shape.select, shape.drawCurve}, Qt::ToolButtonTextBesideIcon);
    add({view.fit, view.snap}, Qt::ToolButtonTextBesideIcon);
    add({view.polygons}, Qt::ToolButtonTextBesideIcon);
    // These are there only while they apply.
    for (QAction* action : {view.model, view.comb, view.curvature, view.kharitonov, view.sideBySide}) {
        QToolButton* button = buttonFor(action, bar, Qt::ToolButtonTextBesideIcon);
        if (action == view.comb) {
            button->setMenu(menuOf(bar, {}, {view.magnifications}));
            button->setPopupMode(QToolButton::MenuButtonPopup);
        }
        QObject::connect(action, &QAction::enabledChanged, bar.addWidget(button), &QAction::setVisible);
    }
    add({help.gallery}, Qt::ToolButtonTextBesideIcon);
}

void linkPanels(const Workspace& views, const Actions& actions) {
    const auto link = [](QPushButton* button, QAction* action) {
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
        QObject::connect(action, &QAction::enabledChanged, button, &QPushButton::setEnabled);
    };
    link(views.keep, actions.shape.keepAsNew);
    link(views.replace, actions.shape.replaceOriginal);
    link(views.applyToAll, actions.shape.useForAll);
    QObject::connect(views.totals->totals(), &QAbstractButton::clicked, actions.shape.worstShape, &QAction::trigger);
    QObject::connect(views.check, &CheckView::loadRequested, actions.files.loadCandidate, &QAction::trigger);
    for (QAction* action : actions.view.showings)
        views.totals->addSwitch(action);
    for (QAction* action : {actions.view.curvature, actions.view.hull, actions.view.family})
        views.construction->addLayer(action);
}

} // namespace ballpoint
