#include "widgets/lessons/construction_view.h"

#include "core/basis/family.h"
#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QAction>
#include <QCheckBox>
#include <QPushButton>
#include <QSlider>
#include <QTimer>

namespace ballpoint {
namespace {

int interpolationsOf(const Shape& curve, Evaluation evaluation) {
    return constructionAt(curve, parameterRange(curve).low, evaluation).interpolations;
}

QString ballText(const Shape& curve) {
    const QString how = ownAlgorithmOf(curve) == Algorithm::SaidBall
                            ? tr("Said–Ball's own algorithm: at an odd degree the two middle points merge, and at an "
                                 "even one the middle point is shared out towards both ends.")
                            : tr("Wang–Ball's own algorithm: at an odd degree the two middle points merge, and at an "
                                 "even one the middle point merges into its two neighbours.");
    const int own = interpolationsOf(curve, Evaluation::Own);
    return how + ' ' +
           tr("That takes %1 linear interpolations (%2 multiplications and %1 additions for each "
              "coordinate), where de Casteljau's takes %3. This saving is why the basis exists.")
               .arg(own)
               .arg(2 * own)
               .arg(interpolationsOf(curve, Evaluation::ThroughBezier));
}

QString startText(const Shape& curve) {
    const Basis* basis = basisOf(curve);
    if (!basis)
        return tr("De Boor's algorithm starts from the control points that act at t (dotted).");
    const Family family = plainest(*basis, degreeOf(curve).u).family;
    if (family == Family::Bezier)
        return tr("De Casteljau's algorithm starts from the control polygon.");
    if (family == Family::SaidBall || family == Family::SaidBezier)
        return tr("Cutting the corners of the control polygon gives the Bézier polygon (dotted), "
                  "where de Casteljau's algorithm starts.");
    // Corner cutting would make the matrix totally positive, and Wang's have negative minors.
    return tr("De Casteljau's algorithm starts from the Bézier polygon (dotted). Its points are "
              "averages of the control points, but in Wang's bases not by cutting corners.");
}

QString deBoorText(const Shape& curve) {
    const QString levels = tr("Each level divides every leg of the one before. After %1 levels and %2 "
                              "linear interpolations, the one point left is on the curve.")
                               .arg(degreeOf(curve).u)
                               .arg(interpolationsOf(curve, Evaluation::ThroughBezier));
    const bool mayBecomeBall = basisOf(curve) && !isRational(curve) && ownAlgorithmOf(curve) == Algorithm::DeCasteljau;
    return startText(curve) + ' ' + levels +
           (mayBecomeBall ? tr(" The Said–Ball and Wang–Ball bases have cheaper ways.") : QString());
}

} // namespace

ConstructionView::ConstructionView()
    : play_(named(new QPushButton(tr("Play")), "play", tr("Play"))),
      slider_(named(new QSlider(Qt::Horizontal), "parameter", tr("Parameter t"))), value_(new QLabel),
      text_(wrappedLabel("constructionText")),
      throughBezier_(named(new QCheckBox(tr("De Casteljau instead")), "throughBezier", tr("De Casteljau instead"))),
      layers_(new QHBoxLayout), timer_(new QTimer(this)) {
    setObjectName("construction");
    play_->setCheckable(true);
    slider_->setRange(0, 400);
    slider_->setValue(160);
    slider_->setPageStep(40);
    value_->setMinimumWidth(fontMetrics().horizontalAdvance("t = 0.00888"));
    timer_->setInterval(16);
    setLayout(inColumn({sideBySide({play_, slider_, value_}), layers_, {text_, 1}}));
    layers_->setAlignment(Qt::AlignLeft);
    layers_->addWidget(throughBezier_);
    connect(throughBezier_, &QCheckBox::toggled, this, &ConstructionView::evaluationChanged);
    connect(timer_, &QTimer::timeout, this,
            [this] { slider_->setValue((slider_->value() + 1) % (slider_->maximum() + 1)); });
    connect(play_, &QPushButton::toggled, this, [this](bool playing) {
        play_->setText(playing ? tr("Pause") : tr("Play"));
        playing ? timer_->start() : timer_->stop();
    });
    connect(slider_, &QSlider::valueChanged, this, [this] {
        value_->setText("t = " + number(parameter()));
        emit parameterChanged();
    });
}

void ConstructionView::addLayer(QAction* action) {
    auto* box = new QCheckBox(action->iconText());
    box->setChecked(action->isChecked());
    connect(box, &QCheckBox::toggled, action, &QAction::setChecked);
    connect(action, &QAction::toggled, box, &QCheckBox::setChecked);
    layers_->addWidget(box);
}

double ConstructionView::parameter() const {
    return range_.at(1.0 * slider_->value() / slider_->maximum());
}

Evaluation ConstructionView::evaluation() const {
    return throughBezier_->isChecked() ? Evaluation::ThroughBezier : Evaluation::Own;
}

void ConstructionView::showShape(const std::optional<Shape>& shape) {
    const bool curve = shape && kindOf(*shape) != Kind::Surface;
    setEnabled(curve);
    if (!shape || !curve) {
        play_->setChecked(false);
        return text_->setText(tr("The construction is drawn for curves."));
    }
    range_ = parameterRange(*shape);
    value_->setText("t = " + number(parameter()));
    const Algorithm own = ownAlgorithmOf(*shape);
    const bool isBall = own == Algorithm::SaidBall || own == Algorithm::WangBall;
    throughBezier_->setVisible(isBall);
    text_->setText(isBall && evaluation() == Evaluation::Own ? ballText(*shape) : deBoorText(*shape));
}

void ConstructionView::hideEvent(QHideEvent*) {
    play_->setChecked(false);
}

} // namespace ballpoint
