#include "app/actions/actions.h"

#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QActionGroup>
#include <QMainWindow>

namespace ballpoint {

// The first key of each is Inkscape's, and the second Illustrator's.
ToolActions::ToolActions(Editor& editor) {
    Canvas* canvas = editor.views.canvas;
    auto* group = new QActionGroup(&editor.window);
    const auto tool = [&](const char* name, const QString& text, const QList<QKeySequence>& keys, ToolKind kind) {
        QAction* action = group->addAction(editor.action(name, text, keys.value(0), [=] { canvas->setTool(kind); }));
        action->setShortcuts(keys);
        action->setCheckable(true);
        action->setChecked(canvas->toolKind() == kind);
        QObject::connect(canvas, &Canvas::toolChanged, action, [=] { action->setChecked(canvas->toolKind() == kind); });
        return action;
    };
    select = tool("select", tr("&Select"), {tr("S"), tr("V")}, ToolKind::Select);
    node = tool("node", tr("Edit &Nodes"), {tr("N"), tr("A")}, ToolKind::Node);
    node->setIconText(tr("Node"));
    pen = tool("pen", tr("&Pen"), {tr("B")}, ToolKind::Pen);
    pencil = tool("pencil", tr("P&encil"), {tr("P")}, ToolKind::Pencil);
    drawCurve = tool("draw", tr("One &Curve of Any Degree"), {tr("D")}, ToolKind::Curve);
    drawCurve->setIconText(tr("One Curve"));
    drawNurbs = tool("drawNurbs", tr("N&URBS"), {tr("Shift+D")}, ToolKind::Nurbs);
    drawDisk = tool("drawDisk", tr("&Disk Curve"), {}, ToolKind::Disk);
    drawInterval = tool("drawInterval", tr("&Interval Curve"), {}, ToolKind::Interval);
}

} // namespace ballpoint
