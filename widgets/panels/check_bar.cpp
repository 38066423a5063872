#include "widgets/panels/check_bar.h"

#include "core/basis/family.h"
#include "core/shape/access.h"
#include "widgets/common/check_words.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/panels/basis_field.h"

#include <QGridLayout>
#include <QPainter>
#include <QPushButton>

namespace ballpoint {
namespace {

/// What a try is to make smaller.
QString aimOf(const Review* review) {
    if (!review || !review->assessment.rival)
        return tr("error");
    const Reduction& rival = *review->assessment.rival;
    return qt(figureOf(rival.verdict.enclosure ? Method::Tightest : rival.method));
}

QString statusOf(const CheckState& state, const Candidate* candidate, const Review* review) {
    if (state.author == Author::Trial)
        return tr("Your try: drag the purple points to lower the %1. The ends hold the square ones in place.")
            .arg(aimOf(review));
    const QString name = qt(state.fileName);
    if (!candidate)
        return tr("Candidate %1").arg(name);
    if (!candidate->reading.empty())
        return tr("Candidate %1: %2.").arg(name, qt(candidate->reading));
    const Basis* basis = basisOf(candidate->shape);
    return tr("Candidate %1: %2%3, as its file says.")
        .arg(name, qt(describe(candidate->shape)), basis ? tr(" in the %1 basis").arg(qt(titleOf(*basis))) : QString());
}

QString faultText(const CheckState& state, const Candidate* candidate) {
    return candidate ? tr("Showing the last good result. %1").arg(sentence(state.fault)) : sentence(state.fault);
}

} // namespace

CheckBar::CheckBar()
    : status_(wrappedLabel("checkStatus")), advice_(wrappedLabel("checkAdvice")),
      basis_(new BasisField("candidateBasis", tr("The candidate's basis"))),
      reread_(named(new QPushButton(tr("Read It So")), "reread", tr("Read the candidate in that basis"))),
      bind_(named(new QPushButton(tr("Hold It to Them")), "holdToEnds",
                  tr("Hold the candidate to the ends that are set"))),
      end_(named(new QPushButton, "endCheck", tr("Back to Ballpoint's result"))) {
    setObjectName("checkBar");
    for (QLabel* label : {status_, advice_})
        label->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(12, 3, 4, 3);
    grid->setVerticalSpacing(2);
    grid->addWidget(status_, 0, 0);
    grid->addWidget(basis_, 0, 1);
    grid->addWidget(end_, 0, 2);
    grid->addWidget(advice_, 1, 0, 1, 2);
    grid->addWidget(sideBySide({reread_, bind_}), 1, 2);
    grid->setColumnStretch(0, 1);
    connect(basis_, &BasisField::chosen, this, [this] { emit basisChosen(basis_->basis().value_or(Basis{})); });
    connect(reread_, &QPushButton::clicked, this, [this] { emit basisChosen(advised_); });
    connect(bind_, &QPushButton::clicked, this, &CheckBar::bindingRequested);
    connect(end_, &QPushButton::clicked, this, &CheckBar::endRequested);
    hide();
}

void CheckBar::showState(const CheckState& state, const Candidate* candidate, const ResultPtr& result,
                         const Scale& scale) {
    const Review* review = reviewOf(result);
    setVisible(state.author != Author::Ballpoint);
    status_->setText(statusOf(state, candidate, review));
    end_->setText(state.author == Author::Trial ? tr("End Try") : tr("End Check"));
    const bool asksBasis = candidate && candidate->isBasisAssumed;
    basis_->setVisible(asksBasis);
    if (asksBasis)
        basis_->showBasis(*basisOf(candidate->shape), degreeOf(candidate->shape).u);
    const auto rereading = review ? review->rereading : std::nullopt;
    const auto shortfall = review && !rereading && state.fault.empty() ? review->shortfall : std::nullopt;
    QString advice = remarksText(state.remarks);
    if (!state.fault.empty())
        advice = faultText(state, candidate);
    else if (rereading)
        advice = tr("It fits far better %1: its error is then about %2.")
                     .arg(qt(describe(*rereading)), lengthText(rereading->error, scale));
    else if (shortfall)
        advice = tr("It keeps less than the Ends that are set. %1.").arg(missedEndsText(*shortfall).join(". "));
    const Theme theme = Theme::of(*this);
    advice_->setText(advice);
    advice_->setVisible(!advice.isEmpty());
    setTextColour(advice_, !state.fault.empty() || rereading || shortfall ? theme.bad : theme.faint);
    reread_->setVisible(rereading && rereading->basis && state.fault.empty());
    bind_->setVisible(shortfall.has_value());
    if (rereading)
        advised_ = rereading->basis.value_or(Basis{});
}

void CheckBar::paintEvent(QPaintEvent*) {
    const QColor colour = Theme::of(*this).candidate;
    QPainter painter(this);
    painter.fillRect(rect(), withAlpha(colour, 0.1));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace ballpoint
