#include "tests/support/program.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>
#include <QTemporaryDir>

namespace ballpoint::testing {

QJsonObject Run::shape() const {
    return QJsonDocument::fromJson(out.toUtf8())["shapes"][0].toObject();
}

QString ballpointProgram() {
    return BALLPOINT_PROGRAM;
}

Run runIn(const QString& folder, const QString& program, const QStringList& arguments, const QByteArray& input) {
    static const QTemporaryDir home;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        environment.insert(name, home.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    process.write(input);
    process.closeWriteChannel();
    const bool hasExited = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {hasExited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

Run runBallpoint(const QStringList& arguments) {
    return runIn({}, ballpointProgram(), arguments);
}

} // namespace ballpoint::testing
