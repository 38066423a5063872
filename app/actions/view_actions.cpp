#include "app/actions/actions.h"

#include "core/shape/access.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/shape_words.h"
#include "widgets/common/words.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/node_table.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/shape_list.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QTabWidget>

namespace ballpoint {
namespace {

/// Makes them a choice of one.
QList<QAction*> exclusive(Editor& editor, const QList<QAction*>& actions, const QAction* chosen) {
    auto* group = new QActionGroup(&editor.window);
    for (QAction* action : actions) {
        group->addAction(action)->setCheckable(true);
        action->setChecked(action == chosen);
    }
    return actions;
}

QList<QAction*> showingsFor(Editor& editor) {
    const auto show = [&](const char* name, const QString& text, const QKeySequence& shortcut, Showing showing) {
        return editor.action(name, text, shortcut,
                             [=, &editor] { editor.changeLayers([&](Layers& layers) { layers.showing = showing; }); });
    };
    const QList<QAction*> actions{show("showOriginal", tr("&Original"), tr("1"), Showing::Original),
                                  show("showResult", tr("&Result"), tr("2"), Showing::Result),
                                  show("showBoth", tr("&Both"), tr("3"), Showing::Both)};
    return exclusive(editor, actions, actions.back());
}

QList<QAction*> directionsFor(Editor& editor) {
    Canvas* canvas = editor.views.canvas;
    const auto look = [&](const char* name, const QString& text, const QKeySequence& shortcut, StandardView view) {
        return editor.action(
            name, text, shortcut, [=] { canvas->look(view); }, [=] { return canvas->isSpatial(); });
    };
    return {look("top", tr("&Top"), tr("Ctrl+1"), StandardView::Top),
            look("front", tr("&Front"), tr("Ctrl+2"), StandardView::Front),
            look("side", tr("&Side"), tr("Ctrl+3"), StandardView::Side),
            look("corner", tr("&Corner"), tr("Ctrl+4"), StandardView::Isometric)};
}

QList<QAction*> magnificationsFor(Editor& editor, QAction* comb) {
    QList<QAction*> actions;
    for (const double factor : {0.0, 1.0, 3.0, 10.0, 30.0, 100.0, 1e3, 1e4, 1e6})
        actions << editor.action("", factor == 0 ? tr("Automatic") : "×" + number(factor), {}, [=, &editor] {
            editor.changeLayers([&](Layers& layers) { layers.magnification = factor; });
            comb->setChecked(true);
        });
    return exclusive(editor, actions, actions.front());
}

QList<QAction*> panelsFor(Editor& editor) {
    const Workspace& views = editor.views;
    QList<QAction*> actions;
    const QString keys = "123456NM"; // 7 to 0 are the panels'
    for (int k = 0; k < views.tabs->count(); ++k)
        actions << editor.action(qPrintable(QString("tab%1").arg(k)), views.tabs->tabText(k),
                                 QString("Alt+%1").arg(keys[k]), [k, &editor] {
                                     editor.showDetails(true);
                                     editor.views.tabs->setCurrentIndex(k);
                                 });
    const auto goTo = [&](const char* name, const QString& text, const QKeySequence& shortcut,
                          const std::function<QWidget*()>& widget) {
        actions << editor.action(name, text, shortcut, [=] { widget()->setFocus(Qt::ShortcutFocusReason); });
    };
    goTo("focusShapes", tr("Shapes"), tr("Alt+7"), [&views] { return views.shapes; });
    goTo("focusPoints", tr("Nodes or Control Points"), tr("Alt+8"), [&views] {
        views.canvas->setTool(ToolKind::Node);
        return views.nodes->isVisible() ? static_cast<QWidget*>(views.nodes) : views.points;
    });
    goTo("focusSettings", tr("Reduce"), tr("Alt+9"), [&views] { return views.settings->mainField(); });
    goTo("focusCanvas", tr("Canvas"), tr("Alt+0"), [&views] { return views.canvas; });
    return actions;
}

} // namespace

ViewActions::ViewActions(Editor& editor)
    : showings(showingsFor(editor)), directions(directionsFor(editor)), panels(panelsFor(editor)) {
    constexpr double zoomStep = 1.4;
    Canvas* canvas = editor.views.canvas;
    fit = editor.action("fit", tr("&Fit"), tr("F"), [=] { canvas->fitAll(); });
    fitShape = editor.action("fitShape", tr("Fit This S&hape"), tr("Shift+F"), [=] { canvas->fitShape(); });
    zoomIn = editor.action("zoomIn", tr("Zoom &In"), {}, [=] { canvas->zoom(zoomStep); });
    zoomIn->setShortcuts({tr("Ctrl++"), tr("Ctrl+=")});
    zoomOut = editor.action("zoomOut", tr("Zoom &Out"), tr("Ctrl+-"), [=] { canvas->zoom(1 / zoomStep); });
    snap = editor.toggle("snap", tr("&Snap to Grid"), tr("#"), canvas->snapping.toGrid,
                         [=](bool on) { canvas->snapping.toGrid = on; });
    snapToNodes = editor.toggle("snapToNodes", tr("Snap to Nodes"), tr("%"), canvas->snapping.toNodes,
                                [=](bool on) { canvas->snapping.toNodes = on; });
    const auto isArtwork = [&editor] { return editor.document.isArtwork(); };
    outline = editor.toggle(
        "outline", tr("&Outlines Only"), tr("O"), !editor.layers().colours,
        [&editor](bool on) { editor.changeLayers([on](Layers& layers) { layers.colours = !on; }); }, isArtwork);
    outline->setIconText(tr("Outlines"));
    details = editor.action(
        "details", tr("Plots and Lessons"), tr("L"), [&editor] { editor.showDetails(!editor.showsDetails()); },
        [&editor] { return editor.foldsDetails(); });
    details->setIconText(tr("Plots"));
    details->setCheckable(true);
    QObject::connect(&editor, &Editor::stateChanged, details,
                     [&editor, action = details] { action->setChecked(editor.showsDetails()); });
    lastNotice = editor.action("lastNotice", tr("Last Message"), {}, [&editor] { editor.views.banner->recall(); });

    const auto layer = [&](const char* name, const QString& text, const QKeySequence& shortcut, bool Layers::*field,
                           const std::function<bool(const Shape&)>& applies = {}) {
        const auto act = [=, &editor](bool on) { editor.changeLayers([&](Layers& layers) { layers.*field = on; }); };
        return editor.toggle(name, text, shortcut, editor.layers().*field, act, [=, &editor] {
            return !applies || (editor.document.chosen() && applies(editor.document.chosen()->shape));
        });
    };
    const auto hasOneParameter = [](const Shape& shape) { return kindOf(shape) != Kind::Surface; };
    grid = layer("grid", tr("&Grid"), tr("G"), &Layers::grid);
    // A drawing opens clean, and a curve on its grid.
    QObject::connect(&editor.document, &Document::changed, grid,
                     [&editor, action = grid, wasArtwork = false]() mutable {
                         if (std::exchange(wasArtwork, editor.document.isArtwork()) != editor.document.isArtwork())
                             action->setChecked(!wasArtwork);
                     });
    QObject::connect(snap, &QAction::toggled, grid,
                     [action = grid](bool on) { action->setChecked(on || action->isChecked()); });
    polygons = layer("polygons", tr("Control &Polygons"), tr("C"), &Layers::polygons, [canvas](const Shape&) {
        return canvas->toolKind() == ToolKind::Node && !canvas->scene().isPath;
    });
    polygons->setIconText(tr("Polygons"));
    labels = layer("labels", tr("Point Labels"), tr("I"), &Layers::labels);
    others = editor.toggle(
        "others", tr("Other Shapes"), tr("Shift+O"), true,
        [&editor](bool on) { editor.changeLayers([on](Layers& layers) { layers.others = on; }); },
        [&editor, canvas] {
            const Scene& scene = canvas->scene(); // a drawing in colours and a model are always whole
            return editor.document.drawing().entries.size() > 1 && !scene.layers.colours && !scene.inModel;
        });
    others->setIconText(tr("Others"));
    // A batch of curves mostly lies in one heap.
    QObject::connect(&editor.checker, &Checker::changed, others, [&editor, action = others, hadFile = false]() mutable {
        if (std::exchange(hadFile, editor.checker.hasFile()) != editor.checker.hasFile())
            action->setChecked(!hadFile || editor.document.isArtwork());
    });
    comb = layer("comb", tr("&Error Comb"), tr("E"), &Layers::comb, hasOneParameter);
    magnifications = magnificationsFor(editor, comb);
    curvature = layer("curvature", tr("&Curvature"), tr("K"), &Layers::curvature, hasOneParameter);
    hull = layer("hull", tr("Con&vex Hull"), tr("U"), &Layers::hull, hasOneParameter);
    family = layer("family", tr("Whole F&amily of Bases"), tr("Y"), &Layers::family,
                   [](const Shape& shape) { return basisOf(shape) && !isRational(shape); });
    kharitonov = layer("kharitonov", tr("Kha&ritonov's Four Curves"), {}, &Layers::kharitonov,
                       [](const Shape& shape) { return appliesTo(Method::Kharitonov, shape); });
    kharitonov->setIconText(tr("Four Curves"));
    resultSections = layer(
        "resultSections", tr("The Result's Disks, Bo&xes or Net"), tr("R"), &Layers::resultSections,
        [=](const Shape& shape) { return isBand(shape) || (!hasOneParameter(shape) && !canvas->scene().inModel); });
    QObject::connect(&editor, &Editor::stateChanged, resultSections, [&editor, action = resultSections] {
        action->setIconText(wordsFor(editor.document.entry() ? &editor.document.entry()->shape : nullptr).resultButton);
    });
    sideBySide = layer("sideBySide", tr("Side &by Side"), {}, &Layers::sideBySide,
                       [=](const Shape& shape) { return !hasOneParameter(shape) && !canvas->scene().inModel; });
    model = editor.toggle(
        "model", tr("&Whole Model"), tr("M"), editor.layers().model,
        [&editor](bool on) { editor.changeLayers([on](Layers& layers) { layers.model = on; }); },
        [&editor] { return editor.document.drawing().model && editor.document.entry(); });
    QObject::connect(model, &QAction::toggled, canvas, [&document = editor.document, canvas](bool isWhole) {
        if (!isWhole && document.entry() && !document.chosen()) // or there would be nothing to see
            document.setCurrent(document.current());
        canvas->fitAll();
    });
}

} // namespace ballpoint
