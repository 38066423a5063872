#include "widgets/lessons/steps_view.h"

#include "core/base/support.h"
#include "widgets/common/controls.h"

#include <QGridLayout>

namespace ballpoint {

StepsView::StepsView() {
    named(this, "steps", tr("Steps"));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setContentsMargins(8, 6, 8, 4);
    grid->setHorizontalSpacing(12);
    grid->setVerticalSpacing(3);
    grid->setRowStretch(1, 1);
    for (int k = 0; k < mostSteps; ++k) {
        const Card& card =
            cards_.emplace_back(Card{heading({}), wrappedLabel(qPrintable(QString("step%1").arg(k))), new Picture});
        card.picture->setObjectName("stepPicture");
        card.picture->setMinimumHeight(70);
        grid->addWidget(card.title, 0, k);
        grid->addWidget(card.picture, 1, k);
        grid->addWidget(card.text, 2, k);
    }
    setWidget(content);
}

void StepsView::showOutcome(const OutcomePtr& outcome, bool stale) {
    auto steps = stepsOf(outcome, Theme::of(*this));
    widget()->setEnabled(!stale);
    if (steps.empty())
        steps.push_back({{}, tr("There is no reduction to explain."), {}});
    for (int k = 0; k < mostSteps; ++k) {
        for (QWidget* part : std::initializer_list<QWidget*>{cards_[k].title, cards_[k].picture, cards_[k].text})
            part->setVisible(k < count(steps));
        static_cast<QGridLayout*>(widget()->layout())->setColumnStretch(k, k < count(steps) ? 1 : 0);
        if (k >= count(steps))
            continue;
        cards_[k].title->setText(steps[k].title.isEmpty() ? "" : numbered(steps, k));
        cards_[k].text->setText(steps[k].text);
        cards_[k].picture->setVisible(!steps[k].title.isEmpty());
        cards_[k].picture->setAccessibleName(steps[k].title);
        cards_[k].picture->setDrawn(std::move(steps[k].drawn));
    }
}

} // namespace ballpoint
