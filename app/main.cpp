#include "app/cli/commands.h"
#include "app/window/application.h"
#include "app/window/main_window.h"
#include "core/base/errors.h"

#include <csignal>
#include <iostream>
#include <unistd.h>

namespace {

using namespace ballpoint;

/// Qt's notes about the desktop session are no concern of a picture's.
void quietly(QtMsgType type, const QMessageLogContext&, const QString& text) {
    if (type == QtCriticalMsg || type == QtFatalMsg)
        std::cerr << text.toStdString() << '\n';
}

int run(int argc, char** argv) {
    const auto arguments = parseArguments({argv + 1, argv + argc}, std::cout);
    if (!arguments)
        return 0;
    int nameOnly = 1;
    std::optional<Application> application;
    if (arguments->command == Command::Edit) {
        if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
            qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
            throw InvalidInput(
                "the editor needs a display, and there is none; the commands that --help lists work without one");
        application.emplace(nameOnly, argv);
        prepareApplication();
        MainWindow window;
        window.start(arguments->input);
        return QApplication::exec();
    }
    if (arguments->command == Command::Render) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qInstallMessageHandler(quietly);
        application.emplace(nameOnly, argv);
    }
    return static_cast<int>(runCommand(*arguments, {std::cout, std::cerr, isatty(STDERR_FILENO) != 0}));
}

} // namespace

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN); // a write past a size limit then fails with a reason, like one to a full disk
    std::signal(SIGPIPE, SIG_IGN); // and one to a closed pipe leaves no scratch file behind
    try {
        return run(argc, argv);
    } catch (const std::bad_alloc&) {
        std::cerr << "ballpoint: there is not enough memory for this\n";
    } catch (const std::exception& fault) {
        std::cerr << "ballpoint: " << fault.what() << '\n';
    }
    return static_cast<int>(ExitStatus::Refused);
}
