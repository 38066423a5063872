#include "widgets/lessons/construction_view.h"

#include "core/shape/access.h"
#include "widgets/common/controls.h"
#include "widgets/common/words.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QPushButton>
#include <QSlider>
#include <QTimer>

namespace ballpoint {

ConstructionView::ConstructionView()
    : play_(named(new QPushButton(tr("Play")), "play", tr("Play"))),
      slider_(named(new QSlider(Qt::Horizontal), "parameter", tr("Parameter t"))), value_(new QLabel),
      text_(wrappedLabel("constructionText")), layers_(new QHBoxLayout), timer_(new QTimer(this)) {
    setObjectName("construction");
    play_->setCheckable(true);
    slider_->setRange(0, 400);
    slider_->setValue(160);
    slider_->setPageStep(40);
    value_->setMinimumWidth(fontMetrics().horizontalAdvance("t = 0.00888"));
    timer_->setInterval(16);
    auto* column = new QVBoxLayout(this);
    column->addWidget(sideBySide({play_, slider_, value_}));
    column->addLayout(layers_);
    column->addWidget(text_, 1);
    layers_->setAlignment(Qt::AlignLeft);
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

void ConstructionView::showShape(const std::optional<Shape>& shape) {
    const bool curve = shape && kindOf(*shape) != Kind::Surface;
    setEnabled(curve);
    if (!shape || !curve) {
        play_->setChecked(false);
        return text_->setText(tr("The construction is drawn for curves."));
    }
    range_ = parameterRange(*shape);
    value_->setText("t = " + number(parameter()));
    const Basis* basis = basisOf(*shape);
    const QString start = !basis ? tr("De Boor's algorithm starts from the control points that act at t (dotted).")
                          : basis->family == Family::Bezier
                              ? tr("De Casteljau's algorithm starts from the control polygon.")
                              : tr("Cutting the corners of the control polygon gives the Bézier polygon (dotted), "
                                   "where de Casteljau's algorithm starts.");
    text_->setText(start + ' ' +
                   tr("Each level divides every leg of the one before, and has one point fewer. After %1 levels the "
                      "one point left is on the curve.")
                       .arg(degreeOf(*shape).u));
}

void ConstructionView::hideEvent(QHideEvent*) {
    play_->setChecked(false);
}

} // namespace ballpoint
