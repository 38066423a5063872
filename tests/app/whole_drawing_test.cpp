// The network of a drawing, in the editor and on the command line.

#include "core/formats/files.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "widgets/panels/banner.h"

#include <QComboBox>
#include <QJsonArray>
#include <QJsonDocument>
#include <QPushButton>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

constexpr const char* bracketFile = BALLPOINT_SOURCE "/resources/examples/bracket.ballpoint";

Summary settledSummary(Driver& editor) {
    editor.settle();
    return editor.window.editor().results.summary();
}

/// Two areas whose border runs through (50, 50), the second of them written the other way round.
std::string twoAreas() {
    return svgWith("<path id='left' fill='red' d='M10 10H50C45 20 45 40 50 50L50 90H10Z'/>"
                   "<path id='right' fill='blue' d='M90 10V90H50V50C45 40 45 20 50 10Z'/>");
}

bool hasNodeAt(Driver& editor, const std::string& name, Point point) {
    return std::ranges::count(editor.nodesOf(name).nodes, point, &Node::point) > 0;
}

} // namespace

class WholeDrawingTest : public QObject {
    Q_OBJECT

private slots:
    void gapsAndRepeatsAreShownSteppedThroughAndJoined() {
        Driver editor("bracket");
        QCOMPARE(editor.text("networkFound"), "2 borders shared, 184 pieces joined. No new crossings (proven).");
        QCOMPARE(editor.text("networkLeft"), "Marked on the canvas: 2 gaps and 2 repeated cuts.");
        const NetworkReport network = *editor.window.editor().results.network().value;
        const QColor plain = editor.colourAt(editor.at(network.gaps[0].at) + QPoint(5, 5));
        for (const Flaw& flaw :
             {network.gaps[0], network.gaps[1], network.repeats[0], network.repeats[1], network.gaps[0]}) {
            QTest::mouseClick(&editor.find<QPushButton>("nextFlawButton"), Qt::LeftButton);
            EXPECT_AT_MOST(length(editor.canvas().viewport().centre - flaw.at), 1e-9);
        }
        editor.command("previousFlaw");
        EXPECT_AT_MOST(length(editor.canvas().viewport().centre - network.repeats[1].at), 1e-9);

        QTest::mouseClick(&editor.find<QPushButton>("joinFlawsButton"), Qt::LeftButton);
        QCOMPARE(editor.text("networkLeft"), "");
        QVERIFY(editor.text("networkFound").contains("2 gaps closed, 2 repeated cuts dropped"));
        QVERIFY(editor.colourAt(editor.at(network.gaps[0].at) + QPoint(5, 5)) != plain);
        QCOMPARE(entityTypesIn(editor.exportAs("joined.dxf")), "POLYLINE POLYLINE CIRCLE CIRCLE");
        editor.command("undo");
        QVERIFY(!editor.text("networkLeft").isEmpty());
    }

    void theChartAndTheExportHaveWhatTheCanvasShows() {
        Driver editor("map");
        const long together = settledSummary(editor).after.segments;
        QCOMPARE(editor.window.editor().details.survey().value.tolerances.at(3).segments, together);
        long written = 0;
        for (const Entry& entry : readDrawing(editor.exportAs("map.svg")).drawing.entries)
            written += countsOf(entry.shape).segments.value_or(0);
        QCOMPARE(written, together);
        editor.find<QComboBox>("linking").setCurrentIndex(static_cast<int>(Linking::Independent));
        QVERIFY(settledSummary(editor).after.segments < together);
        QCOMPARE(editor.text("networkFound"), "");
    }

    void replacingOnePieceReplacesItsWholeChain() {
        Driver editor("bracket");
        editor.command("joinFlaws");
        editor.settle();
        editor.document().setCurrent(editor.entry("line 3").id);
        QVERIFY(editor.text("verdict").startsWith("It is joined"));
        const auto before = editor.document().drawing().entries.size();
        editor.command("replaceOriginal");
        QVERIFY(editor.document().drawing().entries.size() < before - 30);
        editor.document().select({});
        editor.settle();
        editor.command("replaceOriginal");
        QCOMPARE(
            mapped(editor.document().drawing().entries, [](const Entry& own) { return countsOf(own.shape).segments; }),
            (std::vector<std::optional<int>>{8, 4, 2, 2}));
    }

    void draggingANodeOfABorderMovesBothSides() {
        Driver editor;
        editor.open("two.svg", twoAreas());
        editor.doubleClick(editor.onPage(25, 50));
        editor.drag(editor.onPage(50, 50), {40, 0});
        const Point moved = editor.nodesOf("left").nodes[2].point;
        QVERIFY(moved.x > 52);
        QVERIFY(hasNodeAt(editor, "right", moved));
        QCOMPARE(editor.text("networkFound"), "1 border shared. No new crossings (proven).");
        QCOMPARE(editor.nodesOf("right").segments[3].controls[0], editor.nodesOf("left").segments[1].controls[1]);

        editor.command("undo");
        QVERIFY(hasNodeAt(editor, "right", {50, -50}));
        editor.command("bothSides");
        editor.drag(editor.onPage(50, 50), {40, 0});
        QVERIFY(!hasNodeAt(editor, "left", {50, -50}));
        QVERIFY(hasNodeAt(editor, "right", {50, -50}));
    }

    void addingAndDeletingNodesOfABorderChangesBothSides() {
        Driver editor;
        editor.open("two.svg", twoAreas());
        editor.doubleClick(editor.onPage(25, 50));
        editor.doubleClick(editor.onPage(50, 70));
        QCOMPARE(count(editor.nodesOf("right").nodes), 6);
        QVERIFY(hasNodeAt(editor, "right", editor.nodesOf("left").nodes[3].point));
        editor.click(editor.onPage(50, 50));
        editor.command("delete");
        QCOMPARE(count(editor.nodesOf("right").nodes), 5);
        QCOMPARE(editor.nodesOf("right").segments[3].controls[0], editor.nodesOf("left").segments[1].controls[1]);
    }

    void anEditLeavesTheResultsOfOtherOutlinesAsTheyAre() {
        Driver editor("map");
        editor.settle();
        const Results& results = editor.window.editor().results;
        const EntryId far = editor.entry("province-7").id, near = editor.entry("islet-1").id;
        const ResultPtr farBefore = results.of(far).value, nearBefore = results.of(near).value;
        editor.document().setCurrent(near);
        editor.document().transform("Move", Affine::moving({-2, 0}), EditPhase::Commit);
        editor.settle();
        QCOMPARE(results.of(far).value, farBefore);
        QVERIFY(results.of(near).value != nearBefore);
        QCOMPARE(editor.window.editor().details.outcome().value->result, results.of(near).value);
    }

    void theReportCountsAndPlacesWhatItFinds() {
        const auto networkOf = [](const QStringList& more) {
            const Run run = runBallpoint(QStringList{"reduce", bracketFile, "--json"} + more);
            return QJsonDocument::fromJson(run.out.toUtf8()).object()["network"].toObject();
        };
        const QJsonObject network = networkOf({});
        QCOMPARE(network["joined"].toInt(), 184);
        QCOMPARE(network["gaps"].toInt(), 2);
        QCOMPARE(network["repeat_places"].toArray().size(), 2);
        EXPECT_NEAR(network["gap_places"][0]["at"][0].toDouble(), 87.98, 1e-9);
        QVERIFY(networkOf({"--join"})["gap_places"][0]["mended"].toBool());
        QVERIFY(networkOf({"--independent"}).isEmpty());
        QVERIFY(runBallpoint({"reduce", bracketFile}).out.contains("--join would close 2 gaps"));
        QVERIFY(!runBallpoint({"reduce", bracketFile, "--join"}).out.contains("--join"));
        QCOMPARE(runBallpoint({"reduce", bracketFile, "--join", "--independent"}).status, 2);
    }
};

BALLPOINT_TEST(WholeDrawingTest)
#include "whole_drawing_test.moc"
