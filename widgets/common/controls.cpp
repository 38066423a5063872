#include "widgets/common/controls.h"

#include <QClipboard>
#include <QFocusEvent>
#include <QGuiApplication>
#include <QStyleOptionFocusRect>
#include <QToolTip>

namespace ballpoint {
namespace {

QBoxLayout* filled(QBoxLayout* box, const std::vector<Boxed>& parts, const Gaps& gaps) {
    if (gaps.margins)
        box->setContentsMargins(*gaps.margins);
    box->setSpacing(gaps.spacing);
    for (const auto& [widget, layout, stretch] : parts) {
        if (widget)
            box->addWidget(widget, stretch);
        else if (layout)
            box->addLayout(layout, stretch);
        else
            box->addStretch();
    }
    return box;
}

} // namespace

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

QBoxLayout* inRow(const std::vector<Boxed>& parts, const Gaps& gaps) {
    return filled(new QHBoxLayout, parts, gaps);
}

QBoxLayout* inColumn(const std::vector<Boxed>& parts, const Gaps& gaps) {
    return filled(new QVBoxLayout, parts, gaps);
}

QWidget* widgetWith(QLayout* layout) {
    auto* widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QWidget* sideBySide(std::initializer_list<QWidget*> widgets) {
    QWidget* row = widgetWith(inRow({widgets.begin(), widgets.end()}, {QMargins()}));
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
