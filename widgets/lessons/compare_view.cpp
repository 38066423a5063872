#include "widgets/lessons/compare_view.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QHeaderView>

namespace ballpoint {
namespace {

constexpr int columns = 7;

QStringList cellsOf(const MethodTrial& trial) {
    const Outcome& outcome = *trial.outcome;
    if (!outcome.reduction)
        return {sentence(outcome.result->refusal)};
    const Reduction& reduction = *outcome.reduction;
    const double second = isBand(outcome.original) ? meanThickness(reduction.shape) : outcome.averages.mean;
    return {"≤ " + boundText(reduction.verdict.error.max, outcome.scale, 4),
            number(outcome.scale.shown(outcome.averages.l2), 4),
            number(outcome.scale.shown(second), 4),
            QString::number(outcome.after.points),
            CompareView::tr("%1 ms").arg(number(1000 * trial.seconds, 2)),
            verdictText(reduction.verdict, outcome.scale)};
}

} // namespace

CompareView::CompareView() : QTableWidget(0, columns) {
    named(this, "compare", tr("Methods compared"));
    setToolTip(tr("Double-click a method to use it."));
    setFrameShape(NoFrame);
    setShowGrid(false);
    setWordWrap(false);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    verticalHeader()->hide();
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setStretchLastSection(true);
    const std::array samples{"Least squares", "≤ 0.008888 mm", "8.888e-08", "Mean radius", "Points", "0.0088 ms"};
    for (int column = 0; column < count(samples); ++column)
        setColumnWidth(column, fontMetrics().horizontalAdvance(samples[column]) + (column == 0 ? 30 : 14));
    connect(this, &QTableWidget::cellActivated, this, [this](int row) {
        if (row < count(methods_))
            emit methodChosen(methods_[row]);
    });
}

void CompareView::showMessage(const QString& text) {
    showTrials({}, Method::LeastSquares, false);
    setRowCount(1);
    setSpan(0, 0, 1, columns);
    setItem(0, 0, new QTableWidgetItem(text));
}

void CompareView::showTrials(const std::vector<MethodTrial>& trials, Method current, bool stale) {
    const auto outcomes = mapped(trials, [](const MethodTrial& trial) { return trial.outcome; });
    const Kind kind = outcomes.empty() ? Kind::Curve : kindOf(outcomes.front()->original);
    const bool hasBands = kind == Kind::Disk || kind == Kind::Interval;
    const QString thickness = kind == Kind::Disk ? tr("Mean radius") : tr("Mean widths");
    setHorizontalHeaderLabels(
        {tr("Method"), errorName(hasBands), tr("L2 error"), hasBands ? thickness : tr("Mean error"), tr("Points"),
         tr("Time"), hasBands || (!outcomes.empty() && outcomes.front()->options.tolerance) ? tr("Verdict") : ""});
    methods_ = mapped(trials, [](const MethodTrial& trial) { return trial.method; });
    setRowCount(count(outcomes));
    clearSpans();
    const Theme theme = Theme::of(*this);
    for (int row = 0; row < count(outcomes); ++row) {
        const QStringList cells = QStringList{qt(infoOf(methods_[row]).title)} + cellsOf(trials[row]);
        if (!outcomes[row]->reduction)
            setSpan(row, 1, 1, columns - 1);
        QFont own = font();
        own.setBold(methods_[row] == current);
        for (int column = 0; column < columns; ++column) {
            if (!item(row, column))
                setItem(row, column, new QTableWidgetItem);
            item(row, column)->setText(cells.value(column));
            item(row, column)->setFont(column == 0 ? own : font());
            item(row, column)->setForeground(stale ? theme.axis : theme.text);
        }
    }
}

} // namespace ballpoint
