#include "app/window/menus.h"

#include "widgets/common/words.h"

#include <QMenuBar>

namespace ballpoint {
namespace {

using Group = QList<QAction*>;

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

ActionGroups commandsFor(MenuSubject subject, const Actions& actions) {
    const auto& [files, exports, figures, edit, tools, shape, arrange, path, network, view, help] = actions;
    switch (subject) {
    case MenuSubject::Node:
        return {path.nodeKinds,
                {path.pin, network.bothSides},
                {path.split, path.join, path.bridge},
                {path.close, path.open, path.reverse},
                {edit.deleteSelected}};
    case MenuSubject::Segment:
        return {{path.addNodeHere}, path.segmentKinds, {path.close, path.reverse}, {path.deleteSegments}};
    case MenuSubject::ControlPoint:
        return {{edit.addPoint, edit.deleteSelected}, {edit.selectAll}, {path.pinCurve, path.toPath}};
    case MenuSubject::Shape:
        return {{tools.node, path.pinCurve},
                {edit.cut, edit.copy, edit.copySvg, edit.duplicate, edit.rename},
                {arrange.mirrorAcross, arrange.mirrorUp, arrange.turnLeft, arrange.turnRight},
                {shape.replaceOriginal, view.fitShape},
                {arrange.hide, edit.deleteShapes}};
    case MenuSubject::Canvas: break;
    }
    return {{edit.undo, edit.redo},
            {edit.paste, edit.copySvg, edit.selectShapes, arrange.showAll},
            {view.fit, view.outline, view.grid, view.snap, view.snapToNodes}};
}

} // namespace

QMenu* menuOf(QWidget& parent, const QString& title, const ActionGroups& groups) {
    auto* menu = new QMenu(title, &parent);
    for (const Group& group : groups) {
        if (!menu->isEmpty())
            menu->addSeparator();
        menu->addActions(group);
    }
    return menu;
}

void fillMenuBar(QMenuBar& bar, Actions& actions, const QList<QAction*>& windowActions) {
    auto& [files, exports, figures, edit, tools, shape, arrange, path, network, view, help] = actions;
    const auto add = [&](const QString& title, const ActionGroups& groups) { bar.addMenu(menuOf(bar, title, groups)); };
    const auto submenu = [&](const QString& title, const Group& group) {
        return menuOf(bar, title, {group})->menuAction();
    };
    add(tr("&File"), {{files.newDocument, files.openFile, recentFilesMenu(bar, files), files.importFile},
                      {files.saveFile, files.saveFileAs},
                      {exports.results, exports.outline, exports.flattened, exports.originals, exports.errors,
                       submenu(tr("Export &Figure or Table"), figures.pictures)},
                      {files.loadCandidate},
                      {files.quit}});
    add(tr("&Edit"), {{edit.undo, edit.redo},
                      {edit.cut, edit.copy, edit.copySvg, edit.paste, edit.duplicate, edit.rename},
                      {edit.deleteSelected, edit.deleteShapes},
                      {edit.selectAll, edit.selectShapes},
                      {submenu(tr("Copy Pi&cture"), figures.copies)}});
    add(tr("&Tools"), {{tools.select, tools.node, tools.pen, tools.pencil},
                       {tools.drawCurve, tools.drawNurbs, tools.drawDisk, tools.drawInterval, shape.newSurface}});
    add(tr("&Shape"), {{arrange.mirrorAcross, arrange.mirrorUp, arrange.turnLeft, arrange.turnRight},
                       {arrange.hide, arrange.showAll},
                       shape.conversions,
                       {shape.keepAsNew, shape.replaceOriginal, shape.useForAll, shape.worstShape},
                       {network.nextFlaw, network.previousFlaw, network.joinFlaws}});
    add(tr("&Path"), {{path.toPath},
                      {edit.addPoint, path.pin, path.pinCurve},
                      path.nodeKinds,
                      path.segmentKinds,
                      {path.join, path.bridge, path.split, path.deleteSegments},
                      {path.close, path.open, path.reverse},
                      {network.bothSides}});
    add(tr("&View"),
        {{view.fit, view.fitShape, view.zoomIn, view.zoomOut, submenu(tr("Loo&k From"), view.directions)},
         {submenu(tr("Show"), view.showings), view.outline, view.details, view.grid, view.snap, view.snapToNodes,
          view.polygons, view.labels, view.others, view.comb, submenu(tr("Comb &Magnification"), view.magnifications)},
         {view.curvature, view.hull, view.family, view.resultSections, view.kharitonov, view.sideBySide, view.model},
         Group{submenu(tr("Go &To"), view.panels), view.lastNotice} + windowActions});
    add(tr("E&xamples"), {{help.gallery, help.nextExample, help.previousExample}, help.examples});
    add(tr("&Help"), {help.pages});
}

void popUpMenu(QWidget& parent, const Actions& actions, MenuSubject subject, QPoint globalPosition) {
    QMenu* menu = menuOf(parent, {}, commandsFor(subject, actions));
    menu->setObjectName("contextMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->popup(globalPosition);
}

} // namespace ballpoint
