#include "app/window/application.h"

#include "app/window/main_window.h"

#include <QSettings>

namespace ballpoint {

bool Application::notify(QObject* receiver, QEvent* event) {
    bool handled = true;
    if (const auto fault = faultOf([&] { handled = QApplication::notify(receiver, event); }))
        for (QWidget* widget : topLevelWidgets())
            if (auto* window = qobject_cast<MainWindow*>(widget)) // later, since this may be the middle of painting
                QMetaObject::invokeMethod(
                    window, [window, reason = *fault] { window->editor().showFault(reason); }, Qt::QueuedConnection);
    return handled;
}

void setColourScheme(ColourScheme scheme) {
    QPalette palette = paletteFor(scheme);
    QApplication::setPalette(palette);
    if (scheme == ColourScheme::Dark) // or a menu would have the canvas's colour, and no edge
        palette.setColor(QPalette::Base, palette.color(QPalette::Window));
    QApplication::setPalette(palette, "QMenu");
}

void prepareApplication() {
    QApplication::setOrganizationName("ballpoint");
    QApplication::setApplicationName("ballpoint");
    QApplication::setDesktopFileName("ballpoint");
    const bool dark = QSettings().value("dark", colourSchemeOf(QApplication::palette()) == ColourScheme::Dark).toBool();
    QApplication::setStyle(makeStyle().release());
    setColourScheme(dark ? ColourScheme::Dark : ColourScheme::Light);
    QApplication::setWindowIcon(iconNamed("ballpoint", Qt::black));
}

} // namespace ballpoint
