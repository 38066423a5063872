#include "widgets/common/controls.h"

#include <QClipboard>
#include <QFocusEvent>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QStyleOptionFocusRect>
#include <QToolTip>

namespace ballpoint {

QLabel* plainLabel(const char* objectName) {
    auto* label = new QLabel;
    label->setObjectName(objectName);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QLabel* wrappedLabel(const char* objectName) {
    QLabel* label = plainLabel(objectName);
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    return label;
}

QLabel* heading(const QString& text) {
    QLabel* label = plainLabel();
    label->setText(text);
    QFont font;
    font.setBold(true);
    label->setFont(font);
    return label;
}

QWidget* sideBySide(std::initializer_list<QWidget*> widgets) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget* widget : widgets)
        layout->addWidget(widget);
    row->setFocusProxy(*widgets.begin());
    return row;
}

void copyText(QWidget& widget, const QString& text) {
    constexpr int milliseconds = 1200;
    QGuiApplication::clipboard()->setText(text);
    QToolTip::showText(widget.mapToGlobal(widget.rect().center()), QObject::tr("Copied"), &widget, {}, milliseconds);
}

void setTextColour(QWidget* widget, const QColor& colour) {
    if (widget->palette().color(QPalette::WindowText) == colour)
        return;
    QPalette palette;
    palette.setColor(QPalette::WindowText, colour);
    widget->setPalette(palette);
}

bool cameByKeyboard(const QFocusEvent& focus) {
    const Qt::FocusReason reason = focus.reason();
    return reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason || reason == Qt::ShortcutFocusReason;
}

void paintFocusMark(QPainter& painter, const QWidget& widget) {
    QStyleOptionFocusRect focus;
    focus.initFrom(&widget);
    focus.state |= QStyle::State_KeyboardFocusChange;
    widget.style()->drawPrimitive(QStyle::PE_FrameFocusRect, &focus, &painter, &widget);
}

} // namespace ballpoint
