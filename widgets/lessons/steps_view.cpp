#include "widgets/lessons/steps_view.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"

#include <QBoxLayout>

namespace ballpoint {

StepsView::StepsView() {
    named(this, "steps", tr("Steps"));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* content = new QWidget;
    auto* row = new QHBoxLayout(content);
    row->setContentsMargins(8, 6, 8, 4);
    row->setSpacing(12);
    for (int k = 0; k < mostSteps; ++k) {
        const Card& card = cards_.emplace_back(
            Card{new QWidget, heading({}), wrappedLabel(qPrintable(QString("step%1").arg(k))), new Picture});
        auto* column = new QVBoxLayout(card.frame);
        column->setContentsMargins({});
        column->setSpacing(3);
        card.picture->setFixedHeight(76);
        column->addWidget(card.title);
        column->addWidget(card.picture);
        column->addWidget(card.text, 1);
        row->addWidget(card.frame, 1);
    }
    setWidget(content);
}

void StepsView::showOutcome(const OutcomePtr& outcome, bool stale) {
    auto steps = stepsOf(outcome, Theme::of(*this));
    widget()->setEnabled(!stale);
    if (steps.empty())
        steps.push_back({{}, tr("There is no reduction to explain."), {}});
    for (int k = 0; k < mostSteps; ++k) {
        cards_[k].frame->setVisible(k < count(steps));
        if (k >= count(steps))
            continue;
        cards_[k].title->setText(steps[k].title.isEmpty() ? "" : QString("%1. %2").arg(k + 1).arg(steps[k].title));
        cards_[k].text->setText(steps[k].text);
        cards_[k].picture->setVisible(!steps[k].title.isEmpty());
        cards_[k].picture->setAccessibleName(steps[k].title);
        cards_[k].picture->setDrawn(std::move(steps[k].drawn));
    }
}

} // namespace ballpoint
