#include "app/window/requests.h"

#include "app/actions/actions.h"
#include "app/actions/table_rows.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/model_words.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/check_bar.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/node_table.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/transform_fields.h"
#include "widgets/plots/plot.h"

#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace ballpoint {
namespace {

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
    editor.attempt(edit.phase, [&] { document.reshape(edit.name, {{document.current(), edit.shape}}, edit.phase); });
}

void pickShapes(Document& document, const std::vector<EntryId>& entries, Picking picking) {
    const Selection picked = withWholeElements(Selection(entries), document.drawing().entries);
    if (picking == Picking::Alone)
        return document.select(picked);
    Selection selection = document.selection();
    const bool leaves = picking == Picking::Toggling && selection.holds(picked.current());
    for (const EntryId id : picked.shapes())
        if (selection.holds(id) == leaves)
            selection.toggle(id);
    document.select(std::move(selection));
}

void connectCanvas(Editor& editor, Presenter* presenter) {
    Document& document = editor.document;
    const Canvas* canvas = editor.views.canvas;
    QObject::connect(canvas, &Canvas::edited, presenter, [&](const Edit& edit) {
        if (editor.checker.isTrying())
            editor.attempt([&] { editor.checker.moveTry(edit.shape); });
        else
            applyEdit(editor, edit);
    });
    QObject::connect(canvas, &Canvas::shapesPicked, presenter,
                     [&, canvas](const std::vector<EntryId>& entries, Picking picking) {
                         const bool showsPartAlone = document.drawing().model && !canvas->backdrop().showsModel();
                         if (!entries.empty() || !showsPartAlone)
                             pickShapes(document, entries, picking);
                     });
    QObject::connect(canvas, &Canvas::analyticFacePicked, presenter,
                     [&](const ModelPiece& face) { editor.note(analyticFaceText(face, document.scale())); });
    QObject::connect(canvas, &Canvas::nodesPicked, presenter, [&](const std::vector<EntryPath>& paths) {
        Selection selection = document.selection();
        for (const auto& [entry, path] : paths)
            selection.selectPoints(entry, path.selectedNodes());
        // The table and the figures follow the path that is being worked on.
        const auto worked = std::ranges::find_if(paths, &NodePath::hasSelectedNodes, &EntryPath::path);
        if (worked != paths.end() && selection.pointsOf(selection.current()).empty())
            selection.makeCurrent(worked->entry);
        document.select(std::move(selection));
    });
    QObject::connect(canvas, &Canvas::toolChanged, presenter, [&, canvas] {
        editor.views.banner->hide(); // it was about the last tool's work
        if (canvas->toolKind() == ToolKind::Select)
            document.selectWholeElements();
    });
    QObject::connect(canvas, &Canvas::cursorMoved, presenter, &Presenter::moveCursor);
    QObject::connect(canvas, &Canvas::insertionRequested, presenter, [&](double t) { addControlPoint(editor, t); });
}

void connectEditing(Editor& editor, Presenter* presenter) {
    Document& document = editor.document;
    const Workspace& views = editor.views;
    const auto apply = [&](const Edit& edit) { applyEdit(editor, edit); };
    const auto refuse = [&](const QString& text) { views.banner->announce(Banner::Tone::Fault, text); };
    const auto applyToPaths = [&](const PathEdit& edit) { applyPathEdit(editor, edit); };
    const auto transform = [&](const Transformation& own) { applyTransformation(editor, own); };
    const auto selectPoints = [&](const std::vector<int>& points) { document.selectPoints(points); };
    QObject::connect(views.canvas, &Canvas::pathsEdited, presenter, applyToPaths);
    QObject::connect(views.canvas, &Canvas::transformed, presenter, transform);
    QObject::connect(views.canvas, &Canvas::selectionRequested, presenter, selectPoints);
    QObject::connect(views.points, &PointTable::edited, presenter, apply);
    QObject::connect(views.nodes, &NodeTable::edited, presenter, applyToPaths);
    for (const RowTable* table : std::initializer_list<const RowTable*>{views.points, views.nodes}) {
        QObject::connect(table, &RowTable::refused, presenter, refuse);
        QObject::connect(table, &RowTable::selectionRequested, presenter, selectPoints);
    }
    QObject::connect(views.transform, &TransformFields::transformed, presenter, transform);
    QObject::connect(views.transform, &TransformFields::entered, views.canvas, qOverload<>(&QWidget::setFocus));
    QObject::connect(views.transform, &TransformFields::refused, presenter, refuse);
    QObject::connect(views.original, &OriginalPanel::edited, presenter,
                     [&](const Edit& edit) { applyAndReveal(editor, edit); });
    for (const KnotStrip* strip : views.knots) {
        QObject::connect(strip, &KnotStrip::edited, presenter, apply);
        QObject::connect(strip, &KnotStrip::refused, presenter, refuse);
    }
    QObject::connect(views.shapes, &ShapeList::selectionRequested, presenter, [&](const Selection& selection) {
        const bool movesShapes = views.canvas->toolKind() == ToolKind::Select;
        document.select(movesShapes ? withWholeElements(selection, document.drawing().entries) : selection);
        if (document.isArtwork())
            views.canvas->reveal();
    });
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
        const auto set = [&] {
            document.setOptions(change.options, change.continues ? Merge::WithLast : Merge::No, change.unit);
        };
        editor.attempt([&] { withKnownRows(editor, set); });
    });
    QObject::connect(views.settings, &SettingsPanel::formatChosen, presenter,
                     [&](Format format) { editor.attempt([&] { document.setFormat(format); }); });
    QObject::connect(views.settings, &SettingsPanel::angleChosen, presenter,
                     [&](double degrees) { editor.attempt([&] { document.setAngle(degrees); }); });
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
        views.canvas->setTool(ToolKind::Node);
        editor.document.selectPoints({});
        if (const Reduction* reduction = editor.result())
            editor.attempt([&] { editor.checker.startTry(inControlForm(reduction->shape)); });
        views.canvas->reveal();
    });
    QObject::connect(views.check, &CheckView::bindingToggled, &editor.checker, &Checker::setBindsEnds);
    QObject::connect(views.checkBar, &CheckBar::basisChosen, &editor.checker, &Checker::setBasis);
    QObject::connect(views.checkBar, &CheckBar::bindingRequested, presenter,
                     [&] { editor.checker.setBindsEnds(true); });
    QObject::connect(views.checkBar, &CheckBar::endRequested, presenter, [&] {
        editor.document.selectPoints({}); // they may be a try's
        editor.checker.end();
    });
}

} // namespace

void applyAndReveal(Editor& editor, const Edit& edit) {
    applyEdit(editor, edit);
    editor.views.canvas->reveal();
}

void connectRequests(Editor& editor, Presenter& presenter) {
    editor.document.setQuestionAboutUses([&](int others) { return askAboutUses(editor.window, others); });
    connectCanvas(editor, &presenter);
    connectDrawing(editor, &presenter);
    connectEditing(editor, &presenter);
    connectSettings(editor, &presenter);
    connectLessons(editor, &presenter);
}

} // namespace ballpoint
