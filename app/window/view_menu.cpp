#include "app/window/menus.h"
#include "core/shape/access.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/shape_list.h"

#include <QActionGroup>
#include <QMenu>
#include <QTabWidget>

namespace ballpoint {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

void addNavigation(Editor& editor, QMenu* menu) {
    Canvas* canvas = editor.views.canvas;
    editor.command(menu, "fit", tr("&Fit"), tr("F"), [=] { canvas->fitAll(); });
    editor.command(menu, "fitShape", tr("Fit This S&hape"), tr("Shift+F"), [=] { canvas->fitShape(); });
    editor.command(menu, "zoomIn", tr("Zoom &In"), {}, [=] { canvas->zoom(1.4); })
        ->setShortcuts({tr("Ctrl++"), tr("Ctrl+=")});
    editor.command(menu, "zoomOut", tr("Zoom &Out"), tr("Ctrl+-"), [=] { canvas->zoom(1 / 1.4); });
    QMenu* views = menu->addMenu(tr("Loo&k From"));
    const auto look = [&](const char* name, const QString& text, const QKeySequence& shortcut, StandardView view) {
        editor.command(
            views, name, text, shortcut, [=] { canvas->look(view); }, [=] { return canvas->isSpatial(); });
    };
    look("top", tr("&Top"), tr("Ctrl+1"), StandardView::Top);
    look("front", tr("&Front"), tr("Ctrl+2"), StandardView::Front);
    look("side", tr("&Side"), tr("Ctrl+3"), StandardView::Side);
    look("corner", tr("&Corner"), tr("Ctrl+4"), StandardView::Isometric);
}

void addMagnification(Editor& editor, QMenu* menu, QAction* comb) {
    QMenu* factors = menu->addMenu(tr("Comb &Magnification"));
    factors->setObjectName("magnification");
    auto* group = new QActionGroup(factors);
    for (const double factor : {0.0, 1.0, 3.0, 10.0, 30.0, 100.0, 1e3, 1e4, 1e6}) {
        QAction* action = group->addAction(factors->addAction(factor == 0 ? tr("Automatic") : "×" + number(factor)));
        action->setCheckable(true);
        action->setChecked(factor == 0);
        QObject::connect(action, &QAction::triggered, &editor.presenter, [=, &editor] {
            editor.presenter.changeLayers([&](Layers& layers) { layers.magnification = factor; });
            comb->setChecked(true);
        });
    }
}

void addLayers(Editor& editor, QMenu* menu) {
    const auto layer = [&](const char* name, const QString& text, const QKeySequence& shortcut, bool Layers::*field,
                           const std::function<bool(const Shape&)>& applies = {}) {
        const auto act = [=, &editor](bool on) {
            editor.presenter.changeLayers([&](Layers& layers) { layers.*field = on; });
        };
        return editor.toggle(menu, name, text, shortcut, editor.presenter.layers().*field, act, [=, &editor] {
            return !applies || (editor.document.entry() && applies(editor.document.entry()->shape));
        });
    };
    const auto isCurve = [](const Shape& shape) { return kindOf(shape) != Kind::Surface; };
    layer("grid", tr("&Grid"), tr("G"), &Layers::grid);
    editor
        .toggle(menu, "snap", tr("&Snap to Grid"), tr("S"), false,
                [&](bool on) { editor.views.canvas->setSnapping(on); })
        ->setIconText(tr("Snap"));
    layer("polygons", tr("Control &Polygons"), tr("P"), &Layers::polygons)->setIconText(tr("Polygons"));
    QAction* comb = layer("comb", tr("&Error Comb"), tr("E"), &Layers::comb, isCurve);
    addMagnification(editor, menu, comb);
    menu->addSeparator();
    for (QAction* action : {layer("curvature", tr("&Curvature"), tr("K"), &Layers::curvature, isCurve),
                            layer("hull", tr("Con&vex Hull"), tr("H"), &Layers::hull, isCurve),
                            layer("family", tr("Whole F&amily of Bases"), tr("B"), &Layers::family,
                                  [](const Shape& shape) { return basisOf(shape) && !isRational(shape); })})
        editor.views.construction->addLayer(action);
    layer("kharitonov", tr("Kha&ritonov's Four Curves"), {}, &Layers::kharitonov, [](const Shape& shape) {
        return kindOf(shape) == Kind::Interval;
    })->setIconText(tr("Four Curves"));
    layer("sideBySide", tr("Side &by Side"), {}, &Layers::sideBySide, [&editor](const Shape& shape) {
        return kindOf(shape) == Kind::Surface && !editor.views.canvas->scene().inModel;
    });
    QAction* model = layer("model", tr("&Whole Model"), tr("M"), &Layers::model,
                           [&editor](const Shape&) { return editor.document.drawing().model != nullptr; });
    QObject::connect(model, &QAction::toggled, editor.views.canvas, &Canvas::fitAll);
}

} // namespace

void addViewCommands(Editor& editor, QMenu* menu) {
    addNavigation(editor, menu);
    menu->addSeparator();
    addLayers(editor, menu);
    menu->addSeparator();
    QTabWidget* tabs = editor.views.tabs;
    QMenu* panels = menu->addMenu(tr("Go &To"));
    for (int k = 0; k < tabs->count(); ++k)
        editor.command(panels, qPrintable(QString("tab%1").arg(k)), tabs->tabText(k), QString("Alt+%1").arg(k + 1),
                       [=] { tabs->setCurrentIndex(k); });
    const auto goTo = [&](const char* name, const QString& text, const QKeySequence& shortcut, QWidget* widget) {
        editor.command(panels, name, text, shortcut, [=] { widget->setFocus(Qt::ShortcutFocusReason); });
    };
    goTo("focusShapes", tr("Shapes"), tr("Alt+7"), editor.views.shapes);
    goTo("focusPoints", tr("Control Points"), tr("Alt+8"), editor.views.points);
    goTo("focusSettings", tr("Reduce"), tr("Alt+9"), editor.views.settings);
    goTo("focusCanvas", tr("Canvas"), tr("Alt+0"), editor.views.canvas);
}

} // namespace ballpoint
