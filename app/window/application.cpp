#include "app/window/application.h"

#include "app/window/main_window.h"

#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>

namespace ballpoint {
namespace {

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

    // Fusion edges a tick box in a shade of the window's colour, which is all but lost in a dark one.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox || appearanceOf(option->palette) != Appearance::Dark)
            return;
        painter->save();
        painter->setPen(Theme::of(Appearance::Dark).faint);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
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
