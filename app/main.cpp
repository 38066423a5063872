#include "app/cli/commands.h"
#include "app/render.h"
#include "app/window/application.h"
#include "app/window/main_window.h"
#include "core/base/errors.h"

#include <iostream>

namespace {

using namespace ballpoint;

/// Qt's notes about the desktop session are no concern of a picture's.
void quietly(QtMsgType type, const QMessageLogContext&, const QString& text) {
    if (type == QtCriticalMsg || type == QtFatalMsg)
        std::cerr << text.toStdString() << '\n';
}

/// Qt aborts without one. Only X11 and Wayland name theirs in the environment.
bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

int edit(const Arguments& arguments, char** argv) {
    if (!hasDisplay())
        throw InvalidInput(
            "the editor needs a display, and there is none; the commands that --help lists work without one");
    int nameOnly = 1;
    const Application application(nameOnly, argv);
    prepareApplication();
    MainWindow window;
    window.start(arguments.input);
    return QApplication::exec();
}

int render(const Arguments& arguments, Console console, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler(quietly);
    int nameOnly = 1;
    const Application application(nameOnly, argv);
    return static_cast<int>(runRender(arguments, console, renderPicture));
}

} // namespace

int main(int argc, char** argv) {
    return runProgram({argv + 1, argv + argc}, [argv](const Arguments& arguments, Console console) {
        return arguments.command == Command::Edit ? edit(arguments, argv) : render(arguments, console, argv);
    });
}
