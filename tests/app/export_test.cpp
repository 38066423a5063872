// An export is what the canvas shows, and what the command line writes.

#include "app/actions/clipboard.h"
#include "core/formats/files.h"
#include "core/job.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/program.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <QComboBox>
#include <QMimeData>
#include <QSlider>

#include <filesystem>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using What = ExportActions::What;

std::string inputAs(const std::string& ending) {
    if (ending == "svg")
        return "<svg width='4in' viewBox='0 0 100 100'><g transform='rotate(10)' fill='red'><circle r='9'/>"
               "<path d='M10 50A10 10 0 1 1 20 40C55 55 25 35 85 95ZM1 1C1 21 21 31 41 31S81 21 81 1M1 90Q10 90 20 "
               "91T40 94T60 99'/></g></svg>";
    Random random(1);
    const Shape last = ending == "dxf" ? Shape(random.bezier(7)) : random.surface(4, 6);
    return deliver({.entries = {{"A", random.spline(5, 12)}, {"B", random.nurbs(4, 8)}, {"", last}}, .units = "in"},
                   ending)
        .bytes;
}

QString withoutSizes(QString totals) {
    return totals.remove(QRegularExpression(", [^,]*(bytes|kB)"));
}

QString withoutTimeStamps(const std::string& bytes) {
    return QString::fromStdString(bytes).remove(QRegularExpression(R"(\d{4}-\d\d-\d\dT[\d:]{8}|15H\d{8}\.\d{6})"));
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void theEditorTheCommandLineAndTheLibraryWriteTheSameBytes_data() {
        QTest::addColumn<QString>("ending");
        for (const char* ending : {"svg", "dxf", "step", "iges"})
            QTest::newRow(ending) << ending;
    }

    void theEditorTheCommandLineAndTheLibraryWriteTheSameBytes() {
        QFETCH(QString, ending);
        if (!canWrite(ending.toStdString()))
            QSKIP("this build has no OpenCASCADE");
        Driver editor;
        editor.open("in." + ending, inputAs(ending.toStdString()));
        const auto kinds = editor.document().options().to;
        if (!kinds)
            editor.find<QSlider>("degree").setValue(2);
        editor.type("tolerance", "0.5mm");
        QVERIFY(editor.window.editor().results.summary().changed >= 2);
        QVERIFY(editor.window.files().saveTo(editor.path("saved.ballpoint")));
        const std::string byEditor = editor.path("editor." + ending), byCommand = editor.path("command." + ending);
        const QStringList given{editor.path("in." + ending).c_str(), "--tolerance", "0.5mm",
                                kinds ? "--to=" + QString::fromUtf8(nameOf(*kinds)) : "--degree=2"};
        for (const QStringList& input : {given, QStringList{editor.path("saved.ballpoint").c_str()}}) {
            QVERIFY(!Driver::answering(QMessageBox::Cancel,
                                       [&] { editor.window.exports().exportTo(What::Results, byEditor); }));
            QCOMPARE(runBallpoint(QStringList{"reduce", "-o", byCommand.c_str()} + input).status, 0);
            QCOMPARE(withoutTimeStamps(readBytes(byEditor)).split('\n'),
                     withoutTimeStamps(readBytes(byCommand)).split('\n'));
        }
        const DrawingFile file = DrawingFile::open(editor.path("in." + ending));
        const ReduceOptions options{.degree = kinds ? std::nullopt : std::optional<Extent>(2),
                                    .tolerance = file.inOwnUnits({0.5, Unit::Millimetre}),
                                    .to = kinds};
        QCOMPARE(withoutTimeStamps(readBytes(byEditor)).split('\n'),
                 withoutTimeStamps(file.reduce({.reduction = options}).bytes).split('\n'));
    }

    void theFileHoldsTheResultsThatAreShown() {
        Driver editor("letter");
        QVERIFY(editor.window.exports().exportTo(What::Results, editor.path("out.svg")));
        QVERIFY(editor.text("bannerText").contains(withoutSizes(editor.totals())));
        const auto written = loadFile(editor.path("out.svg")).drawing.entries;
        QCOMPARE(count(written), 3);
        for (int index = 0; index < 3; ++index) {
            const Reduction* shown = editor.window.editor().resultOf(editor.document().drawing().entries[index].id);
            // Far less than the hundredth that the numbers were rounded to.
            QVERIFY(check(shown->shape, written[index].shape, {1e-4, Measure::Shape}).holds());
        }
    }

    void anotherFormatsFiguresAreShownBeforeAnythingIsWritten() {
        Driver editor;
        const auto exporting = [&](const QString& name) {
            return [&, name] { editor.window.exports().exportTo(What::Results, editor.path(name)); };
        };
        QString question;
        QVERIFY(Driver::whenAsked(exporting("out.svg"), [&](QWidget& dialog) {
            question = dynamic_cast<QMessageBox&>(dialog).text();
            dynamic_cast<QMessageBox&>(dialog).reject();
        }));
        QVERIFY2(question.contains("error ≤ 2.48"), qPrintable(question));
        QVERIFY(!std::filesystem::exists(editor.path("out.svg")));
        QVERIFY(!Driver::answering(QMessageBox::Cancel, exporting("out.dxf")));
        QVERIFY(std::filesystem::exists(editor.path("out.dxf")));
        QVERIFY(Driver::answering(QMessageBox::Save, exporting("out.svg")));

        const std::string accepted = readBytes(editor.path("out.svg"));
        editor.find<QComboBox>("format").setCurrentText("SVG");
        QVERIFY(question.contains("In the file: " + withoutSizes(editor.totals())));
        QVERIFY(editor.text("remarks").contains("straight to cubics"));
        QVERIFY(!Driver::answering(QMessageBox::Cancel, exporting("again.svg")));
        QCOMPARE(readBytes(editor.path("again.svg")), accepted);
    }

    void aRefusedToleranceStopsTheExport() {
        Driver editor;
        editor.type("tolerance", "0.01mn");
        QVERIFY(!Driver::whenAsked([&] { editor.command("export"); }, [](QWidget& dialog) { dialog.close(); }));
        QVERIFY(editor.text("bannerText").contains("not in use"));
        editor.type("tolerance", "");
        QVERIFY(Driver::whenAsked([&] { editor.command("export"); }, [](QWidget& dialog) { dialog.close(); }));
    }

    void exportingWorksAfterTheOpenedFileWasMoved() {
        Driver editor;
        editor.open("in.svg", inputAs("svg"));
        std::filesystem::create_symlink(editor.path("in.svg"), editor.path("link.svg"));
        QVERIFY(!editor.window.exports().exportTo(What::Results, editor.path("link.svg")));
        std::filesystem::rename(editor.path("in.svg"), editor.path("moved.svg"));
        QVERIFY(editor.window.exports().exportTo(What::Results, editor.path("out.svg")));
    }

    void aNameNeedNotBeUtf8() {
        Driver editor;
        const std::string path = editor.path("caf") + "\xe9.ballpoint";
        QVERIFY(editor.window.files().saveTo(path));
        QCOMPARE(FileActions::recentFiles().at(0), path);
        QMimeData data;
        data.setUrls({QUrl::fromEncoded("file://" + QByteArray::fromStdString(path).toPercentEncoding("/"))});
        pasteInto(editor.window.editor(), editor.window.files(), data);
        QCOMPARE(count(editor.document().drawing().entries), 2);
        QVERIFY(editor.window.files().save());
        QCOMPARE(count(loadFile(path).drawing.entries), 2);
        std::filesystem::remove(path); // Qt could not
    }
};

BALLPOINT_TEST(ExportTest)
#include "export_test.moc"
