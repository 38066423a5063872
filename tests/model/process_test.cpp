// Nothing that happens to OpenCASCADE's process harms the one that asked.

#include "core/formats/files.h"
#include "tests/support/expect.h"
#include "tests/support/solids.h"

#include <QDir>
#include <QTemporaryDir>

#include <csignal>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::vector<pid_t> children() {
    std::vector<pid_t> found;
    for (const QString& name : QDir("/proc").entryList({"[0-9]*"})) {
        QFile status("/proc/" + name + "/status");
        if (status.open(QIODevice::ReadOnly) &&
            status.readAll().contains("\nPPid:\t" + QByteArray::number(getpid()) + '\n'))
            found.push_back(name.toInt());
    }
    return found;
}

/// The process that has just read a model, and will be asked for the next.
pid_t idleProcess() {
    static_cast<void>(modelFixture("disc.step"));
    return children().at(0);
}

} // namespace

class ProcessTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    [[nodiscard]] bool leftNothing() const { return children().empty() && QDir(scratch_.path()).isEmpty(); }

private slots:
    void initTestCase() { qputenv("TMPDIR", scratch_.path().toLocal8Bit()); }

    void aCrashIsARefusalAndTheNextReadWorks() {
        const rlimit none{0, 0}; // writing its scratch file now kills it
        const pid_t process = idleProcess();
        QCOMPARE(prlimit(process, RLIMIT_CORE, &none, nullptr), 0);
        QCOMPARE(prlimit(process, RLIMIT_FSIZE, &none, nullptr), 0);
        QVERIFY(!refusalOf([] { return modelFixture("wing.step"); }).isEmpty());
        QVERIFY(leftNothing());
        QVERIFY(!modelFixture("wing.step").drawing.entries.empty());
    }

    void cancellingNeedsNoHelpFromTheProcess() {
        QCOMPARE(kill(idleProcess(), SIGSTOP), 0);
        std::stop_source source;
        const std::jthread canceller([&] {
            std::this_thread::sleep_for(std::chrono::milliseconds(50)); // only so that the wait has mostly begun
            source.request_stop();
        });
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 static_cast<void>(loadFile(BALLPOINT_SOURCE "/tests/fixtures/models/wing.step",
                                                            {.stop = source.get_token()})));
        QVERIFY(leftNothing());
    }

    void progressComesAndNoSignalIsTakenOver() {
        struct sigaction before {};
        sigaction(SIGSEGV, nullptr, &before);
        int notes = 0, takenOver = 0;
        const Progress progress = [&](int, int) {
            struct sigaction now {};
            sigaction(SIGSEGV, nullptr, &now);
            ++notes;
            takenOver += now.sa_handler != before.sa_handler;
        };
        static_cast<void>(loadFile(BALLPOINT_SOURCE "/tests/fixtures/models/egg-pocket.step", {.progress = progress}));
        QVERIFY(notes > 0);
        QCOMPARE(takenOver, 0);
    }
};

BALLPOINT_TEST(ProcessTest)
#include "process_test.moc"
