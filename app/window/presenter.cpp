#include "app/window/presenter.h"

#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/lessons/steps_view.h"
#include "widgets/panels/banner.h"
#include "widgets/panels/knot_strip.h"
#include "widgets/panels/original_panel.h"
#include "widgets/panels/point_table.h"
#include "widgets/panels/readouts.h"
#include "widgets/panels/settings_panel.h"
#include "widgets/panels/shape_list.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/plot.h"

#include <QLabel>
#include <QPushButton>
#include <QTabWidget>

namespace ballpoint {

Presenter::Presenter(Document& document, Results& results, Checker& checker, const Workspace& views)
    : document_(document), results_(results), checker_(checker), views_(views) {
    connectState();
    connectInput();
    connectChecks();
}

void Presenter::connectState() {
    connect(&document_, &Document::changed, this, [this](Change change) {
        Backdrop& backdrop = views_.canvas->backdrop();
        // The backdrop leaves the current shape out, so a drag need not tell it.
        if (!document_.isPreviewing())
            backdrop.splice(change.first, change.removed,
                            std::span(document_.drawing().entries).subspan(change.first, change.inserted));
        backdrop.setCurrent(document_.current());
        if (change.removed != change.inserted)
            views_.shapes->reload();
        results_.follow(change);
        if (change.removed == change.inserted)
            views_.shapes->refresh(change.first, change.first + change.inserted - 1);
        checker_.remeasure();
        showShape();
    });
    connect(&document_, &Document::currentChanged, this, [this] {
        views_.canvas->backdrop().setCurrent(document_.current());
        cursor_.reset();
        if (checker_.isTrying())
            checker_.end();
        results_.followCurrent();
        checker_.remeasure();
        showShape();
        views_.canvas->reveal();
    });
    connect(&document_, &Document::selectionChanged, this, [this] {
        if (!checker_.isTrying())
            views_.points->showSelection(document_.selection()); // the table is the original's
        showScene();
        if (views_.tabs->currentWidget() == views_.basis)
            showTab();
        emit stateChanged();
    });
    connect(&results_, &Results::outcomeChanged, this, &Presenter::showOutcome);
    connect(&results_, &Results::surveyChanged, this, &Presenter::showSurvey);
    connect(&results_, &Results::errorsChanged, this, &Presenter::showErrors);
    connect(&results_, &Results::failed, this, &Presenter::showFault);
    connect(&results_, &Results::comparisonChanged, this, [this] {
        if (views_.tabs->currentWidget() != views_.compare)
            return;
        showTab();
        showScene();
    });
    connect(views_.tabs, &QTabWidget::currentChanged, this, [this] {
        if (views_.tabs->currentWidget() == views_.steps)
            views_.makeRoomBelow(17);
        results_.setComparing(views_.tabs->currentWidget() == views_.compare);
        if (checker_.isTrying() && views_.tabs->currentWidget() != views_.check)
            checker_.end();
        showTab();
        showScene();
    });
}

void Presenter::connectInput() {
    Canvas* canvas = views_.canvas;
    const auto select = [this](const std::vector<int>& points) { document_.select(points); };
    connect(canvas, &Canvas::edited, this, [this](const Edit& edit) {
        checker_.isTrying() ? void(attempt([&] { checker_.tryShape(edit.shape); })) : apply(edit);
    });
    connect(canvas, &Canvas::selectionRequested, this, select);
    connect(canvas, &Canvas::entryPicked, &document_, &Document::setCurrent);
    connect(canvas, &Canvas::cursorMoved, this, &Presenter::moveCursor);
    connect(canvas, &Canvas::insertionRequested, this, [this](int index, Point point) {
        if (attempt([&] {
                document_.apply(
                    {Edit::Phase::Commit, withPointInserted(document_.entry()->shape, index, point), tr("Add Point")});
            }))
            document_.select({index});
    });
    connect(canvas, &Canvas::shapeDrawn, this, [this](const Shape& shape) {
        const QString kind = kindOf(shape) == Kind::Spline ? tr("NURBS") : sentence(describe(shape)).chopped(1);
        attempt([&] {
            validate(shape);
            document_.add(
                tr("Draw Shape"),
                {QString("%1 %2").arg(kind).arg(count(document_.drawing().entries) + 1).toStdString(), shape});
        });
    });
    connect(views_.points, &PointTable::edited, this, &Presenter::apply);
    connect(views_.points, &PointTable::refused, this, &Presenter::showFault);
    connect(views_.points, &PointTable::selectionRequested, this, select);
    connect(views_.original, &OriginalPanel::edited, this, [this](const Edit& edit) {
        apply(edit);
        views_.canvas->reveal();
    });
    for (const KnotStrip* strip : views_.knots) {
        connect(strip, &KnotStrip::edited, this, &Presenter::apply);
        connect(strip, &KnotStrip::refused, this, &Presenter::showFault);
    }
    connect(views_.shapes, &ShapeList::entryChosen, &document_, &Document::setCurrent);
    connect(views_.shapes, &ShapeList::renamed, this, [this](int index, const QString& name) {
        Entry entry = document_.drawing().entries[index];
        entry.name = name.toStdString();
        document_.replace(tr("Rename"), index, std::move(entry));
    });
    connect(views_.settings, &SettingsPanel::changed, this, [this](const ReduceOptions& options, bool continues) {
        if (document_.entry() && attempt([&] { requireSuitable(options, *document_.entry()); }))
            document_.setOptions(options, continues ? Merge::WithLast : Merge::No);
    });
    connect(views_.degreePlot, &Plot::barClicked, this, [this](int degree) {
        ReduceOptions options = document_.options();
        options.degree = degree;
        document_.setOptions(options);
    });
    for (const Plot* plot : {views_.errorPlot, views_.basis->plot()})
        connect(plot, &Plot::hovered, this, &Presenter::moveCursor);
    connect(views_.construction, &ConstructionView::parameterChanged, this, &Presenter::showScene);
}

void Presenter::connectChecks() {
    connect(views_.compare, &CompareView::methodChosen, this, [this](Method method) {
        ReduceOptions options = document_.options();
        options.method = method;
        document_.setOptions(options);
    });
    connect(views_.check, &CheckView::trialRequested, this, [this] {
        document_.select({});
        if (const Reduction* reduction = changeIn(results_.outcome().value))
            checker_.tryShape(reduction->shape);
        views_.canvas->reveal();
    });
    connect(views_.check, &CheckView::endRequested, &checker_, &Checker::end);
    connect(&checker_, &Checker::changed, this, [this] {
        showScene();
        if (views_.tabs->currentWidget() == views_.check)
            showTab();
        emit stateChanged();
    });
}

bool Presenter::attempt(const std::function<void()>& change) {
    views_.banner->clearFault();
    try {
        change();
        return true;
    } catch (const InvalidInput& refusal) {
        const QString text = qt(refusal.what());
        showFault(text.section(' ', 0, 0).contains('.') ? text + '.'
                                                        : sentence(refusal.what())); // a file's name keeps its case
    } catch (const std::bad_alloc&) {
        showFault(tr("There is not enough memory for this."));
    }
    return false;
}

void Presenter::showFault(const QString& text) const {
    views_.banner->announce(Banner::Tone::Fault, text);
}

void Presenter::apply(const Edit& edit) {
    // The banner must not come or go in a drag, since that moves the canvas under the pointer.
    if (edit.phase != Edit::Phase::Preview) {
        attempt([&] { document_.apply(edit); });
        return;
    }
    try {
        document_.apply(edit);
    } catch (const InvalidInput&) {
        // The drag stays at its last valid place. If it ends here, its commit says why.
    }
}

void Presenter::changeLayers(const std::function<void(Layers&)>& how) {
    how(layers_);
    showScene();
    emit stateChanged();
}

void Presenter::moveCursor(std::optional<double> t) {
    if (std::exchange(cursor_, t) == t)
        return;
    views_.errorPlot->setMarker(t);
    views_.basis->plot()->setMarker(t);
    showScene();
}

void Presenter::showAll() {
    showShape();
    showOutcome();
    showSurvey();
}

void Presenter::showShape() {
    const auto shape = document_.shape();
    views_.shapes->showCurrent(document_.current());
    views_.original->showShape(shape);
    views_.points->showShape(shape);
    views_.points->showSelection(document_.selection());
    views_.applyToAll->setVisible(document_.drawing().entries.size() > 1);
    views_.right->setEnabled(shape.has_value());
    views_.settings->setVisible(shape.has_value());
    emit stateChanged();
}

void Presenter::showOutcome() {
    const auto& [outcome, stale] = results_.outcome();
    const auto shape = document_.shape();
    const Reduction* reduction = changeIn(outcome);
    if (shape)
        views_.settings->showSettings(*shape, document_.options(),
                                      reduction ? std::optional(degreeOf(reduction->shape)) : std::nullopt);
    views_.readouts->showOutcome(outcome, stale);
    for (int direction = 0; direction < 2; ++direction)
        views_.knots[direction]->showShape(shape,
                                           reduction ? knotsOf(reduction->shape, direction) : std::vector<double>{});
    const QString title = !shape                            ? tr("Error")
                          : isBand(*shape)                  ? tr("Thickness and room")
                          : kindOf(*shape) == Kind::Surface ? tr("Error over (u, v)")
                                                            : tr("Error along the curve");
    if (title != views_.tabs->tabText(0))
        views_.tabs->setTabText(0, title);
    showScene();
    showTab();
    emit stateChanged();
}

void Presenter::showSurvey() {
    const Entry* entry = document_.entry();
    const DegreeMeasure measure = entry ? degreeMeasureFor(entry->shape, document_.options()) : DegreeMeasure::Error;
    const Reduction* reduction = changeIn(results_.outcome().value);
    const Extent degree = document_.options().degree.value_or(reduction ? degreeOf(reduction->shape) : 0);
    Chart chart = degreeChart(results_.survey().value, measure, std::max(degree.u, degree.v));
    chart.stale = results_.survey().stale;
    if (chart.stale || !entry)
        chart.message = entry ? tr("Working…") : "";
    views_.degreeTitle->setText(measure == DegreeMeasure::Error      ? tr("Error by degree")
                                : measure == DegreeMeasure::Points   ? tr("Points by degree")
                                : kindOf(entry->shape) == Kind::Disk ? tr("Mean radius by degree")
                                                                     : tr("Mean widths by degree"));
    views_.degreePlot->setChart(std::move(chart));
}

void Presenter::showErrors(int first, int last) {
    views_.shapes->refresh(first, last);
    if (!document_.drawing().model || document_.isPreviewing())
        return;
    std::map<int, double> errors;
    for (int k = 0; k < count(results_.errors()); ++k)
        if (const auto error = results_.errors()[k])
            errors[document_.drawing().entries[k].source.part] = *error;
    errors.erase(0);
    views_.canvas->backdrop().setErrors(std::move(errors));
    views_.canvas->update();
}

std::vector<Overlay> Presenter::overlays() const {
    const Theme theme = Theme::of(*views_.canvas);
    std::vector<Overlay> all;
    if (const auto candidate = checker_.candidate())
        all.push_back({checker_.isTrying() ? tr("Your try") : tr("Candidate"), *candidate, theme.candidate});
    const Reduction* shown = changeIn(results_.outcome().value);
    for (const OutcomePtr& outcome : results_.comparison().value) {
        const Reduction* other = changeIn(outcome);
        if (other && !(shown && shown->method == other->method))
            all.push_back({qt(infoOf(other->method).title), other->shape,
                           withAlpha(theme.series(count(all)), results_.comparison().stale ? 0.35 : 1)});
    }
    return all;
}

void Presenter::showScene() {
    Scene scene{document_.shape(),
                results_.outcome().value,
                results_.outcome().stale,
                document_.selection(),
                cursor_,
                overlays(),
                checker_.isTrying() ? checker_.candidate() : std::nullopt,
                layers_};
    if (scene.trial)
        std::erase_if(scene.selection, [&](int point) { return point >= pointCount(*scene.trial); });
    scene.layers.construction = views_.tabs->currentWidget() == views_.construction;
    if (scene.layers.construction)
        scene.cursor = views_.construction->parameter();
    views_.canvas->setScene(std::move(scene));
}

void Presenter::showTab() {
    const QWidget* tab = views_.tabs->currentWidget();
    const auto& [outcome, stale] = results_.outcome();
    const auto& selection = document_.selection();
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
    } else if (tab == views_.compare) {
        const Method method = document_.options().method.value_or(
            document_.entry() ? defaultMethod(document_.entry()->shape) : Method::LeastSquares);
        views_.compare->showOutcomes(results_.comparison().value, method, results_.comparison().stale);
    } else {
        views_.check->showState(checker_.state(), changeIn(outcome) && !stale);
    }
}

} // namespace ballpoint
