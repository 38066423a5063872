#include "tests/support/program.h"

#include "core/formats/files.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTemporaryDir>

#include <cstdlib>

namespace ballpoint::testing {
namespace {

/// QProcess would do, but its child shares this process's memory for a moment. The thread sanitizer then takes this
/// process for the child, and no longer sees its locks.
bool succeeds(QStringList command) {
    for (QString& word : command)
        word = '\'' + word.replace('\'', R"('\'')") + '\'';
    // NOLINTNEXTLINE(bugprone-command-processor,concurrency-mt-unsafe): the words are quoted, and one thread calls this
    return std::system(command.join(' ').toUtf8().constData()) == 0;
}

} // namespace

QJsonObject Run::shape() const {
    return QJsonDocument::fromJson(out.toUtf8())["shapes"][0].toObject();
}

QString ballpointProgram() {
    return BALLPOINT_PROGRAM;
}

Run runIn(const QString& folder, const QString& program, const QStringList& arguments, const QByteArray& input) {
    static const QTemporaryDir home;
    const QTemporaryDir streams;
    const auto stream = [&](const char* name) { return streams.filePath(name).toStdString(); };
    writeBytes(stream("in"), input.toStdString());
    const QString script = R"(
        streams=$1 && export XDG_CONFIG_HOME="$2" XDG_DATA_HOME="$2" && cd "$3" && shift 3 || exit
        unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
        cat "$streams/in" | { "$@" 2>"$streams/err"; printf %d $? >"$streams/status"; } | cat >"$streams/out")";
    if (!succeeds(QStringList{"sh", "-c", script, "sh", streams.path(), home.path(), folder, program} + arguments))
        return {-1, {}, "the shell could not start " + program + " in " + folder};
    const auto textOf = [&](const char* name) { return QString::fromStdString(readBytes(stream(name))); };
    constexpr int firstOfTheShell = 126; // from here on, a status means that the program did not start or was killed
    const int status = textOf("status").toInt();
    return {status < firstOfTheShell ? status : -1, textOf("out"), textOf("err")};
}

Run runBallpoint(const QStringList& arguments) {
    return runIn(".", ballpointProgram(), arguments);
}

} // namespace ballpoint::testing
