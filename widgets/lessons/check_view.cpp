#include "widgets/lessons/check_view.h"

#include "widgets/common/check_words.h"
#include "widgets/common/controls.h"
#include "widgets/common/form.h"
#include "widgets/common/theme.h"

#include <QCheckBox>
#include <QPushButton>

namespace ballpoint {
namespace {

QString besideBest(const std::optional<Gap>& gap, const Scale& scale) {
    if (!gap)
        return {};
    return QString("; %1 (%2: %3)").arg(gapText(*gap), qt(infoOf(gap->method).title), lengthText(gap->best, scale, 4));
}

QString endText(const EndsFound& ends, int side) {
    const EndMiss& miss = ends.misses.at(side);
    const QString kept =
        ends.kept[side] == End::free() ? tr("keeps nothing") : tr("keeps %1").arg(qt(nameOf(ends.kept[side])));
    if (miss.isNegligible())
        return tr("%1 exactly").arg(kept);
    return (miss.isExplained() ? tr("%1; off in %2, which its digits explain") : tr("%1; misses %2"))
        .arg(kept, qt(describe(miss)));
}

std::array<QString, 6> valuesOf(const Outcome& outcome, const Reduction& candidate, const Assessment& assessment) {
    const Scale& scale = outcome.scale;
    const Bound& error = candidate.verdict.error;
    const bool hasBand = candidate.verdict.enclosure.has_value();
    return {tr("≤ %1 (proven)").arg(boundText(error.max, scale, 4)) + besideBest(assessment.max, scale),
            hasBand ? QString() : lengthText(outcome.averages.l2, scale, 4) + besideBest(assessment.l2, scale),
            hasBand ? lengthText(meanThickness(candidate.shape), scale, 4) + besideBest(assessment.thickness, scale)
                    : QString(),
            endText(assessment.ends, 0),
            endText(assessment.ends, 1),
            assessment.missedPins > 0 ? tr("misses %1 of them, and so may the best").arg(assessment.missedPins)
                                      : QString()};
}

} // namespace

CheckView::CheckView()
    : load_(named(new QPushButton(tr("Load Candidate…")), "loadCandidate", tr("Load a candidate"))),
      try_(named(new QPushButton(tr("Try to Beat It")), "try", tr("Try to beat the optimum"))),
      binds_(named(new QCheckBox, "bindsEnds", tr("The candidate must keep the ends that are set"))),
      invitation_(wrappedLabel("checkInvitation")), form_(new Form) {
    named(this, "check", tr("Check"));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    invitation_->setText(
        tr("Load your own program's result for this file, as a table of control points or in any other format that "
           "Ballpoint reads. It takes the result's place in every view, and is measured afresh each time its file "
           "changes. Or drag the result's control points, and see whether you can do better."));
    binds_->setToolTip(
        tr("Ticked, it fails unless it keeps the Ends under Reduce.\nUnticked, it is set against the best "
           "result with the ends that it is found to keep."));
    const std::array names{tr("Largest error"), tr("L2 error"), tr("Mean thickness"),
                           tr("Start"),         tr("End"),      tr("Pins")};
    for (std::size_t k = 0; k < names.size(); ++k)
        form_->addRow(names[k], values_[k] = wrappedLabel(qPrintable(QString("checked%1").arg(k))));
    for (QLabel* value : values_)
        form_->labelOf(value)->setAlignment(value->alignment());
    QLayout* buttons = inColumn({load_, try_, binds_, {}}, {.spacing = 6});
    QLayout* figures = inColumn({invitation_, form_, {}});
    setWidget(widgetWith(inRow({buttons, {figures, 1}}, {.spacing = 14})));
    connect(load_, &QPushButton::clicked, this, &CheckView::loadRequested);
    connect(try_, &QPushButton::clicked, this, &CheckView::trialRequested);
    connect(binds_, &QCheckBox::clicked, this, &CheckView::bindingToggled);
}

void CheckView::showState(const CheckState& state, const Latest<OutcomePtr>& checked, Ends ends, bool canTry) {
    const auto& [outcome, stale] = checked;
    try_->setEnabled(canTry && state.author != Author::Trial);
    binds_->setVisible(state.author == Author::Candidate);
    binds_->setText(tr("Must keep %1").arg(qt(nameOf(ends))));
    binds_->setChecked(state.bindsEnds);
    invitation_->setVisible(state.author == Author::Ballpoint);
    setTextColour(invitation_, Theme::of(*this).faint);
    const Reduction* candidate = changeIn(outcome);
    const auto values =
        candidate ? valuesOf(*outcome, *candidate, outcome->result->review->assessment) : std::array<QString, 6>{};
    form_->labelOf(values_[0])->setText(wordsFor(candidate ? &candidate->shape : nullptr).error);
    for (std::size_t k = 0; k < values.size(); ++k) {
        values_[k]->setText(values[k]);
        values_[k]->setEnabled(!stale);
        form_->showRow(values_[k], !values[k].isEmpty());
    }
}

} // namespace ballpoint
