// The presenter's plots and lessons.

#include "app/window/presenter.h"
#include "core/base/support.h"
#include "core/shape/access.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"
#include "widgets/lessons/basis_view.h"
#include "widgets/lessons/check_view.h"
#include "widgets/lessons/compare_view.h"
#include "widgets/lessons/construction_view.h"
#include "widgets/lessons/matrix_view.h"
#include "widgets/lessons/numbers_view.h"
#include "widgets/lessons/steps_view.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/plot.h"

#include <QLabel>
#include <QTabWidget>
#include <QToolButton>

namespace ballpoint {
namespace {

QString surveyTitle(const Survey& survey, const Entry* entry, const Document& document) {
    if (!entry)
        return {};
    if (document.options().to) {
        QString title = Presenter::tr("Segments by tolerance");
        if (!survey.tolerances.empty() && document.drawing().entries.size() > 1)
            title = survey.shapes == 1 ? Presenter::tr("Its segments alone, by tolerance")
                                       : Presenter::tr("All segments by tolerance");
        return titleWithUnit(title, document.scale());
    }
    const SurveyMeasure measure = survey.measure;
    if (measure == SurveyMeasure::Error || measure == SurveyMeasure::Segments)
        return Presenter::tr("Error by degree");
    if (measure == SurveyMeasure::Points)
        return Presenter::tr("Points by degree");
    if (std::ranges::any_of(survey.degrees, [](const DegreeResult& result) { return result.leak.has_value(); }))
        return Presenter::tr("Mean x + y width; hatched: leaks");
    return wordsFor(entry->shape).meanByDegree;
}

} // namespace

void Presenter::followTab() {
    const QWidget* tab = views_.tabs->currentWidget();
    views_.makeRoomForTab();
    details_.setComparing(tab == views_.compare);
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

void Presenter::showSurvey() {
    const Entry* entry = document_.entry();
    const auto& [survey, stale] = details_.survey();
    const Reduction* reduction = changeIn(details_.outcome().value);
    const Extent degree = document_.options().degree.value_or(reduction ? degreeOf(reduction->shape) : 0);
    const int chosen = std::max(degree.u, entry ? asSuits(entry->shape, degree).v : 0);
    const Chart predicted = predictionChart(survey, chosen, document_.scale());
    const bool predicts = !predicted.bars.empty() && views_.prediction->isChecked();
    if (!stale)
        views_.prediction->setVisible(!predicted.bars.empty());
    Chart chart = predicts ? predicted : degreeChart(survey, chosen, document_.scale());
    if (survey.measure == SurveyMeasure::Segments)
        chart = toleranceChart(survey, document_.options().tolerance, document_.scale());
    chart.stale = stale;
    if (chart.stale || !entry)
        chart.message = entry ? tr("Working…") : "";
    views_.degreeTitle->setText(predicts ? tr("L2 error, known beforehand") : surveyTitle(survey, entry, document_));
    views_.degreePlot->setChart(std::move(chart));
}

std::vector<Overlay> Presenter::overlays() const {
    const Theme theme = Theme::of(*views_.canvas);
    std::vector<Overlay> all;
    const Reduction* shown = changeIn(checker_.isActive() ? editor_.comparison() : details_.outcome().value);
    for (const MethodTrial& trial : details_.comparison().value) {
        const Reduction* other = changeIn(trial.outcome);
        if (other && !(shown && shown->method == other->method))
            all.push_back({qt(infoOf(other->method).title), other->shape,
                           withAlpha(theme.series(count(all)), details_.comparison().stale ? 0.35 : 1)});
    }
    return all;
}

void Presenter::showMatrix() {
    const MatrixRequest request = editor_.matrixRequest();
    if (std::exchange(matrix_, request) == request)
        return;
    views_.matrices->showMatrix({}, tr("Working…"));
    editor_.matrixJob.request([this, request](const std::stop_token& stop) {
        Matrix<Fraction> matrix;
        const auto fault = faultOf([&] { matrix = exactMatrix(request, stop); });
        return [this, matrix,
                text = fault ? sentence(*fault) : tr("%1: Q = M P.").arg(qt(titleOf(request)))](bool isCurrent) {
            if (isCurrent)
                views_.matrices->showMatrix(matrix, text);
        };
    });
}

void Presenter::showTab() {
    if (!editor_.showsDetails())
        return;
    const QWidget* tab = views_.tabs->currentWidget();
    const auto& [outcome, stale] = editor_.shownOutcome();
    const auto selection = document_.selectedPoints();
    if (tab == views_.errorPlot) {
        Chart chart = errorChart(outcome, Theme::of(*tab));
        chart.stale = stale;
        if (stale) {
            chart.levels.clear();
            chart.message = tr("Working…");
        }
        views_.errorPlot->setChart(std::move(chart));
    } else if (tab == views_.basis) {
        views_.basis->showShape(document_.shape(), selection.empty() ? std::nullopt : std::optional(selection.front()));
    } else if (tab == views_.construction) {
        views_.construction->showShape(document_.shape());
    } else if (tab == views_.steps) {
        views_.steps->showOutcome(details_.outcome().value, details_.outcome().stale);
    } else if (tab == views_.numbers) {
        views_.numbers->showOutcome({outcome, stale}, editor_.comparison());
    } else if (tab == views_.matrices) {
        showMatrix();
    } else if (tab == views_.compare && document_.options().to) {
        views_.compare->showMessage(tr("A path has one method only. To compare methods, reduce to a lower degree."));
    } else if (tab == views_.compare) {
        const Method method = document_.options().method.value_or(
            document_.entry() ? defaultMethod(document_.entry()->shape) : Method::LeastSquares);
        views_.compare->showTrials(details_.comparison().value, method, details_.comparison().stale);
    } else {
        views_.check->showState(checker_.state(), checker_.outcome(), document_.options().ends,
                                editor_.result() != nullptr);
    }
}

} // namespace ballpoint
