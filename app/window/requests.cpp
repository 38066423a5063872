#include "app/window/requests.h"

#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/plots/plot.h"

#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace ballpoint {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

Uses askAboutUses(QWidget& window, int others) {
    QMessageBox box(
        QMessageBox::Question, tr("A Shape That Is Used Again"),
        others == 1
            ? tr("The file defines this shape once, and draws it in one other place too. Change both?")
            : tr("The file defines this shape once, and draws it in %1 other places too. Change them all?").arg(others),
        QMessageBox::Cancel, &window);
    box.setInformativeText(tr("If only this one changes, it gets a definition of its own."));
    QPushButton* all = box.addButton(others == 1 ? tr("Change &Both") : tr("Change &All"), QMessageBox::YesRole);
    const QPushButton* one = box.addButton(tr("Only &This One"), QMessageBox::NoRole);
    box.setDefaultButton(all);
    box.exec();
    if (box.clickedButton() == all)
        return Uses::All;
    return box.clickedButton() == one ? Uses::This : Uses::None;
}

void applyEdit(Editor& editor, const Edit& edit) {
    Document& document = editor.document;
    const auto change = [&] { document.reshape(edit.name, {{document.current(), edit.shape}}, edit.phase); };
    // The banner must not come or go in a drag, since that moves the canvas under the pointer. So the drag stays at
    // its last valid place, and if it ends at another, its commit says why.
    if (edit.phase == EditPhase::Preview)
        static_cast<void>(faultOf(change));
    else
        editor.attempt(change);
}

void connectCanvas(Editor& editor, Presenter* presenter) {
    Document& document = editor.document;
    const Canvas* canvas = editor.views.canvas;
    QObject::connect(canvas, &Canvas::edited, presenter, [&](const Edit& edit) {
        if (editor.checker.isTrying())
            editor.attempt([&] { editor.checker.tryShape(edit.shape); });
        else
            applyEdit(editor, edit);
    });
    QObject::connect(canvas, &Canvas::selectionRequested, presenter,
                     [&](const std::vector<int>& points) { document.selectPoints(points); });
    QObject::connect(canvas, &Canvas::entryPicked, presenter, [&](EntryId entry, Picking picking) {
        if (picking == Picking::Alone)
            return document.setCurrent(entry == EntryId::None ? document.current() : entry);
        if (entry == EntryId::None)
            return;
        Selection selection = document.selection();
        selection.toggle(entry);
        document.select(std::move(selection));
    });
    QObject::connect(canvas, &Canvas::cursorMoved, presenter, &Presenter::moveCursor);
    QObject::connect(canvas, &Canvas::insertionRequested, presenter, [&](int index, Point point) {
        editor.attempt([&] {
            document.reshape(tr("Add Point"),
                             {{document.current(), withPointInserted(document.entry()->shape, index, point)}});
            document.selectPoints({index});
        });
    });
    QObject::connect(canvas, &Canvas::shapeDrawn, presenter, [&](const Shape& shape) {
        const QString kind = kindOf(shape) == Kind::Spline ? tr("NURBS") : sentence(describe(shape)).chopped(1);
        const QString name = QString("%1 %2").arg(kind).arg(count(document.drawing().entries) + 1);
        editor.attempt([&] { document.add(tr("Draw Shape"), {{name.toStdString(), shape}}); });
    });
}

void connectShapePanels(Editor& editor, Presenter* presenter) {
    Document& document = editor.document;
    const Workspace& views = editor.views;
    const auto apply = [&](const Edit& edit) { applyEdit(editor, edit); };
    const auto refuse = [&](const QString& text) { views.banner->announce(Banner::Tone::Fault, text); };
    QObject::connect(views.points, &PointTable::edited, presenter, apply);
    QObject::connect(views.points, &PointTable::refused, presenter, refuse);
    QObject::connect(views.points, &PointTable::selectionRequested, presenter,
                     [&](const std::vector<int>& points) { document.selectPoints(points); });
    QObject::connect(views.original, &OriginalPanel::edited, presenter, [&](const Edit& edit) {
        applyEdit(editor, edit);
        views.canvas->reveal();
    });
    for (const KnotStrip* strip : views.knots) {
        QObject::connect(strip, &KnotStrip::edited, presenter, apply);
        QObject::connect(strip, &KnotStrip::refused, presenter, refuse);
    }
    QObject::connect(views.shapes, &ShapeList::selectionRequested, presenter,
                     [&](const Selection& selection) { document.select(selection); });
    QObject::connect(views.shapes, &ShapeList::renamed, presenter, [&](EntryId id, const QString& name) {
        if (const Entry* own = document.find(id)) {
            Entry entry = *own;
            entry.name = name.toStdString();
            editor.attempt([&] { document.replace(tr("Rename"), {std::move(entry)}); });
        }
    });
}

void connectSettings(Editor& editor, Presenter* presenter) {
    Document& document = editor.document;
    const Workspace& views = editor.views;
    QObject::connect(views.settings, &SettingsPanel::changed, presenter, [&](const SettingsChange& change) {
        editor.attempt(
            [&] { document.setOptions(change.options, change.continues ? Merge::WithLast : Merge::No, change.unit); });
    });
    QObject::connect(views.settings, &SettingsPanel::formatChosen, presenter,
                     [&](Format format) { editor.attempt([&] { document.setFormat(format); }); });
    QObject::connect(views.settings, &SettingsPanel::ownSettingsToggled, presenter,
                     [&](bool own) { editor.attempt([&] { document.setOwnSettings(own); }); });
    QObject::connect(views.degreePlot, &Plot::barClicked, presenter, [&](int bar) {
        ReduceOptions options = document.options();
        const Survey& survey = editor.details.survey().value;
        if (options.to.has_value() != (survey.measure == SurveyMeasure::Segments))
            return; // the chart is still that of the last choice
        if (options.to)
            options.tolerance = survey.tolerances.at(bar).tolerance;
        else
            options.degree = bar;
        editor.attempt([&] { document.setOptions(options); });
    });
    QObject::connect(views.compare, &CompareView::methodChosen, presenter, [&](Method method) {
        ReduceOptions options = document.options();
        options.method = method;
        editor.attempt([&] { document.setOptions(options); });
    });
}

void connectLessons(Editor& editor, Presenter* presenter) {
    const Workspace& views = editor.views;
    for (const Plot* plot : {views.errorPlot, views.basis->plot()})
        QObject::connect(plot, &Plot::hovered, presenter, &Presenter::moveCursor);
    QObject::connect(views.check, &CheckView::trialRequested, presenter, [&] {
        editor.document.selectPoints({});
        if (const Reduction* reduction = editor.result())
            editor.attempt([&] { editor.checker.tryShape(reduction->shape); });
        views.canvas->reveal();
    });
    QObject::connect(views.check, &CheckView::endRequested, &editor.checker, &Checker::end);
}

} // namespace

void connectRequests(Editor& editor, Presenter& presenter) {
    editor.document.setQuestionAboutUses([&](int others) { return askAboutUses(editor.window, others); });
    connectCanvas(editor, &presenter);
    connectShapePanels(editor, &presenter);
    connectSettings(editor, &presenter);
    connectLessons(editor, &presenter);
}

} // namespace ballpoint
