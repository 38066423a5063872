#pragma once

// Small makers, so that every control gets a name for tests and one for screen readers.

#include <QLabel>

namespace ballpoint {

template <class Widget>
Widget* named(Widget* widget, const char* objectName, const QString& accessibleName) {
    widget->setObjectName(objectName);
    widget->setAccessibleName(accessibleName);
    return widget;
}

/// It never takes its text for markup, and never widens its panel.
[[nodiscard]] QLabel* plainLabel(const char* objectName = "");
[[nodiscard]] QLabel* wrappedLabel(const char* objectName = "");
[[nodiscard]] QLabel* heading(const QString& text);
/// Widgets side by side, with no margin.
[[nodiscard]] QWidget* sideBySide(std::initializer_list<QWidget*> widgets);
/// Puts the text on the clipboard, and says so beside the widget.
void copyText(QWidget& widget, const QString& text);
void setTextColour(QWidget* widget, const QColor& colour);
[[nodiscard]] bool cameByKeyboard(const QFocusEvent& focus);
/// For a widget that paints itself: the style's mark of the keyboard focus, around its edge.
void paintFocusMark(QPainter& painter, const QWidget& widget);

} // namespace ballpoint
