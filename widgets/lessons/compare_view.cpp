#include "widgets/lessons/compare_view.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QHeaderView>

namespace ballpoint {
namespace {

constexpr int columns = 7;

QStringList cellsOf(const Outcome& outcome) {
    if (!outcome.reduction)
        return {sentence(outcome.refusal)};
    const Reduction& reduction = *outcome.reduction;
    const double second = isBand(outcome.original) ? meanThickness(reduction.shape) : outcome.averages.mean;
    return {"≤ " + boundText(reduction.verdict.error.max, 4),
            number(outcome.averages.l2, 4),
            number(second, 4),
            QString::number(pointCount(reduction.shape)),
            CompareView::tr("%1 ms").arg(number(1000 * outcome.seconds, 2)),
            verdictText(reduction.verdict)};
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
    const std::array samples{"Least squares", "Largest error", "8.888e-08", "Mean radius", "Points", "0.0088 ms"};
    for (int column = 0; column < count(samples); ++column)
        setColumnWidth(column, fontMetrics().horizontalAdvance(samples[column]) + (column == 0 ? 30 : 14));
    connect(this, &QTableWidget::cellActivated, this, [this](int row) { emit methodChosen(methods_.at(row)); });
}

void CompareView::showOutcomes(const std::vector<OutcomePtr>& outcomes, Method current, bool stale) {
    const Kind kind = outcomes.empty() ? Kind::Curve : kindOf(outcomes.front()->original);
    setHorizontalHeaderLabels(
        {tr("Method"), tr("Largest error"), tr("L2 error"),
         kind == Kind::Disk       ? tr("Mean radius")
         : kind == Kind::Interval ? tr("Mean widths")
                                  : tr("Mean error"),
         tr("Points"), tr("Time"),
         kind == Kind::Disk || kind == Kind::Interval || (!outcomes.empty() && outcomes.front()->options.tolerance)
             ? tr("Verdict")
             : ""});
    methods_ = mapped(outcomes, [&](const OutcomePtr& outcome) { return outcome->options.method.value_or(current); });
    setRowCount(count(outcomes));
    clearSpans();
    const Theme theme = Theme::of(*this);
    for (int row = 0; row < count(outcomes); ++row) {
        const QStringList cells = QStringList{qt(infoOf(methods_[row]).title)} + cellsOf(*outcomes[row]);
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
