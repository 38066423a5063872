#include "widgets/panels/banner.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace ballpoint {

Banner::Banner(const QByteArray& objectName) : text_(wrappedLabel(objectName + "Text")), choices_(new QHBoxLayout) {
    named(this, objectName, tr("Message"));
    text_->setAlignment(Qt::AlignVCenter);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* close = named(new QToolButton, "closeBanner", tr("Close the message"));
    close->setText("✕");
    close->setAutoRaise(true);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 5, 5, 5);
    layout->addWidget(text_, 1);
    layout->addLayout(choices_);
    layout->addWidget(close, 0, Qt::AlignTop);
    hide();
}

void Banner::announce(Tone tone, const QString& text, const std::vector<Choice>& choices) {
    tone_ = tone;
    text_->setText(text);
    while (const std::unique_ptr<QLayoutItem> item{choices_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Choice& choice : choices) {
        auto* button = new QPushButton(choice.text);
        connect(button, &QPushButton::clicked, this, [this, act = choice.act] {
            hide();
            act();
        });
        choices_->addWidget(button);
    }
    show();
    update();
}

void Banner::clearFault() {
    if (tone_ == Tone::Fault)
        hide();
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(*this);
    const QColor colour = tone_ == Tone::Fault ? theme.bad : theme.original;
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    painter.fillRect(rect(), withAlpha(colour, 0.1));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace ballpoint
