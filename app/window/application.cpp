#include "app/window/application.h"

#include "app/window/main_window.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>

namespace ballpoint {
namespace {

/// Fusion edges a tick box in a shade of the window's colour, which is all but lost in a dark one.
void paintTickBoxEdge(QPainter& painter, const QStyleOption& option) {
    painter.save();
    painter.setPen(Theme::of(Appearance::Dark).faint);
    painter.drawRect(option.rect.adjusted(0, 0, -1, -1));
    painter.restore();
}

/// Fusion's own is a shade of the selection's colour, which is lost on a selected row and in a dark window.
void paintFocusRing(QPainter& painter, const QStyleOption& option, const QWidget* widget) {
    constexpr double rounding = 2;
    const bool isOnSelectedRow =
        option.state.testFlag(QStyle::State_Selected) && qobject_cast<const QAbstractItemView*>(widget);
    const QPen pen = isOnSelectedRow ? QPen(option.palette.highlightedText(), 1) : QPen(option.palette.link(), 2);
    const double inset = isOnSelectedRow ? 1.5 : 1; // a white ring at the row's edge would merge with white paper
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(option.rect).adjusted(inset, inset, -inset, -inset), rounding, rounding);
    painter.restore();
}

/// Fusion, without the black icons on dialogs' buttons and the light shadow of disabled text. Neither suits dark
/// colours.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, result);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element == PE_FrameFocusRect && option->state.testFlag(State_KeyboardFocusChange))
            return paintFocusRing(*painter, *option, widget);
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_IndicatorCheckBox && appearanceOf(option->palette) == Appearance::Dark)
            paintTickBoxEdge(*painter, *option);
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
        if (control == CC_ComboBox && option->state.testFlags(State_HasFocus | State_KeyboardFocusChange))
            paintFocusRing(*painter, *option, widget);
    }
};

} // namespace

bool Application::notify(QObject* receiver, QEvent* event) {
    bool handled = true;
    if (const auto fault = faultOf([&] { handled = QApplication::notify(receiver, event); }))
        for (QWidget* widget : topLevelWidgets())
            if (auto* window = qobject_cast<MainWindow*>(widget)) // later, since this may be the middle of painting
                QMetaObject::invokeMethod(
                    window, [window, reason = *fault] { window->editor().showFault(reason); }, Qt::QueuedConnection);
    return handled;
}

void setAppearance(Appearance appearance) {
    QPalette palette = paletteFor(appearance);
    QApplication::setPalette(palette);
    if (appearance == Appearance::Dark) // or a menu would have the canvas's colour, and no edge
        palette.setColor(QPalette::Base, palette.color(QPalette::Window));
    QApplication::setPalette(palette, "QMenu");
}

void prepareApplication() {
    QApplication::setOrganizationName("ballpoint");
    QApplication::setApplicationName("ballpoint");
    QApplication::setDesktopFileName("ballpoint");
    const bool dark = QSettings().value("dark", appearanceOf(QApplication::palette()) == Appearance::Dark).toBool();
    QApplication::setStyle(new Style);
    setAppearance(dark ? Appearance::Dark : Appearance::Light);
    QApplication::setWindowIcon(iconNamed("ballpoint", Qt::black));
}

} // namespace ballpoint
