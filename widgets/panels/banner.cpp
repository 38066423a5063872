#include "widgets/panels/banner.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QEvent>
#include <QPainter>
#include <QPushButton>
#include <QTimer>
#include <QToolButton>

namespace ballpoint {

namespace {

using namespace std::chrono_literals;

/// Time to notice it, and then to read it at a slow pace.
constexpr auto timeToNotice = 5000ms, timePerCharacter = 70ms;
/// In pixels.
constexpr int margin = 10;

} // namespace

Banner::Banner(const QByteArray& objectName, QWidget& canvas, Qt::Edge edge)
    : QFrame(&canvas), edge_(edge), readingTime_(new QTimer(this)), text_(wrappedLabel(objectName + "Text")),
      choices_(new QHBoxLayout) {
    named(this, objectName, tr("Message"));
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    canvas.installEventFilter(this);
    readingTime_->callOnTimeout(this, [this] {
        if (underMouse())
            return;
        readingTime_->stop();
        hide();
    });
    text_->setAlignment(Qt::AlignVCenter);
    text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* close = named(new QToolButton, "closeBanner", tr("Close the message"));
    close->setText("✕");
    close->setAutoRaise(true);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    setLayout(inRow({{text_, 1}, choices_, close}, {QMargins(14, 5, 5, 5)}));
    layout()->setAlignment(close, Qt::AlignTop);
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
    recall();
}

void Banner::recall() {
    if (text_->text().isEmpty())
        return;
    if (choices_->count() == 0)
        readingTime_->start(timeToNotice + timePerCharacter * text_->text().size());
    else
        readingTime_->stop();
    place();
    show();
    update();
}

void Banner::place() {
    const QRect room = parentWidget()->rect().adjusted(margin, margin, -margin, -margin);
    const int line = text_->fontMetrics().boundingRect(room, 0, text_->text()).width() + margin;
    const int width = std::min(room.width(), line + layout()->minimumSize().width()),
              height = std::min(room.height(), layout()->totalHeightForWidth(width));
    setGeometry(room.center().x() - width / 2, edge_ == Qt::TopEdge ? room.top() : room.bottom() - height, width,
                height);
}

bool Banner::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize)
        place();
    return false;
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
    painter.setPen(withAlpha(colour, 0.5));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

} // namespace ballpoint
