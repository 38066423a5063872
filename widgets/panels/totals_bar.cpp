#include "widgets/panels/totals_bar.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/words.h"

#include <QAction>
#include <QPainter>
#include <QToolButton>

namespace ballpoint {
namespace {

QColor colourOf(TotalsLine::Tone tone, bool isLink, const Theme& theme) {
    if (tone == TotalsLine::Tone::Working)
        return theme.faint;
    if (tone == TotalsLine::Tone::Trouble)
        return theme.bad;
    return isLink ? theme.original : theme.text;
}

} // namespace

TotalsLine::TotalsLine() {
    named(this, "totals", tr("Totals"));
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void TotalsLine::showLine(const QString& line, Tone tone, bool namesShape) {
    if (line == line_ && tone == tone_)
        return;
    line_ = line;
    tone_ = tone;
    setEnabled(namesShape);
    setAccessibleDescription(line);
    setToolTip(plainTooltip(namesShape ? line + '\n' + tr("Click to go to that shape.") : line));
    update();
}

QSize TotalsLine::sizeHint() const {
    return {0, fontMetrics().height() + 6};
}

void TotalsLine::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    QFont own = font();
    own.setUnderline(isEnabled() && underMouse());
    painter.setFont(own);
    painter.setPen(colourOf(tone_, isEnabled(), theme));
    const QRect room = rect().adjusted(4, 0, -4, 0);
    painter.drawText(room, Qt::AlignVCenter, fontMetrics().elidedText(line_, Qt::ElideRight, room.width()));
    if (hasFocus())
        paintFocusMark(painter, *this);
}

TotalsBar::TotalsBar() : totals_(new TotalsLine) {
    setLayout(inRow({{totals_, 1}}, {QMargins(4, 2, 2, 0), 0}));
}

void TotalsBar::addSwitch(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus); // its shortcut is the way by keyboard
    button->setAccessibleName(action->iconText());
    connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
    layout()->addWidget(button);
}

} // namespace ballpoint
