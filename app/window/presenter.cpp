#include "app/window/presenter.h"

#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/lessons/steps_view.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/node_table.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/readouts.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/shape_list.h"
#include "widgets/panels/totals_bar.h"
#include "widgets/panels/transform_fields.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/plot.h"

#include <QLabel>
#include <QPushButton>
#include <QTabWidget>

namespace ballpoint {

namespace {

TotalsLine::Tone toneOf(const Summary& summary) {
    if (summary.pending > 0)
        return TotalsLine::Tone::Working;
    return summary.trouble ? TotalsLine::Tone::Trouble : TotalsLine::Tone::Fine;
}

/// Control points are as the file has them, whatever unit the errors are shown in.
QString pointsTitle(const std::string& units, const Scale& scale) {
    if (!units.empty())
        return Presenter::tr("Control points (%1)").arg(qt(units));
    return scale.millimetres ? Presenter::tr("Control points (user units)") : Presenter::tr("Control points");
}

QString errorTitle(const std::optional<Shape>& shape, const OutcomePtr& outcome) {
    if (!shape)
        return Presenter::tr("Error");
    if (isBand(outcome ? outcome->original : *shape))
        return Presenter::tr("Thickness and room");
    return kindOf(*shape) == Kind::Surface ? Presenter::tr("Error over (u, v)")
                                           : Presenter::tr("Error along the curve");
}

QString surveyTitle(const Survey& survey, const Entry* entry, const Document& document) {
    if (entry && document.options().to) {
        QString title = Presenter::tr("Segments by tolerance");
        if (!survey.tolerances.empty() && document.drawing().entries.size() > 1)
            title = survey.shapes == 1 ? Presenter::tr("Its segments by tolerance")
                                       : Presenter::tr("All segments by tolerance");
        const std::string unit = document.scale().shownName;
        return unit.empty() ? title : QString("%1 (%2)").arg(title, qt(unit));
    }
    const SurveyMeasure measure = survey.measure;
    if (!entry || measure == SurveyMeasure::Error || measure == SurveyMeasure::Segments)
        return Presenter::tr("Error by degree");
    if (measure == SurveyMeasure::Points)
        return Presenter::tr("Points by degree");
    return kindOf(entry->shape) == Kind::Disk ? Presenter::tr("Mean radius by degree")
                                              : Presenter::tr("Mean widths by degree");
}

} // namespace

Presenter::Presenter(Editor& editor)
    : editor_(editor), document_(editor.document), details_(editor.details), checker_(editor.checker),
      views_(editor.views) {
    connect(&document_, &Document::changed, this, &Presenter::follow);
    connect(&document_, &Document::currentChanged, this, &Presenter::followCurrent);
    connect(&document_, &Document::selectionChanged, this, &Presenter::showSelection);
    connect(&editor.results, &Results::changed, this, &Presenter::showResults);
    connect(&details_, &Details::outcomeChanged, this, &Presenter::showOutcome);
    connect(&details_, &Details::surveyChanged, this, &Presenter::showSurvey);
    connect(&details_, &Details::comparisonChanged, this, [this] {
        if (views_.tabs->currentWidget() != views_.compare)
            return;
        showTab();
        showScene();
    });
    connect(&checker_, &Checker::changed, this, [this] {
        if (std::exchange(wasTrying_, checker_.isTrying()) != checker_.isTrying())
            showEditing();
        showScene();
        if (views_.tabs->currentWidget() == views_.check)
            showTab();
        emit editor_.stateChanged();
    });
    connect(&editor, &Editor::layersChanged, this, &Presenter::showSelection);
    connect(views_.canvas, &Canvas::toolChanged, this, &Presenter::showSelection);
    connect(&editor.exportSize, &ExportSize::changed, this, &Presenter::showTotals);
    connect(views_.construction, &ConstructionView::parameterChanged, this, &Presenter::showScene);
    connect(views_.tabs, &QTabWidget::currentChanged, this, &Presenter::followTab);
}

void Presenter::follow(const Change& change) {
    Backdrop& backdrop = views_.canvas->backdrop();
    if (change.isNewDrawing)
        backdrop.clear();
    else
        for (const EntryId id : change.removed)
            backdrop.remove(id);
    // In outlines the backdrop leaves the current shape out, so a drag of its points need not tell it of that.
    for (const EntryId id : change.altered)
        if (id != document_.current() || !dragsOutline())
            backdrop.setShape(*document_.find(id), document_.drawing());
    backdrop.setSelection(document_.selection());
    backdrop.setScale(document_.scale());
    if (!document_.isPreviewing())
        targetScope_ = scopeOfTarget(document_.drawing());
    if (change.rearranged) {
        backdrop.arrange(document_.drawing());
        views_.canvas->setAxes(axesOf(document_.drawing()));
        views_.shapes->reload(document_.isArtwork());
    }
    showEditing();
    editor_.exportSize.forget();
    editor_.results.follow(change);
    details_.follow(change);
    checker_.remeasure();
    showShape();
    if (change.rearranged)
        showSelection();
}

bool Presenter::sumsUp() const {
    return document_.isArtwork() && document_.entry() && document_.selection().shapes().size() != 1;
}

bool Presenter::dragsOutline() const {
    return document_.isPreviewing() && !showsColours() && views_.canvas->toolKind() == ToolKind::Node;
}

void Presenter::followCurrent() {
    views_.canvas->backdrop().setSelection(document_.selection());
    cursor_.reset();
    if (checker_.isTrying())
        checker_.end();
    showEditing();
    editor_.results.followCurrent();
    details_.follow();
    checker_.remeasure();
    showShape();
    // Gathering several must not move the view, nor must a click in a drawing.
    if (document_.selection().shapes().size() == 1 && !document_.isArtwork())
        views_.canvas->reveal();
}

void Presenter::followTab() {
    const QWidget* tab = views_.tabs->currentWidget();
    if (tab == views_.steps)
        views_.makeRoomBelow(17);
    details_.setComparing(tab == views_.compare);
    if (checker_.isTrying() && tab != views_.check)
        checker_.end();
    showTab();
    showScene();
}

void Presenter::moveCursor(std::optional<double> t) {
    if (std::exchange(cursor_, t) == t)
        return;
    views_.errorPlot->setMarker(t);
    views_.basis->plot()->setMarker(t);
    showScene();
}

void Presenter::showAll() {
    showSelection();
    showSurvey();
}

void Presenter::showResults(const std::vector<EntryId>& ids) {
    int first = count(document_.drawing().entries), last = -1;
    for (const EntryId id : ids) {
        if (!document_.find(id))
            continue; // an unlisted outline shows only in the totals
        if (id != document_.current() || !dragsOutline())
            views_.canvas->backdrop().setResult(id, editor_.results.of(id));
        first = std::min(first, document_.indexOf(id));
        last = std::max(last, document_.indexOf(id));
    }
    views_.shapes->refresh(first, last);
    views_.canvas->update();
    showTotals();
    if (document_.isArtwork() && !document_.isPreviewing())
        emit editor_.stateChanged(); // there may be results to keep now
}

void Presenter::showTotals() {
    const Drawing& drawing = document_.drawing();
    const Summary summary = editor_.results.summary();
    editor_.exportSize.follow(summary);
    if (sumsUp() && document_.chosen())
        views_.readouts->showSummary(tr("Largest error of the selection"),
                                     editor_.results.summaryOf(document_.selection().shapes()), document_.scale());
    else if (sumsUp())
        views_.readouts->showSummary(tr("Largest error of all shapes"), summary, document_.scale());
    views_.settings->showProgress(summary.shapes - summary.pending, summary.shapes);
    views_.totals->totals()->showLine(
        summaryText(summary, drawing.target.format, drawing, document_.scale(), editor_.exportSize.sizes()),
        toneOf(summary), summary.shapes > 1 && summary.pending == 0 && (summary.trouble || summary.changed > 0));
}

void Presenter::showSelection() {
    const Selection& selection = document_.selection();
    views_.canvas->backdrop().setSelection(selection);
    views_.shapes->showSelection(document_.selectedIndices(), document_.indexOf(selection.current()));
    showEditing();
    showShape();
    showOutcome();
    if (sumsUp())
        showTotals();
}

std::vector<EntryPath> Presenter::editedPaths() const {
    // With more than this, taking the paths apart at each step would cost a drag its frames.
    constexpr int mostPoints = 20'000;
    std::vector<EntryPath> paths;
    if (views_.canvas->toolKind() != ToolKind::Node || checker_.isTrying())
        return paths;
    int points = 0;
    for (const EntryId id : document_.selection().shapes()) {
        const Entry& entry = *document_.find(id);
        points += pointCount(entry.shape);
        if (entry.isSetAside || (points > mostPoints && id != document_.current()))
            continue;
        if (auto path = pathOf(entry)) {
            path->select(document_.selection().pointsOf(id));
            paths.push_back({id, std::move(*path)});
        }
    }
    return paths;
}

const EntryPath* Presenter::currentPath() const {
    const auto found = std::ranges::find(*paths_, document_.current(), &EntryPath::entry);
    return found == paths_->end() ? nullptr : &*found;
}

void Presenter::showEditing() {
    paths_ = std::make_shared<const std::vector<EntryPath>>(editedPaths());
    const bool details = editor_.showsDetails(), isPath = currentPath() != nullptr;
    const bool hasNumbers =
        !document_.isArtwork() || (document_.chosen() && views_.canvas->toolKind() == ToolKind::Node);
    views_.show({.lessons = details,
                 .original = details || !isPath,
                 .points = hasNumbers && !isPath,
                 .nodes = isPath,
                 .rulers = document_.isArtwork()});
}

void Presenter::showShape() {
    const Axes& axes = views_.canvas->axes();
    const auto shape = document_.shape();
    views_.original->showShape(shape);
    if (const EntryPath* path = currentPath()) {
        views_.nodes->showPath(*path, axes);
        views_.pointsTitle->setText(axes.unit.empty() ? tr("Nodes") : tr("Nodes (%1)").arg(qt(axes.unit)));
    } else {
        views_.points->showShape(shape, axes);
        views_.pointsTitle->setText(pointsTitle(document_.drawing().units, document_.scale()));
        if (!checker_.isTrying()) // the table is the original's
            views_.points->showSelection(document_.selectedPoints());
    }
    if (views_.canvas->toolKind() == ToolKind::Select)
        views_.transform->showBox(views_.canvas->backdrop().selectionBox(), axes, document_.scale());
    views_.right->setEnabled(document_.entry() != nullptr);
    views_.settings->setVisible(document_.entry() != nullptr);
    showSettings();
    emit editor_.stateChanged();
}

void Presenter::showSettings() {
    const Entry* entry = document_.entry();
    const Drawing& drawing = document_.drawing();
    const bool isOwn = document_.chosen() && entry->reduction,
               hasOthers = document_.chosen() && drawing.entries.size() > 1;
    views_.applyToAll->setVisible(hasOthers && isOwn);
    if (!entry)
        return;
    Settings settings{document_.options(),
                      isOwn ? Scope() : targetScope_,
                      {},
                      drawing.target.format,
                      document_.scale(),
                      isOwn,
                      hasOthers};
    settings.selected = count(document_.selection().shapes());
    if (isOwn) {
        settings.scope.include(*entry);
        settings.scope.box = targetScope_.box; // the tolerance's slider keeps its range
    }
    if (const OutcomePtr& outcome = details_.outcome().value; changeIn(outcome) && !settings.options.degree)
        settings.reached = outcome->result->after.degree;
    views_.settings->showSettings(settings);
}

void Presenter::showOutcome() {
    const auto& [outcome, stale] = details_.outcome();
    const auto shape = editor_.showsDetails() ? document_.shape() : std::nullopt;
    const Reduction* reduction = changeIn(outcome);
    showSettings();
    if (!sumsUp())
        views_.readouts->showOutcome(outcome, stale, document_.drawing().entries.size() > 1);
    const bool sharesParameters = reduction && !outcome->result->isPath();
    for (int direction = 0; direction < 2; ++direction)
        views_.knots[direction]->showShape(shape, sharesParameters ? knotsOf(reduction->shape, direction)
                                                                   : std::vector<double>{});
    const QString title = errorTitle(shape, outcome);
    if (title != views_.tabs->tabText(0))
        views_.tabs->setTabText(0, title);
    showScene();
    showTab();
    emit editor_.stateChanged();
}

void Presenter::showSurvey() {
    const Entry* entry = document_.entry();
    const auto& [survey, stale] = details_.survey();
    const Reduction* reduction = changeIn(details_.outcome().value);
    const Extent degree = document_.options().degree.value_or(reduction ? degreeOf(reduction->shape) : 0);
    const bool isSurface = entry && kindOf(entry->shape) == Kind::Surface;
    Chart chart = survey.measure == SurveyMeasure::Segments
                      ? toleranceChart(survey, document_.options().tolerance, document_.scale())
                      : degreeChart(survey, isSurface ? std::max(degree.u, degree.v) : degree.u, document_.scale());
    chart.stale = stale;
    if (chart.stale || !entry)
        chart.message = entry ? tr("Working…") : "";
    views_.degreeTitle->setText(surveyTitle(survey, entry, document_));
    views_.degreePlot->setChart(std::move(chart));
}

std::vector<Overlay> Presenter::overlays() const {
    const Theme theme = Theme::of(*views_.canvas);
    std::vector<Overlay> all;
    if (const auto candidate = checker_.candidate())
        all.push_back({checker_.isTrying() ? tr("Your try") : tr("Candidate"), *candidate, theme.candidate});
    const Reduction* shown = changeIn(details_.outcome().value);
    for (const MethodTrial& trial : details_.comparison().value) {
        const Reduction* other = changeIn(trial.outcome);
        if (other && !(shown && shown->method == other->method))
            all.push_back({qt(infoOf(other->method).title), other->shape,
                           withAlpha(theme.series(count(all)), details_.comparison().stale ? 0.35 : 1)});
    }
    return all;
}

void Presenter::showScene() {
    const Entry* entry = document_.chosen();
    const bool isShown = entry && !entry->isSetAside;
    Scene scene{isShown ? document_.shape() : std::nullopt,
                isShown ? details_.outcome().value : nullptr,
                details_.outcome().stale,
                document_.selectedPoints(),
                cursor_,
                overlays(),
                checker_.isTrying() ? checker_.candidate() : std::nullopt,
                editor_.layers()};
    scene.paths = paths_;
    scene.isPath = currentPath() != nullptr;
    scene.layers.colours = showsColours();
    scene.layers.handles = views_.canvas->toolKind() == ToolKind::Node;
    if (scene.trial)
        std::erase_if(scene.selection, [&](int point) { return point >= pointCount(*scene.trial); });
    scene.layers.construction = editor_.showsDetails() && views_.tabs->currentWidget() == views_.construction;
    if (scene.layers.construction)
        scene.cursor = views_.construction->parameter();
    views_.canvas->setScene(std::move(scene));
}

void Presenter::showTab() {
    if (!editor_.showsDetails())
        return;
    const QWidget* tab = views_.tabs->currentWidget();
    const auto& [outcome, stale] = details_.outcome();
    const auto selection = document_.selectedPoints();
    if (tab == views_.errorPlot) {
        Chart chart = errorChart(outcome, Theme::of(*tab));
        chart.stale = stale;
        if (stale)
            chart.levels.clear();
        if (stale)
            chart.message = tr("Working…");
        views_.errorPlot->setChart(std::move(chart));
    } else if (tab == views_.basis) {
        views_.basis->showShape(document_.shape(), selection.empty() ? std::nullopt : std::optional(selection.front()));
    } else if (tab == views_.construction) {
        views_.construction->showShape(document_.shape());
    } else if (tab == views_.steps) {
        views_.steps->showOutcome(outcome, stale);
    } else if (tab == views_.compare && document_.options().to) {
        views_.compare->showMessage(tr("A path has one method only. To compare methods, reduce to a lower degree."));
    } else if (tab == views_.compare) {
        const Method method = document_.options().method.value_or(
            document_.entry() ? defaultMethod(document_.entry()->shape) : Method::LeastSquares);
        views_.compare->showTrials(details_.comparison().value, method, details_.comparison().stale);
    } else {
        views_.check->showState(checker_.state(), document_.scale(), changeIn(outcome) && !stale);
    }
}

} // namespace ballpoint
