#include "core/formats/files.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"

#include <QClipboard>
#include <QDir>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>
#include <QStandardPaths>

#include <csignal>
#include <sys/resource.h>
#include <thread>

using namespace ballpoint;
using namespace ballpoint::testing;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void whatIsSavedOpensAgainWhole() {
        Driver editor;
        editor.drag(editor.atPoint(3), {40, -60});
        QVERIFY(editor.window.isWindowModified() && editor.window.files().saveTo(editor.path("a.ballpoint")) &&
                !editor.window.isWindowModified());
        Driver other;
        QVERIFY(other.window.files().open(editor.path("a.ballpoint")));
        QCOMPARE(writeDrawing(other.document().drawing(), "json").bytes, contentOf(editor.path("a.ballpoint")));
        QVERIFY(other.shape() == editor.shape());
        QVERIFY(other.document().drawing().target == editor.document().drawing().target);
        QCOMPARE(other.text("error"), editor.text("error"));
        QCOMPARE(FileActions::recentFiles().at(0), editor.path("a.ballpoint"));
    }

    void aBadFileSaysWhyAndLosesNothing() {
        Driver editor;
        writeBytes(editor.path("cut.json"), "{\"format\":\n");
        QVERIFY(!editor.window.files().open(editor.path("cut.json")));
        QVERIFY(editor.text("bannerText").contains("cut.json: line 2") && editor.shape() == example("liu-wang"));
    }

    void aFullDiskKeepsTheOldFile() {
        Driver editor;
        const std::string path = editor.path("a.ballpoint");
        QVERIFY(editor.window.files().saveTo(path));
        const std::string before = contentOf(path);
        editor.drag(editor.atPoint(3), {40, -60});
        rlimit limit{};
        getrlimit(RLIMIT_FSIZE, &limit);
        const rlimit small{100, limit.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        const bool saved = editor.window.files().save();
        setrlimit(RLIMIT_FSIZE, &limit);
        QVERIFY(!saved && editor.text("bannerText").contains("cannot write it") && editor.window.isWindowModified());
        QCOMPARE(contentOf(path), before);
        QCOMPARE(QDir(editor.path("").c_str()).entryList(QDir::Files), QStringList{"a.ballpoint"});
        QVERIFY(!editor.window.files().saveTo(editor.path("no folder/a.ballpoint")));
    }

    void unsavedWorkIsAskedAbout() {
        Driver editor;
        editor.drag(editor.atPoint(3), {40, -60});
        QVERIFY(Driver::answering(QMessageBox::Cancel, [&] { editor.window.close(); }));
        QVERIFY(editor.window.isVisible() && editor.window.isWindowModified());
        const auto discardByKey = [](QWidget& dialog) {
            awaitActive(dialog);
            QTest::keyClick(&dialog, Qt::Key_D, Qt::AltModifier);
        };
        QVERIFY(Driver::whenAsked([&] { editor.command("new"); }, discardByKey));
        QVERIFY(editor.document().drawing().entries.empty());
    }

    void aChangeOnDiskIsNoticedBeforeItIsOverwritten() {
        Driver editor;
        const std::string path = editor.path("a.ballpoint");
        QVERIFY(editor.window.files().saveTo(path));
        QVERIFY(!Driver::answering(QMessageBox::Cancel, [&] { editor.command("save"); }));
        writeBytes(path, "someone else's");
        QVERIFY(Driver::answering(QMessageBox::Cancel, [&] { editor.command("save"); }));
        QCOMPARE(contentOf(path), "someone else's");
    }

    void recoveredWorkRemembersItsFileAndLeavesNoMarkOnTheNext() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("logo.svg").toStdString();
        writeBytes(path, "<svg xmlns='http://www.w3.org/2000/svg'><path d='M0 0C1 2 3 2 4 0'/></svg>");
        {
            Driver editor;
            QVERIFY(editor.window.files().open(path));
            editor.drag(editor.atPoint(1), {40, -20});
            editor.window.editor().recovery.saveNow();
        }
        Driver editor;
        editor.window.editor().note("Another message");
        QVERIFY(editor.text("offerText").contains("“logo.svg”"));
        editor.find<QWidget>("offer").findChild<QPushButton*>()->click();
        QVERIFY(!editor.window.exports().exportTo(ExportActions::What::Results, path));
        QVERIFY(Driver::answering(QMessageBox::Discard, [&] { editor.command("new"); }));
        QVERIFY(!editor.window.isWindowModified() && !editor.document().isModified());
    }

    void workSurvivesACrashButIsNotOfferedToASecondWindow() {
        Shape work;
        {
            Driver editor;
            editor.drag(editor.atPoint(3), {40, -60});
            work = editor.shape();
            while (editor.window.editor().recovery.isBusy())
                QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            QCOMPARE(Driver().text("offerText"), "");
        } // gone without being closed
        Driver editor;
        QVERIFY(editor.text("offerText").contains("unsaved work"));
        editor.find<QWidget>("offer").findChild<QPushButton*>()->click();
        QVERIFY(editor.shape() == work && editor.window.isWindowModified());
        QVERIFY(editor.window.files().saveTo(editor.path("a.ballpoint")));
        QVERIFY(QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery")
                    .entryList({"*.ballpoint"})
                    .isEmpty());
    }

    void aDroppedDrawingGoesToQuadraticsAndIsNeverOverwritten() {
        Driver editor;
        const std::string path = editor.path("logo.svg");
        writeBytes(path,
                   "<svg viewBox='0 0 9 9'><path fill='red' d='M0 0C9 0 0 9 9 9ZM1 1C2 5 3 1 4 5'/><text/></svg>");
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path.c_str())});
        QDragEnterEvent enter({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&editor.window, &enter);
        QCoreApplication::sendEvent(&editor.window, &drop);
        QVERIFY(editor.text("bannerText").contains("Text and pictures are kept"));
        editor.document().setOptions({.degree = 2, .tolerance = 0.01});
        QVERIFY(!editor.window.files().saveTo(path) &&
                !editor.window.exports().exportTo(ExportActions::What::Results, path));
        QVERIFY(editor.window.exports().exportTo(ExportActions::What::Results, editor.path("out.svg")));
        const QString text = contentOf(editor.path("out.svg")).c_str();
        QVERIFY(text.contains('Q') && !text.contains(" C") && text.contains("fill='red'") && text.contains("<text/>") &&
                text.count("<path") == 1);
    }

    void longWorkShowsProgressAndCanBeCancelled() {
        Driver editor;
        QTimer poll;
        poll.callOnTimeout([&] {
            if (auto* dialog = editor.window.findChild<QWidget*>("progress"))
                dialog->findChild<QPushButton*>()->click();
        });
        poll.start(0);
        QVERIFY(!editor.window.editor().runTask("Working", [](const std::stop_token& stop, const Progress& progress) {
            for (progress(1, 2);; std::this_thread::yield())
                throwIfStopped(stop);
        }));
        QCOMPARE(editor.text("bannerText"), "");
    }

    void rowsFromASpreadsheetArePasted() {
        Driver editor;
        QGuiApplication::clipboard()->setText("0\t0\n1,5\t2\n3\t0\n");
        editor.command("paste");
        QVERIFY((editor.shape() == Shape(Curve{{}, {{0, 0}, {1.5, 2}, {3, 0}}})));
    }

    void picturesAndErrorsAreExported() {
        using What = ExportActions::What;
        Driver editor;
        using Figure = FigureActions::Subject;
        for (const Figure what : {Figure::Canvas, Figure::Plot, Figure::DegreeChart}) {
            for (const auto& [name, start] : {std::pair("a.png", "\x89PNG"), {"a.svg", "<?xml"}, {"a.pdf", "%PDF"}}) {
                QVERIFY(editor.window.figures().exportTo(what, editor.path(name)));
                QVERIFY(contentOf(editor.path(name)).starts_with(start));
            }
        }
        QVERIFY(editor.window.exports().exportTo(What::Errors, editor.path("a.csv")));
        QCOMPARE(std::ranges::count(contentOf(editor.path("a.csv")), '\n'), 402);
        editor.command("copyCanvas");
        QCOMPARE(QGuiApplication::clipboard()->image().width(), 2 * editor.canvas().width());
    }

    void theUsersOwnSettingsAreLeftAlone() {
        QVERIFY2(QSettings().fileName().startsWith(QDir::tempPath()), qPrintable(QSettings().fileName()));
    }

    void theLayoutIsRemembered() {
        QList<int> sizes;
        {
            Driver editor;
            editor.find<QSplitter>("columns").setSizes({330, 800, 300});
            sizes = editor.find<QSplitter>("columns").sizes();
            QVERIFY(editor.window.close());
        }
        QCOMPARE(Driver().find<QSplitter>("columns").sizes().front(), sizes.front());
    }
};

BALLPOINT_TEST(FilesTest)
#include "files_test.moc"
