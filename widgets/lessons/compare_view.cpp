#include "widgets/lessons/compare_view.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QEvent>
#include <QHeaderView>

namespace ballpoint {
namespace {

constexpr int columns = 7;

QStringList cellsOf(const MethodTrial& trial) {
    const Outcome& outcome = *trial.outcome;
    if (!outcome.reduction)
        return {sentence(outcome.result->refusal)};
    const Reduction& reduction = *outcome.reduction;
    const double second = reduction.verdict.enclosure ? meanThickness(reduction.shape) : outcome.averages.mean;
    return {"≤ " + boundText(reduction.verdict.error.max, outcome.scale, 4),
            number(outcome.scale.shown(outcome.averages.l2), 4),
            number(outcome.scale.shown(second), 4),
            QString::number(outcome.after.points),
            tr("%1 ms").arg(number(1000 * trial.seconds, 2)),
            verdictText(reduction.verdict, outcome.scale)};
}

} // namespace

Sheet sheetOf(const std::vector<MethodTrial>& trials) {
    const OutcomePtr first = trials.empty() ? nullptr : trials.front().outcome;
    const ShapeWords& words = wordsFor(first ? &first->original : nullptr);
    Sheet sheet{{tr("Method"), words.error, tr("L2 error"), words.mean, tr("Points"), tr("Time")}, count(trials)};
    if (!words.means.isEmpty() || (first && first->options.tolerance))
        sheet.header << tr("Verdict");
    const auto rows = mapped(
        trials, [](const MethodTrial& trial) { return QStringList{qt(infoOf(trial.method).title)} + cellsOf(trial); });
    sheet.cell = [rows](int row, int column) { return rows[row].value(column); };
    return sheet;
}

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
    fitColumns();
    connect(this, &QTableWidget::cellActivated, this, [this](int row) {
        if (row < count(methods_))
            emit methodChosen(methods_[row]);
    });
}

void CompareView::fitColumns() {
    const std::array samples{"Least squares", "≤ 0.008888 mm", "8.888e-08", "Mean radius", "Points", "0.0088 ms"};
    for (int column = 0; column < count(samples); ++column)
        setColumnWidth(column, fontMetrics().horizontalAdvance(samples[column]) + (column == 0 ? 30 : 14));
}

void CompareView::changeEvent(QEvent* event) {
    QTableWidget::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitColumns();
}

void CompareView::showMessage(const QString& text) {
    showTrials({}, Method::LeastSquares, false);
    setRowCount(1);
    setSpan(0, 0, 1, columns);
    setItem(0, 0, new QTableWidgetItem(text));
}

void CompareView::showTrials(const std::vector<MethodTrial>& trials, Method current, bool stale) {
    const Sheet sheet = sheetOf(trials);
    setHorizontalHeaderLabels(sheet.header + QStringList(columns - sheet.columns(), QString()));
    methods_ = mapped(trials, [](const MethodTrial& trial) { return trial.method; });
    setRowCount(count(trials));
    clearSpans();
    const Theme theme = Theme::of(*this);
    for (int row = 0; row < count(trials); ++row) {
        if (!trials[row].outcome->reduction)
            setSpan(row, 1, 1, columns - 1);
        QFont own = font();
        own.setBold(methods_[row] == current);
        for (int column = 0; column < columns; ++column) {
            if (!item(row, column))
                setItem(row, column, new QTableWidgetItem);
            item(row, column)->setText(sheet.cell(row, column));
            item(row, column)->setFont(column == 0 ? own : font());
            item(row, column)->setForeground(stale ? theme.axis : theme.text);
        }
    }
}

} // namespace ballpoint
