#pragma once

// Small makers, so that every control gets a name for tests and one for screen readers.

#include <QBoxLayout>
#include <QLabel>

#include <optional>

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

/// A part of a row or a column, with its share of the spare room. With neither widget nor layout, it is empty room.
struct Boxed {
    Boxed() = default;
    Boxed(QWidget* own, int share = 0) : widget(own), stretch(share) {}
    Boxed(QLayout* own, int share = 0) : layout(own), stretch(share) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch = 0;
};

/// Around the parts, and between them. Unless they are given, they are the style's.
struct Gaps {
    std::optional<QMargins> margins;
    int spacing = -1;
};

[[nodiscard]] QBoxLayout* inRow(const std::vector<Boxed>& parts, const Gaps& gaps = {});
[[nodiscard]] QBoxLayout* inColumn(const std::vector<Boxed>& parts, const Gaps& gaps = {});
[[nodiscard]] QWidget* widgetWith(QLayout* layout);
/// Widgets side by side, with no margin.
[[nodiscard]] QWidget* sideBySide(std::initializer_list<QWidget*> widgets);
/// Puts the text on the clipboard, and says so beside the widget.
void copyText(QWidget& widget, const QString& text);
void setTextColour(QWidget* widget, const QColor& colour);
[[nodiscard]] bool cameByKeyboard(const QFocusEvent& focus);
/// For a widget that paints itself: the style's mark of the keyboard focus, around its edge.
void paintFocusMark(QPainter& painter, const QWidget& widget);

} // namespace ballpoint
