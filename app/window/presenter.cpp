#include "app/window/presenter.h"

#include "app/actions/actions.h"
#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/check_words.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/lessons/matrix_view.h"
#include "widgets/panels/check_bar.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/network_panel.h"
#include "widgets/panels/node_table.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/readouts.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/shape_list.h"
#include "widgets/panels/totals_bar.h"
#include "widgets/panels/transform_fields.h"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QTabWidget>
#include <QToolButton>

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

} // namespace

Presenter::Presenter(Editor& editor)
    : editor_(editor), document_(editor.document), details_(editor.details), checker_(editor.checker),
      views_(editor.views) {
    totalsDue_.setSingleShot(true);
    connect(&totalsDue_, &QTimer::timeout, this, &Presenter::showTotalsNow);
    connect(&document_, &Document::changed, this, &Presenter::follow);
    connect(&document_, &Document::currentChanged, this, &Presenter::followCurrent);
    connect(&document_, &Document::selectionChanged, this, &Presenter::showSelection);
    connect(&editor.results, &Results::changed, this, &Presenter::showResults);
    connect(&editor.results, &Results::networkChanged, this, &Presenter::showScene);
    editor.results.setOnScreen(
        [canvas = views_.canvas] { return canvas->backdrop().entriesOnScreen(canvas->viewport()); });
    connect(views_.canvas, &Canvas::viewChanged, &editor.results, &Results::followView);
    connect(&details_, &Details::outcomeChanged, this, &Presenter::showOutcome);
    connect(&editor.results, &Results::progressed, this, &Presenter::showTotals);
    connect(&details_, &Details::progressed, this, &Presenter::showTotals);
    connect(&details_, &Details::surveyChanged, this, &Presenter::showSurvey);
    connect(&details_, &Details::comparisonChanged, this, [this] {
        if (views_.tabs->currentWidget() != views_.compare)
            return;
        showTab();
        showScene();
    });
    connect(&checker_, &Checker::changed, this, &Presenter::followChecker);
    connect(&checker_, &Checker::resultsChanged, this, &Presenter::showResults);
    connect(&checker_, &Checker::arrived, this,
            [this] { document_.isArtwork() ? views_.canvas->fitAll() : views_.canvas->fitShape(); });
    connect(views_.readouts, &Readouts::worstRequested, this, [this] {
        if (const Entry* worst = worstOfModel(editor_.shownSummary()))
            goToShape(editor_, worst->id);
    });
    connect(views_.construction, &ConstructionView::evaluationChanged, this, &Presenter::followTab);
    connect(views_.matrices, &MatrixView::requestChanged, this, &Presenter::showMatrix);
    connect(views_.prediction, &QToolButton::toggled, this, &Presenter::showSurvey);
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
    checker_.follow(change);
    showShape();
    if (change.rearranged)
        showSelection();
}

const Entry* Presenter::worstOfModel(const Summary& summary) const {
    const Drawing& drawing = document_.drawing();
    if (summary.pending > 0 || (!summary.trouble && summary.changed == 0))
        return nullptr;
    std::vector<const Entry*> faces;
    std::vector<ResultPtr> results;
    for (const Entry& entry : drawing.entries) {
        const auto surroundings = surroundingsOf(entry, drawing);
        // A face that is swept from a curve is told from an edge by its neighbours.
        if (kindOf(entry.shape) == Kind::Surface || (surroundings && !surroundings->contacts.empty())) {
            faces.push_back(&entry);
            results.push_back(editor_.shownResult(entry.id).value);
        }
    }
    const Summary ofFaces = summarise(results);
    if (!summary.trouble && ofFaces.changed > 0)
        return faces.at(ofFaces.worst.value_or(0));
    return &drawing.entries.at(summary.firstToSee().value_or(0));
}

bool Presenter::sumsUp() const {
    return document_.entry() &&
           (editor_.showsWholeModel() || (document_.isArtwork() && document_.selection().shapes().size() != 1));
}

bool Presenter::dragsOutline() const {
    return document_.isPreviewing() && !showsColours() && views_.canvas->toolKind() == ToolKind::Node;
}

void Presenter::followCurrent() {
    views_.canvas->backdrop().setSelection(document_.selection());
    cursor_.reset();
    checker_.follow();
    showEditing();
    editor_.results.followCurrent();
    details_.follow();
    showShape();
    // Gathering several must not move the view, nor must a click in a drawing.
    if (document_.selection().shapes().size() == 1 && !document_.isArtwork())
        editor_.layers().others ? views_.canvas->reveal() : views_.canvas->fitShape();
}

void Presenter::followChecker() {
    const CheckState& state = checker_.state();
    if (std::exchange(author_, state.author) != state.author) {
        views_.shapes->showStandings(checker_.hasFile());
        showResults(idsOf(document_.drawing().entries));
        showEditing();
        showShape();
    }
    views_.checkBar->showState(state, checker_.candidateOf(document_.current()),
                               checker_.resultOf(document_.current()).value, document_.scale());
    showOutcome();
    showTotals();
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
            views_.canvas->backdrop().setResult(id, editor_.shownResult(id));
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
    // Adding up more shapes than this at each step would cost a drag its frames.
    constexpr int mostShapes = 2000;
    constexpr std::chrono::milliseconds interval(200);
    if (!document_.isPreviewing() || count(document_.drawing().entries) <= mostShapes)
        showTotalsNow();
    else if (!totalsDue_.isActive())
        totalsDue_.start(interval);
}

void Presenter::showTotalsNow() {
    const Drawing& drawing = document_.drawing();
    const Summary own = editor_.results.summary(), summary = checker_.hasFile() ? editor_.shownSummary() : own;
    editor_.exportSize.follow(own);
    if (sumsUp() && editor_.showsWholeModel())
        views_.readouts->showModel(summary, drawing, document_.chosen(), editor_.shownResult(document_.current()),
                                   worstOfModel(summary), document_.scale(), author_);
    else if (sumsUp() && document_.chosen())
        views_.readouts->showSummary(tr("Largest error of the selection"),
                                     editor_.shownSummary(document_.selection().shapes()), document_.scale(), author_);
    else if (sumsUp())
        views_.readouts->showSummary(checker_.hasFile() ? tr("Largest error of all candidates")
                                                        : tr("Largest error of all shapes"),
                                     summary, document_.scale(), author_);
    const auto& [network, isStale] = editor_.results.network();
    views_.network->showNetwork(checker_.isActive() ? nullptr : network.get(), isStale);
    std::optional<double> share = editor_.results.shareOfNetwork();
    if (!isStale && own.pending == 1)
        share = details_.shareOfOutcome();
    const int percent = static_cast<int>(std::min(99.0, 100 * share.value_or(0)));
    if (percent > 0)
        views_.settings->showProgress(percent, 100);
    else if (isStale)
        views_.settings->showProgress(0, 1);
    else
        views_.settings->showProgress(own.shapes - own.pending, own.shapes);
    QString line; // a lone candidate's figures are all in the side panel
    if (!checker_.isActive() && percent > 0 && own.pending > 0)
        line = tr("Working… %1 %").arg(percent);
    else if (!checker_.isActive())
        line = summaryText(summary, drawing.target.format, drawing, document_.scale(), editor_.exportSize.sizes());
    else if (checker_.hasFile() && summary.shapes > 1 && checker_.state().fault.empty())
        line = candidatesText(summary, drawing, document_.scale());
    views_.totals->totals()->showLine(line, toneOf(summary),
                                      !line.isEmpty() && summary.shapes > 1 && summary.pending == 0 &&
                                          (summary.trouble || summary.changed > 0));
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
        document_.isArtwork() ? document_.chosen() && views_.canvas->toolKind() == ToolKind::Node : details;
    views_.show(
        {.lessons = details,
         .original = details || (!isPath && !editor_.showsWholeModel()),
         .points = hasNumbers && !isPath,
         .nodes = isPath,
         .resultPoints = editor_.layers().resultSections && document_.chosen() && isBand(document_.chosen()->shape),
         .rulers = document_.isArtwork(),
         .survey = !checker_.isActive() && (details || !editor_.showsWholeModel()),
         .keeping = !checker_.isActive() && !editor_.isPresenting()});
}

void Presenter::showShape() {
    const Axes& axes = views_.canvas->axes();
    const auto shape = document_.shape();
    views_.original->showShape(document_.chosen() ? std::optional(document_.chosen()->shape) : std::nullopt);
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
    Settings settings{.options = document_.options(),
                      .scope = isOwn ? Scope() : targetScope_,
                      .format = drawing.target.format,
                      .scale = document_.scale(),
                      .isOwn = isOwn,
                      .hasOthers = hasOthers,
                      .selected = count(document_.selection().shapes()),
                      .angle = drawing.target.angle};
    if (isOwn) {
        settings.scope.include(*entry);
        settings.scope.box = targetScope_.box; // the tolerance's slider keeps its range
    }
    if (const OutcomePtr& outcome = details_.outcome().value; changeIn(outcome) && !settings.options.degree)
        settings.reached = outcome->result->after.degree;
    views_.settings->showSettings(settings);
}

void Presenter::showResultPoints() {
    const auto& [outcome, stale] = editor_.shownOutcome();
    const Reduction* result = editor_.layers().resultSections ? changeIn(outcome) : nullptr;
    views_.resultTitle->setText(wordsFor(document_.entry() ? &document_.entry()->shape : nullptr).resultTitle);
    views_.resultPoints->showShape(result && result->verdict.enclosure ? std::optional(result->shape) : std::nullopt,
                                   views_.canvas->axes());
    views_.resultPoints->setEnabled(!stale);
}

void Presenter::showOutcome() {
    const auto& [outcome, stale] = editor_.shownOutcome();
    const auto shape = editor_.showsDetails() ? document_.shape() : std::nullopt;
    const Reduction* reduction = changeIn(outcome);
    showSettings();
    if (!sumsUp())
        views_.readouts->showOutcome(outcome, stale, document_.drawing().entries.size() > 1, checker_.state().author);
    showResultPoints();
    const bool sharesParameters = reduction && !outcome->result->isPath();
    for (int direction = 0; direction < 2; ++direction)
        views_.knots[direction]->showShape(shape, sharesParameters ? knotsOf(reduction->shape, direction)
                                                                   : std::vector<double>{});
    const Shape* plotted = nullptr;
    if (shape)
        plotted = outcome ? &outcome->original : &*shape;
    const QString& title = wordsFor(plotted).errorTab;
    if (title != views_.tabs->tabText(0))
        views_.tabs->setTabText(0, title);
    showScene();
    showTab();
    emit editor_.stateChanged();
}

void Presenter::showScene() {
    const Entry* entry = document_.chosen();
    const bool isShown = entry && !entry->isSetAside;
    const auto& [outcome, stale] = editor_.shownOutcome();
    Scene scene{isShown ? document_.shape() : std::nullopt,
                isShown ? outcome : nullptr,
                stale,
                document_.selectedPoints(),
                cursor_,
                overlays(),
                {},
                editor_.layers()};
    scene.author = checker_.state().author;
    scene.comparison = isShown ? editor_.comparison() : nullptr;
    if (const Candidate* trial = checker_.isTrying() && isShown ? checker_.candidateOf(entry->id) : nullptr) {
        scene.trial = trial->shape;
        scene.mobility = mobilityOf(trial->shape, endsThatSuit(entry->shape, document_.options().ends));
    }
    scene.network = checker_.isActive() ? nullptr : editor_.results.network().value;
    scene.paths = paths_;
    scene.isPath = currentPath() != nullptr;
    scene.layers.colours = showsColours();
    scene.layers.handles = views_.canvas->toolKind() == ToolKind::Node;
    if (scene.trial)
        std::erase_if(scene.selection, [&](int point) { return point >= pointCount(*scene.trial); });
    if (editor_.showsDetails() && views_.tabs->currentWidget() == views_.construction) {
        scene.layers.construction = views_.construction->evaluation();
        scene.cursor = views_.construction->parameter();
    }
    views_.canvas->setScene(std::move(scene));
}

} // namespace ballpoint
