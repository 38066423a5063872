#pragma once

// Small makers, so that every control gets a name for tests and one for screen readers.

#include <QLabel>

class QFormLayout;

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
[[nodiscard]] QFormLayout* compactForm();
/// Shows or hides the row that holds `field`, and does nothing if it is so already.
void showRow(QFormLayout* form, QWidget* field, bool visible);
void setTextColour(QWidget* widget, const QColor& colour);

} // namespace ballpoint
