#include "core/formats/files.h"
#include "core/job/overwriting.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/printing.h"
#include "tests/support/program.h"
#include "tests/support/reference.h"

#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

#include <filesystem>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

QString examplePath(const QString& name) {
    return BALLPOINT_SOURCE "/resources/examples/" + name + ".ballpoint";
}

} // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    Run run(const QStringList& arguments, const QByteArray& input = {}) {
        return runIn(folder_.path(), ballpointProgram(), arguments, input);
    }

    /// The script finds the program in $0, and the arguments from $1 on.
    Run runInShell(const QString& script, const QStringList& arguments = {}) {
        return runIn(folder_.path(), "sh", QStringList{"-c", script, ballpointProgram()} + arguments);
    }

    [[nodiscard]] std::string path(const QString& name) const { return folder_.filePath(name).toStdString(); }

private slots:
    void aBandIsCutCheckedAndOutlined() {
        const QString disks = examplePath("disk-tightest");
        const QJsonObject shape =
            run({"reduce", disks, "--degree", "3", "--growth", "0.1", "--json", "-o", "cut.json"}).shape();
        QVERIFY(shape["encloses"].toBool() && shape["growth_met"].toBool());
        EXPECT_AT_MOST(shape["growth"].toDouble(1), 0.1);
        QCOMPARE(run({"check", disks, "cut.json", "--growth", "0.1"}).status, 0);
        QCOMPARE(run({"check", disks, "cut.json", "--growth", "0.01"}).status, 1);
        const QJsonObject tightness = run({"reduce", disks, "--degree", "3", "--json"}).shape()["tightness"].toObject();
        EXPECT_AT_MOST(tightness["gap"].toDouble(1), 0.01);
        QVERIFY(run({"convert", "cut.json", "--outline", "-o", "edge.svg"}).out.contains("1 closed path"));
        QCOMPARE(run({"convert", "cut.json", "-o", "plain.svg"}).status, 0);
        QCOMPARE(readBytes(path("plain.svg")), readBytes(path("edge.svg")));
        QVERIFY(run({"convert", "cut.json", "-o", "edge.geomdl.json"}).out.contains("1 closed path"));
        QVERIFY(run({"convert", "cut.json", "--centre", "-o", "centre.svg"}).err.contains("the thickness of bands"));
        QVERIFY(run({"convert", "centre.svg", "--outline", "-o", "no.svg"}).err.contains("it has none"));
        QCOMPARE(run({"convert", "centre.svg", "--half-width", "2", "-o", "boxes.json"}).status, 0);
        QCOMPARE(describe(loadFile(path("boxes.json")).drawing.entries.at(0).shape), "interval spline");
    }

    void everyCommandCountsAPathAlike() {
        writeBytes(path("four.svg"), svgWith("<path d='M0 0L10 0Q20 0 20 10C20 20 15 25 10 20A10 10 0 1 0 0 10'/>"));
        QCOMPARE(run({"convert", "four.svg", "-o", "four.ballpoint"}).status, 0);
        for (const QString file : {"four.svg", "four.ballpoint"}) {
            const QJsonObject info = run({"info", file, "--json"}).shape();
            QCOMPARE(info["type"].toString(), "path");
            QCOMPARE(info["segments"].toInt(), 4);
            QCOMPARE(info["control_points"].toInt(), 8);
            for (const QStringList& command : {QStringList{"reduce", file, "--degree", "3"}, {"check", file, file}}) {
                const QJsonObject shape = run(command + QStringList{"--json"}).shape();
                QCOMPARE(shape["segments"].toObject(), (QJsonObject{{"before", 4}, {"after", 4}}));
                QCOMPARE(shape["control_points"].toInt(), 8);
            }
        }
    }

    void aPathIsCheckedAsDrawnUnlessParametersAreAskedFor() {
        writeBytes(path("slow.svg"), svgWith("<path d='M0 0C0 0 0 0 8 0'/>"));
        writeBytes(path("even.txt"), "0 0\n8 0\n");
        const auto errorIn = [](const QJsonObject& shape) { return shape["error"].toObject()["max"].toDouble(-1); };
        EXPECT_NEAR(errorIn(run({"check", "slow.svg", "even.txt", "--json"}).shape()), 0, 0.01);
        const QJsonObject shape =
            run({"check", "slow.svg", "even.txt", "--measure", "parameter", "--ends", "C0", "--json"}).shape();
        EXPECT_NEAR(errorIn(shape), 16 / std::sqrt(27), 0.01); // the largest of 8 t - 8 t³
        QVERIFY(shape["best"].toObject().contains("max"));
    }

    void aTableIsRebuiltAndMeasuredAgainstItsPoints() {
        std::vector<Point> rows;
        QByteArray table;
        for (int k = 0; k <= 60; ++k) {
            rows.push_back({k / 20.0, std::sin(k / 20.0 * k / 20.0)});
            table +=
                QByteArray::number(rows.back().x, 'g', 17) + ',' + QByteArray::number(rows.back().y, 'g', 17) + '\n';
        }
        const QJsonObject shape = run({"reduce", "-", "--rows", "through", "--degree", "7", "--points", "8",
                                       "--thorough", "--json", "-o", "one.json"},
                                      table)
                                      .shape();
        QCOMPARE(shape["control_points"].toInt(), 8);
        const auto line = polylineOf(loadFile(path("one.json")).drawing.entries.at(0).shape, 20'000);
        const double farthest = std::ranges::max(mapped(rows, [&](Point row) { return distanceTo(line, row); }));
        EXPECT_NEAR(shape["error"].toObject()["points"].toDouble(), farthest, 1e-3 * farthest);
    }

    void reduceWritesTheResultAndReportsIt() {
        const Run done = run({"reduce", examplePath("liu-wang"), "--degree", "5", "--ends", "C0,C1", "--json", "-o",
                              "OUT.JSON", "--errors", "errors.csv"});
        QCOMPARE(done.status, 0);
        const QJsonObject shape = done.shape();
        QVERIFY(shape["method"] == "least-squares" && shape["degree"] == 5 && shape["control_points"] == 6);
        EXPECT_NEAR(shape["error"].toObject()["l2"].toDouble(), 1.3858637, 1e-7);
        const Shape result =
            readDrawing(contentOf(folder_.filePath("OUT.JSON").toStdString())).drawing.entries.at(0).shape;
        EXPECT_AT_MOST(sampledDistance(example("liu-wang"), result), shape["error"].toObject()["max"].toDouble());
        QVERIFY(contentOf(folder_.filePath("errors.csv").toStdString()).starts_with("shape,name,t"));

        const QJsonObject checked = run({"check", examplePath("liu-wang"), "OUT.JSON", "--json"}).shape();
        QVERIFY(checked["error"] == shape["error"] && checked["ends"] == (QJsonArray{"C0", "C1"}));
        EXPECT_NEAR(checked["best"].toObject()["l2"].toObject()["ratio"].toDouble(), 1, 1e-9);
        QCOMPARE(run({"check", examplePath("liu-wang"), "OUT.JSON", "--tolerance", "2.4"}).status, 1);
    }

    void aLeakIsWrittenReportedAndExitsWithOne() {
        const Run done = run({"reduce", examplePath("ismail"), "--json", "-o", "leak.json"});
        QVERIFY(done.status == 1 && done.shape()["encloses"] == false && QFile::exists(folder_.filePath("leak.json")));
    }

    void pipesCarryFilesAndKeepReportsApart() {
        const Run done = run({"reduce", "-", "--degree", "1", "-o", "-", "--format", "csv"}, "0,5;0\n1;2\n2;0\n");
        QCOMPARE(done.out, "x,y\n0.5,0\n2,0\n");
        QVERIFY(done.err.contains("(proven)") && done.err.contains("control points of a B"));
    }

    void convertAndInfoAgree() {
        QCOMPARE(run({"convert", examplePath("liu-wang"), "--basis", "wang-bezier", "--position", "2", "--degree", "9",
                      "-o", "wang.json"})
                     .status,
                 0);
        const QJsonObject shape = run({"info", "wang.json", "--json"}).shape();
        QVERIFY(shape["basis"] == "wang-bezier" && shape["position"] == 2 && shape["degree"] == 9);
    }

    void refusalsExitWithTwoAndWriteNothing_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<QString>("words");
        QTest::newRow("ends") << "--degree 3 --ends C2"
                              << "liu-wang.ballpoint: shape 1 \"Liu and Wang, example 1\": ends C2";
        QTest::newRow("not a number") << "--degree three"
                                      << "--degree: expected a whole number";
        QTest::newRow("unknown method") << "--degree 3 --method magic"
                                        << "unknown method \"magic\"";
        QTest::newRow("unknown option") << "--degree 3 --fast"
                                        << "\"--fast\"";
        QTest::newRow("too fine") << "--degree 3 --tolerance 1e-300"
                                  << "below the limit";
        QTest::newRow("a unit with no size") << "--degree 3 --tolerance 0.1mm"
                                             << "no physical size";
        QTest::newRow("an unknown unit") << "--degree 3 --tolerance 1yard"
                                         << "unknown unit \"yard\"";
        QTest::newRow("digits with no SVG") << "--degree 3 --digits 2"
                                            << "--digits: it is for SVG";
        QTest::newRow("errors to nowhere") << "--degree 3 --errors nowhere/errors.csv"
                                           << "cannot write it";
        QTest::newRow("errors over the result") << "--degree 3 --errors ./none.json"
                                                << "choose another name";
        QTest::newRow("unknown format") << "--degree 3 --format gif"
                                        << "no format to write";
    }

    void refusalsExitWithTwoAndWriteNothing() {
        QFETCH(QString, options);
        QFETCH(QString, words);
        const Run done = run(QStringList{"reduce", examplePath("liu-wang"), "-o", "none.json"} + options.split(' '));
        QVERIFY2(done.status == 2 && done.out.isEmpty() && done.err.contains(words), qPrintable(done.err));
        QVERIFY(!QFile::exists(folder_.filePath("none.json")));
    }

    void aPathIsAskedForByItsKinds() {
        writeBytes(path("wave.svg"), "<svg><path d='M10 10C90 250 300 -90 390 200'/></svg>");
        const Run done = run({"reduce", "wave.svg", "--to", "arcs", "--tolerance", "0.1", "-o", "wave.dxf", "--format",
                              "dxf-r12", "--json"});
        const QJsonValue shape = QJsonDocument::fromJson(done.out.toUtf8())["shapes"][0];
        QCOMPARE(shape["to"].toString(), "arcs");
        QCOMPARE(shape["segments"]["after"].toInt(),
                 count(segmentsOf(loadFile(path("wave.dxf")).drawing.entries.at(0).shape)));
        QVERIFY(readBytes(path("wave.dxf")).find("AC1009") != std::string::npos);
        QVERIFY(run({"reduce", "wave.svg", "--to", "arcs", "--tolerance", "1", "--degree", "2"})
                    .err.contains("cannot also have a degree"));
        QVERIFY(run({"reduce", "wave.svg", "--to", "arcs"}).err.contains("needs a tolerance"));
    }

    void aBareToleranceIsSpeltOutUnlessItIsMillimetresOrPixels() {
        const auto reportOn = [&](const std::string& width) {
            writeBytes(path("page.svg"), "<svg width='" + width + "' viewBox='0 0 4 4'><path d='M0 0Q4 0 4 4'/></svg>");
            return run({"reduce", "page.svg", "--to", "lines", "--tolerance", "0.1"}).out;
        };
        QVERIFY(reportOn("4in").contains("0.1 is 2.54 mm"));
        for (const char* width : {"4mm", "4"})
            QVERIFY(reportOn(width).contains("largest error") && !reportOn(width).contains("own units"));
    }

    void theReportIsAboutTheFile() {
        writeBytes(path("page.svg"), "<svg width='100mm' viewBox='0 0 400 280'><path id='box' d='M0 0H9V9Z'/>"
                                     "<path id='wave' d='M10 10C90 250 300 -90 390 200'/></svg>");
        const Run done =
            run({"reduce", "page.svg", "--degree", "2", "--tolerance", "0.1mm", "-o", "page2.svg", "--json"});
        const QJsonValue summary = QJsonDocument::fromJson(done.out.toUtf8())["summary"];
        const QString file = QString::fromStdString(readBytes(path("page2.svg")));
        QCOMPARE(summary["bytes"].toInt(), file.size());
        QCOMPARE(summary["segments"]["before"].toInt(), 4);
        int segments = 0, points = 0;
        for (const Entry& entry : loadFile(path("page2.svg")).drawing.entries) {
            segments += count(segmentsOf(entry.shape));
            points += 1 + count(segmentsOf(entry.shape)) +
                      static_cast<int>(
                          std::ranges::count(segmentsOf(entry.shape), SegmentKind::Quadratic, &PathSegment::kind));
        }
        QCOMPARE(summary["segments"]["after"].toInt(), segments);
        QCOMPARE(summary["control_points"]["after"].toInt(), points);
        QCOMPARE(summary["worst"]["name"].toString(), "wave");
        EXPECT_NEAR(summary["worst"]["error"]["max"].toDouble(), 0.3, 0.1);
    }

    void noOptionDiminishesAnInput_data() {
        QTest::addColumn<QString>("command");
        QTest::newRow("a picture") << "render in.svg --degree 2 -o in.svg";
        QTest::newRow("errors") << "reduce in.svg --degree 2 --errors ./in.svg";
        QTest::newRow("errors over a candidate") << "check " + examplePath("letter") + " in.svg --errors in.svg";
        QTest::newRow("flattening") << "reduce in.svg --degree 2 --flatten -o in.svg";
        QTest::newRow("another format") << "convert in.svg --format ballpoint -o in.svg";
    }

    void noOptionDiminishesAnInput() {
        QFETCH(QString, command);
        const std::string bytes = "<svg><g id='layer'><path d='M0 0C1 2 3 2 4 0'/></g></svg>";
        writeBytes(path("in.svg"), bytes);
        const Run done = run(command.split(' '));
        QCOMPARE(done.status, 2);
        QVERIFY2(done.err.contains("choose another name"), qPrintable(done.err));
        QCOMPARE(readBytes(path("in.svg")), bytes);
    }

    void aTableIsNotOverwrittenIfItsCommentsWouldGo() {
        const std::string rows = "x,y\n0,0\n1,2\n2,0\n3,3\n";
        writeBytes(path("plain.csv"), rows);
        QCOMPARE(run({"reduce", "plain.csv", "--degree", "2", "-o", "plain.csv"}).status, 0);
        writeBytes(path("noted.csv"), "# Hook\n# measured twice\n" + rows);
        QCOMPARE(run({"reduce", "noted.csv", "--degree", "2", "-o", "noted.csv"}).status, 2);
        QVERIFY(readBytes(path("noted.csv")).starts_with("# Hook\n# measured twice"));
    }

    void aReducedModelNeverReplacesAFileThatItWasReadFrom() {
        if (!BALLPOINT_HAS_CAD)
            QSKIP("this build has no OpenCASCADE");
        const std::string models = BALLPOINT_SOURCE "/tests/fixtures/models/";
        std::filesystem::copy(models + "wing.step", path("wing.step"));
        const Run done = run({"reduce", "wing.step", "--degree", "2", "--tolerance", "0.1", "-o", "wing.step"});
        QVERIFY2(done.status == 2 && done.err.contains("choose another name"), qPrintable(done.err));
        QCOMPARE(readBytes(path("wing.step")), readBytes(models + "wing.step"));
        std::filesystem::copy(models + "assembly", path("assembly"));
        const auto parts = filesRead(loadFile(path("assembly/top.step")).drawing, path("assembly/top.step"));
        QVERIFY(parts.size() > 1);
        QCOMPARE(run({"convert", "assembly/top.step", "-o", parts.back().c_str()}).status, 2);
    }

    void anSvgKeepsItsSizeInAModel() {
        if (!BALLPOINT_HAS_CAD)
            QSKIP("this build has no OpenCASCADE");
        writeBytes(path("page.svg"), svgWith("<path d='M0 0C20 30 60 30 80 0'/>"));
        QCOMPARE(run({"convert", "page.svg", "-o", "page.step"}).status, 0);
        EXPECT_NEAR(bounds(loadFile(path("page.step")).drawing.entries.at(0).shape).size().x, 40, 1e-9);
        QCOMPARE(run({"check", "page.svg", "page.step", "--tolerance", "1e-6"}).status, 0);
    }

    void aSignalDuringAWriteLeavesNoFile() {
        // The errors lie in their scratch file while the result, which is longer than a pipe holds, waits for its
        // reader.
        const QString script = R"(mkdir "$1" && cd "$1" && mkfifo ../$1.fifo || exit
            "$0" reduce "$2" --degree 1 --errors errors.csv --format ballpoint -o ../$1.fifo &
            exec 3<../$1.fifo
            ls -A | wc -l && kill -s $1 $! && wait $!
            ls -A | wc -l)";
        for (const char* signal : {"TERM", "HUP"})
            QCOMPARE(runInShell(script, {signal, BALLPOINT_SOURCE "/resources/drawings/toucan.svg"}).out, "1\n0\n");
    }

    void aConversionThatMayBeOutOfPlaceIsNoSuccess() {
        writeBytes(path("moved.svg"), svgWith("<path style='translate:calc(1px + 5%)' d='M0 0H4'/>"));
        QCOMPARE(run({"convert", "moved.svg", "-o", "same.svg"}).status, 0);
        const Run done = run({"convert", "moved.svg", "-o", "moved.dxf"});
        QVERIFY2(done.status == 1 && done.err.contains("out of place"), qPrintable(done.err));
    }

    void convertNeverEndsWellPastItsTolerance() {
        const QStringList curve{"convert", examplePath("liu-wang"), "--tolerance", "0.001", "-o", "near.svg"};
        QCOMPARE(run(curve).status, 0);
        const Run coarse = run(curve + QStringList{"--digits", "0"});
        QCOMPARE(coarse.status, 1);
        QVERIFY(coarse.err.contains("the tolerance is not met"));
        const QStringList band{"convert", examplePath("stroke"), "--outline", "--tolerance", "0.01", "-o", "edge.svg"};
        QCOMPARE(run(band).status, 0);
        QCOMPARE(run(band + QStringList{"--digits", "0"}).status, 2);
    }

    void aDrawingMayBeReducedOverItself() {
        writeBytes(path("own.svg"), svgWith("<!-- Licence --><text/><path class='a' d='M0 0C1 2 3 2 4 0'/>"));
        const Run done = run({"reduce", "own.svg", "--degree", "1", "-o", "own.svg"});
        QCOMPARE(done.err, "");
        QCOMPARE(readBytes(path("own.svg")), svgWith("<!-- Licence --><text/><path class='a' d='M0 0H4'/>"));
    }

    void severalInputsGoToAFolderPastABadOne() {
        std::filesystem::create_directory(path("other"));
        for (const char* name : {"a.svg", "b.SVG", "other/a.svg"})
            writeBytes(path(name), svgWith("<path d='M0 0C1 2 3 2 4 0'/>"));
        writeBytes(path("bad.svg"), "\x89PNG\r\n");
        const QStringList options{"--degree", "2", "--tolerance", "0.01", "--output-dir", "new/folder"};
        const Run done = run(QStringList{"reduce", "--json", "a.svg", "bad.svg", "b.SVG", "other/a.svg"} + options);
        QCOMPARE(done.status, 2);
        QVERIFY2(done.err.contains("bad.svg: this is a PNG picture"), qPrintable(done.err));
        QVERIFY(done.err.contains("other/a.svg: its result would take the place of that of a.svg"));
        QCOMPARE(QDir(path("new/folder").c_str()).entryList(QDir::Files), (QStringList{"a.svg", "b.SVG"}));
        const QJsonDocument report = QJsonDocument::fromJson(done.out.toUtf8());
        QCOMPARE(report["summary"]["refused"].toInt(), 2);
        QCOMPARE(report["summary"]["segments"]["before"].toInt(), 2);
        QVERIFY(report["files"][2]["report"]["shapes"][0]["tolerance_met"].toBool());
        QCOMPARE(run(QStringList{"reduce", "a.svg", "b.SVG", "--points", "3"} + options).status, 1);
        QVERIFY(run({"convert", "a.svg", "--output-dir", "."}).err.contains("choose another folder"));
        QCOMPARE(run({"convert", "a.svg", "b.SVG", "--output-dir", "new", "--format", "dxf-r12"}).status, 0);
        QCOMPARE(entityTypesIn(readBytes(path("new/b.r12.dxf"))), "POLYLINE");
    }

    void aFailureAtTheLastStepLeavesNoFile() {
        const QTemporaryDir empty;
        const Run failed = runInShell(R"("$0" reduce "$1" -o "$2/out.json" --errors "$2/errors.csv" >/dev/full)",
                                      {examplePath("liu-wang"), empty.path()});
        QCOMPARE(failed.status, 2);
        QVERIFY(std::filesystem::is_empty(empty.path().toStdString()));
    }

    void aReaderThatStopsEarlyCostsNoFile() {
        std::string drawing = "<svg>";
        for (int k = 0; k < 2000; ++k) // a report far larger than a pipe holds
            drawing += "<path d='M0 0C1 2 3 2 4 0'/>";
        writeBytes(path("many.svg"), drawing + "</svg>");
        QCOMPARE(runInShell(R"("$0" reduce many.svg --degree 2 -o piped.svg | head -n 1)").err, "");
        QVERIFY(std::filesystem::exists(path("piped.svg")));
    }

    void aNameNeedNotBeUtf8() {
        const std::string input = path("caf") + "\xe9.json", output = path("th") + "\xe9.json";
        writeBytes(input, readBytes(examplePath("liu-wang").toStdString()));
        QCOMPARE(runInShell(R"("$0" reduce $(printf 'caf\351.json') -o $(printf 'th\351.json'))").status, 0);
        QCOMPARE(degreeOf(loadFile(output).drawing.entries.at(0).shape).u, 5);
        std::filesystem::remove(input);
        std::filesystem::remove(output);
    }

    void everyCommandHasHelpAndOnlyTheEditorNeedsADisplay() {
        for (const char* command : {"reduce", "convert", "check", "info", "render", "matrix"})
            QVERIFY(run({command, "--help"}).out.contains(QString("Example: ballpoint ") + command));
        QVERIFY(run({}).status == 2 && run({}).err.contains("needs a display"));
    }

    /// The manual page and the shell's completion are written by hand, so they are held against --help.
    void aBatchIsOneLineAShapeAndNamesTheOddOne() {
        const auto [drawing, table] = batchWithOneWrong({.size = 20, .wrong = 4, .format = "%g", .separator = "\n"});
        writeBytes(path("batch.json"), writeDrawing(drawing, "json").bytes);
        writeBytes(path("batch.txt"), table);
        const QStringList lines = run({"check", "batch.json", "batch.txt"}).out.trimmed().split('\n');
        QCOMPARE(lines.filter("optimal: the least L2 error").size(), 19);
        QCOMPARE(lines.size(), 20 + 4); // with two notes, and two lines of summary
        QVERIFY(lines.back().contains("Furthest from the best is shape 5 \"c4\""));
        QCOMPARE(run({"check", "batch.json", "batch.txt", "--verbose"}).out.count("ends kept"), 20);
        const Run held = run({"check", "batch.json", "batch.txt", "--ends", "C0", "--json"});
        QCOMPARE(held.status, 0);
        QCOMPARE(QJsonDocument::fromJson(held.out.toUtf8())["summary"]["furthest_from_best"]["name"].toString(), "c4");
        const Run missed = run({"check", "batch.json", "batch.txt", "--ends", "C0,C1", "--json"});
        QCOMPARE(missed.status, 1);
        QCOMPARE(missed.shape()["ends_missed"][1]["quantity"].toString(), "derivative");
    }

    void aCandidateIsReadInTheBasisGivenAndCanBeDrawn() {
        const QString original = examplePath("wang-ball");
        writeBytes(path("ball.txt"), printed(reduce(example("wang-ball"), {.degree = 5}).shape, "%.6f"));
        QVERIFY(run({"check", original, "ball.txt"}).out.contains("give --basis wang-ball"));
        QVERIFY(run({"check", original, "ball.txt", "--basis", "wang-ball"}).out.contains("optimal"));
        const auto figure = [&](const QStringList& switches) {
            run(QStringList{"render", original, "--candidate", "ball.txt", "--basis", "wang-ball", "-o", "ball.svg"} +
                switches);
            return QString::fromStdString(contentOf(path("ball.svg")));
        };
        const QString usual = figure({}), other = figure({"--no-plot", "--comb", "--labels", "--width", "8.4cm"});
        QVERIFY(usual.contains("Candidate, degree 5"));
        for (const char* words : {"error comb", "Q₅", "width=\"84mm\""})
            QVERIFY2(other.contains(words) && !usual.contains(words), words);
        QVERIFY(usual.contains("Parameter t") && !other.contains("Parameter t"));
        QVERIFY(!figure({"--no-legend"}).contains("Original, degree"));
    }

    void aMatrixIsPrintedOrRefused() {
        const QStringList cubic{"matrix", "--basis", "power", "--degree", "3"};
        QCOMPARE(run(cubic + QStringList{"--into", "bezier", "--fractions"}).out,
                 "1,0,0,0\n1,1/3,0,0\n1,2/3,1/3,0\n1,1,1,1\n");
        QCOMPARE(run(cubic + QStringList{"--reduce-to", "1"}).out, "1,0,0,0\n0,1,1,1\n");
        for (const QStringList& rest : {QStringList{},
                                        {"--into", "bezier", "--reduce-to", "2"},
                                        {"--into", "bezier", "--position", "1"},
                                        {"--into", "ball"}})
            QCOMPARE(run(cubic + rest).status, 2);
    }

    void everyExampleRenders() {
        const QFileInfoList files = QDir(BALLPOINT_SOURCE "/resources/examples").entryInfoList(QDir::Files);
        QVERIFY(files.size() >= 12);
        for (const QFileInfo& file : files) {
            QCOMPARE(run({"render", file.filePath(), "--size", "640,480", "-o", "figure.png"}).status,
                     file.baseName() == "ismail" ? 1 : 0);
            const QImage image(folder_.filePath("figure.png"));
            int blue = 0, orange = 0;
            for (int k = 0; k < 640 * 270; ++k) { // below the legend, above the plot
                const QRgb pixel = image.pixel(k % 640, 60 + k / 640);
                blue += qBlue(pixel) > qRed(pixel) + 40;
                orange += qRed(pixel) > qBlue(pixel) + 60;
            }
            QVERIFY2(blue > 100 && orange > 100, qPrintable(file.baseName()));
        }
        QCOMPARE(run({"render", examplePath("liu-wang"), "--degree", "4", "-o", "figure.svg"}).status, 0);
        QVERIFY(contentOf(folder_.filePath("figure.svg").toStdString()).find("7.58") != std::string::npos);
    }
};

BALLPOINT_TEST(CommandLineTest)
#include "command_line_test.moc"
