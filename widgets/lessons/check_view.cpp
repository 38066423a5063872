#include "widgets/lessons/check_view.h"

#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QBoxLayout>
#include <QPushButton>

namespace ballpoint {
namespace {

/// `method` is the one that makes this figure least.
QString gapText(const std::optional<Gap>& gap, Method method, const Scale& scale) {
    if (!gap)
        return {};
    const double percent = 100 * (gap->ratio - 1);
    if (std::abs(percent) < 0.05)
        return gap->isOptimum ? CheckView::tr("; as good as the best") : CheckView::tr("; as good as Ballpoint's");
    const QString best = lengthText(gap->best, scale, 4);
    if (percent < 0)
        return CheckView::tr("; %1 % below Ballpoint's %2").arg(number(-percent), best);
    const QString gapWords = percent < 100 ? CheckView::tr("%1 % above").arg(number(percent))
                                           : CheckView::tr("%1 times").arg(number(gap->ratio));
    return (gap->isOptimum ? CheckView::tr("; %1 the best (%2: %3)") : CheckView::tr("; %1 Ballpoint's (%2: %3)"))
        .arg(gapWords, qt(infoOf(method).title), best);
}

std::array<QString, 5> valuesOf(const Checked& checked, const Scale& scale) {
    const Assessment& assessment = checked.assessment;
    const Verdict& verdict = checked.verdict;
    return {CheckView::tr("≤ %1 (proven) at %2")
                    .arg(boundText(verdict.error.max, scale, 4), placeText(checked.original, verdict.error)) +
                gapText(assessment.max,
                        kindOf(checked.original) == Kind::Surface ? Method::LeastSquares : Method::Minimax, scale),
            lengthText(checked.averages.l2, scale, 4) + gapText(assessment.l2, Method::LeastSquares, scale),
            isBand(checked.candidate) ? lengthText(meanThickness(checked.candidate), scale, 4) +
                                            gapText(assessment.thickness, Method::Tightest, scale)
                                      : QString(),
            CheckView::tr("degree %1, %2 points; keeps %3 at the start and %4 at the end")
                .arg(degreeText(checked.candidate))
                .arg(pointCount(checked.candidate))
                .arg(qt(nameOf(assessment.ends.start)), qt(nameOf(assessment.ends.end))),
            verdictText(verdict, scale)};
}

QString statusOf(const CheckState& state) {
    if (!state.fault.empty())
        return state.checked ? CheckView::tr("Showing the last good result. %1").arg(sentence(state.fault))
                             : sentence(state.fault);
    if (state.lacksShape)
        return CheckView::tr("The file has no shape in this one's place.");
    switch (state.subject) {
    case CheckSubject::File: return CheckView::tr("Watching %1").arg(qt(state.fileName));
    case CheckSubject::Trial:
        return CheckView::tr("Drag the green points. Each figure is set against the method that makes it least, with "
                             "the same degree, points and ends.");
    case CheckSubject::None: break;
    }
    return CheckView::tr(
        "Load your own program's result for this shape, in any format that Ballpoint reads, and it is measured afresh "
        "each time the file changes. Or drag the result's control points, and see whether you can do better.");
}

} // namespace

CheckView::CheckView()
    : load_(named(new QPushButton(tr("Load Candidate…")), "loadCandidate", tr("Load a candidate"))),
      try_(named(new QPushButton(tr("Try to Beat It")), "try", tr("Try to beat the optimum"))),
      end_(named(new QPushButton, "endCheck", tr("Back to the optimum"))), status_(wrappedLabel("checkStatus")),
      form_(new Form) {
    setObjectName("check");
    const std::array names{tr("Largest error"), tr("L2 error"), tr("Mean thickness"), tr("Shape"), tr("Verdict")};
    for (std::size_t k = 0; k < names.size(); ++k)
        form_->addRow(names[k], values_[k] = wrappedLabel(qPrintable(QString("checked%1").arg(k))));
    for (QLabel* value : values_)
        form_->labelOf(value)->setAlignment(value->alignment());
    auto* buttons = new QVBoxLayout;
    for (QPushButton* button : {load_, try_, end_})
        buttons->addWidget(button);
    buttons->addStretch();
    auto* figures = new QVBoxLayout;
    figures->addWidget(status_);
    figures->addLayout(form_);
    figures->addStretch();
    auto* row = new QHBoxLayout(this);
    row->setSpacing(14);
    buttons->setSpacing(6);
    figures->setSpacing(8);
    row->addLayout(buttons);
    row->addLayout(figures, 1);
    connect(load_, &QPushButton::clicked, this, &CheckView::loadRequested);
    connect(try_, &QPushButton::clicked, this, &CheckView::trialRequested);
    connect(end_, &QPushButton::clicked, this, &CheckView::endRequested);
}

void CheckView::showState(const CheckState& state, const Scale& scale, bool canTry) {
    const Theme theme = Theme::of(*this);
    try_->setEnabled(canTry && state.subject != CheckSubject::Trial);
    end_->setVisible(state.subject != CheckSubject::None);
    end_->setText(state.subject == CheckSubject::File ? tr("Stop Watching") : tr("Back to the Optimum"));
    status_->setText(statusOf(state));
    setTextColour(status_, state.lacksShape || !state.fault.empty() ? theme.bad : theme.faint);
    const auto values = state.checked ? valuesOf(*state.checked, scale) : std::array<QString, 5>{};
    form_->labelOf(values_[0])->setText(errorName(state.checked && isBand(state.checked->original)));
    for (std::size_t k = 0; k < values.size(); ++k) {
        values_[k]->setText(values[k]);
        values_[k]->setEnabled(!state.stale);
        form_->showRow(values_[k], !values[k].isEmpty());
    }
}

} // namespace ballpoint
