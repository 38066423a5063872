#include "core/shape/magnitude.h"
#include "core/shape/pieces.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"
#include "widgets/canvas/tools/transform_box.h"
#include "widgets/panels/banner.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QSpinBox>
#include <QTableView>
#include <QTreeView>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

struct Poster : Driver {
    Poster() { open("poster.svg", posterSvg()); }

    [[nodiscard]] QStringList selected() {
        QStringList names;
        for (const Entry& own : document().selectedEntries())
            names << QString::fromStdString(own.name);
        return names;
    }
    [[nodiscard]] Box boxOf(const std::string& name) { return tightBounds(entry(name).shape); }
    [[nodiscard]] QPoint grip(Grip own) const {
        return positionOf(own, canvas().backdrop().selectionBox().value_or(Box{}), canvas().viewport()).toPoint();
    }
    /// The names of the commands that a right click offers.
    [[nodiscard]] QStringList menuAt(QPoint position) {
        QTest::mouseClick(&canvas(), Qt::RightButton, {}, position);
        QStringList names;
        if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
            for (const QAction* action : menu->actions())
                names << action->objectName();
            menu->close();
        }
        return names;
    }
};

} // namespace

class ToolsTest : public QObject {
    Q_OBJECT

private slots:
    void aDrawingShowsInItsOwnPaintOrAsOutlines() {
        Poster editor;
        QVERIFY(editor.colourAt(editor.onPage(40, 70)).red() > 220);
        QVERIFY(editor.colourAt(editor.onPage(160, 70)).blue() > 220);
        QCOMPARE(editor.colourAt(editor.onPage(300, 110)), QColor(Qt::blue));
        QCOMPARE(editor.colourAt(editor.onPage(220, 110)), QColor(Qt::white)); // clipped
        EXPECT_NEAR(editor.colourAt(editor.onPage(190, 200)).green(), 128, 2);
        bool hasText = false;
        for (int x = 240; x < 256; ++x)
            hasText = hasText || editor.colourAt(editor.onPage(x, 258)) == QColor(Qt::magenta);
        QVERIFY(hasText);
        editor.key(Qt::Key_O);
        QCOMPARE(editor.colourAt(editor.onPage(300, 110)), editor.canvas().theme().paper);
    }

    void thePointerIsPlacedAsTheFileHasIt() {
        Poster editor;
        Driver::move(editor.canvas(), editor.onPage(200, 100));
        const QStringList words = editor.text("coordinates").split(' ', Qt::SkipEmptyParts);
        EXPECT_NEAR(words.value(1).toDouble(), 50, 0.2);
        EXPECT_NEAR(words.value(3).toDouble(), 25, 0.2);
        QCOMPARE(words.value(4), "mm");
    }

    void shapesArePickedByFillByBandAndByLayer() {
        Poster editor;
        QCOMPARE(editor.selected(), QStringList());
        editor.click(editor.onPage(327, 180));
        QCOMPARE(editor.selected(), (QStringList{"ring", "ring (2)"}));
        editor.click(editor.onPage(100, 70), Qt::ShiftModifier);
        editor.click(editor.onPage(327, 180), Qt::ShiftModifier);
        QCOMPARE(editor.selected(), QStringList{"pebble"});
        editor.click(editor.onPage(220, 110)); // where the flag is clipped away
        QCOMPARE(editor.selected(), QStringList());
        editor.drag(editor.canvas(), editor.onPage(10, 160), editor.onPage(230, 275));
        QCOMPARE(editor.selected(), (QStringList{"petal", "spot"}));
        auto& list = editor.find<QTreeView>("shapes");
        const QModelIndex layer = list.model()->index(0, 0);
        QCOMPARE(layer.data().toString(), "Art");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                          list.visualRect(list.model()->index(5, 0, layer)).center());
        QCOMPARE(editor.selected(), (QStringList{"ring", "ring (2)"}));
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(layer).center());
        QCOMPARE(editor.selected().size(), 6);
    }

    void aHoleGoesWithItsShapeAndWithItsCopy() {
        Poster editor;
        editor.drag(editor.onPage(327, 180), {-60, 0}, Qt::NoModifier);
        EXPECT_AT_MOST(length(editor.boxOf("ring").middle() - editor.boxOf("ring (2)").middle()), 1e-9);
        QCOMPARE(editor.document().history().count(), 1);
        editor.command("duplicate");
        editor.type("placeX", "50");
        const auto entries = readDrawing(editor.exportAs("two.svg")).drawing.entries;
        QCOMPARE(count(entries), 8);
        QVERIFY(shareElement(entries[6], entries[7]) && !shareElement(entries[5], entries[6]));
        EXPECT_NEAR(tightBounds(entries[6].shape).low.x, 200, 1e-6);
    }

    void gripsAndFieldsScaleTurnAndMirror() {
        Poster editor;
        editor.command("snapToNodes");
        editor.click(editor.onPage(300, 110));
        editor.drag(editor.grip({1, 0}), editor.onPage(110, 0) - editor.onPage(380, 0));
        EXPECT_NEAR(editor.nodesOf("flag").nodes[2].point.x, 110, 1); // past the far side, which stays
        QCOMPARE(editor.nodesOf("flag").nodes[3].point, (Point{200, -130}));
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        const Box before = editor.boxOf("flag");
        editor.drag(editor.canvas(), editor.grip({}), editor.at(before.middle()) + QPoint(-100, 4), Qt::ShiftModifier);
        EXPECT_NEAR(editor.boxOf("flag").size().y, 180, 1e-9);
        editor.type("angle", "-90");
        EXPECT_AT_MOST(length(editor.boxOf("flag").low - before.low), 1e-4);
        editor.type("width", "1in");
        EXPECT_NEAR(editor.boxOf("flag").size().x, 4 * 25.4, 1e-9);
        editor.type("height", "0");
        QVERIFY(editor.text("bannerText").contains("zero"));
    }

    void aGradientFollowsItsShapeIntoTheFile_data() {
        QTest::addColumn<QString>("units");
        QTest::newRow("its box") << "";
        QTest::newRow("the page") << "gradientUnits='userSpaceOnUse' x1='5' x2='25'";
    }
    void aGradientFollowsItsShapeIntoTheFile() {
        QFETCH(QString, units);
        Driver editor;
        editor.open(
            "in.svg",
            svgWith(
                "<linearGradient id='g' " + units.toStdString() +
                "><stop stop-color='red'/><stop offset='1' "
                "stop-color='blue'/></linearGradient><path transform='scale(2)' fill='url(#g)' d='M5 20H25V30H5Z'/>"));
        editor.type("placeX", "25");
        editor.command("turnLeft");
        editor.command("fit");
        for (const bool isExported : {false, true}) {
            if (isExported)
                editor.open("out.svg", editor.exportAs("written.svg"));
            QVERIFY(editor.colourAt(editor.onPage(70, 67)).red() > 220);
            QVERIFY(editor.colourAt(editor.onPage(70, 33)).blue() > 220);
            editor.document().history().setClean();
        }
    }

    void aTurnedShapeIsWrittenWithTheDigitsThatItNeeds() {
        Poster editor;
        editor.click(editor.onPage(90, 215));
        editor.type("angle", "17");
        QCOMPARE(editor.text("place"), "from rounding its numbers alone");
        EXPECT_AT_MOST(editor.result().verdict.error.max, 0.4 / 50);
        QVERIFY(!QString::fromStdString(editor.exportAs("turned.svg")).contains(QRegularExpression("\\.\\d{5}")));
    }

    void nodesPlacedByHandStayUnlessFewerMakeALighterFile() {
        Driver editor;
        editor.open(
            "in.svg",
            svgWith("<path d='M10 50C7 30 25 23 45 20C65 17 78 35 80 50C83 70 60 78 45 80C25 83 12 65 10 50Z'/>"));
        editor.type("tolerance", "0.06");
        editor.type("placeX", "7");
        editor.command("node");
        editor.doubleClick(editor.at(pointAt(editor.shape(), 2.43)));
        QCOMPARE(count(segmentsOf(readDrawing(editor.exportAs("kept.svg")).drawing.entries.at(0).shape)), 5);
        editor.type("tolerance", "3");
        QCOMPARE(count(segmentsOf(editor.result().shape)), 2);
    }

    void controlPointsShowInTheViewOfResultsToo() {
        Driver editor;
        editor.reduceTo("Lines and arcs");
        editor.command("showResult");
        editor.drag(editor.atPoint(3), {20, 20});
        QVERIFY(editor.shape() != example("liu-wang"));
    }

    void aSplineIsTurnedIntoAPathOfTheSameShape() {
        Driver editor;
        const Spline spline = Random(2).spline(3, 9);
        editor.document().reset({{{"Edge", spline}}});
        editor.command("toPath");
        QVERIFY(editor.canvas().scene().isPath);
        const auto segments = piecesOf(editor.document().entry()->shape), spans = piecesOf(spline);
        QCOMPARE(segments.size(), spans.size());
        for (int k = 0; k < count(spans); ++k)
            EXPECT_AT_MOST(sampledDistance(segments[k].curve, spans[k].curve), 1e-14);
        editor.document().reset({{{"Edge", Random(2).spline(5, 9)}}});
        editor.command("toPath");
        QVERIFY(editor.text("bannerText").contains("replace the original"));
    }

    void aPenPathSurvivesEscapeAndSaving() {
        Poster editor;
        editor.key(Qt::Key_B);
        for (const int y : {100, 200}) {
            editor.click({20, y});
            editor.click({20, y + 50});
            if (y == 100)
                editor.key(Qt::Key_Escape);
        }
        QVERIFY(editor.window.files().saveTo(editor.path("work.ballpoint")));
        QCOMPARE(count(readDrawing(contentOf(editor.path("work.ballpoint"))).drawing.entries), 8);
    }

    void undoWorksStraightAfterTyping() {
        Poster editor;
        const Drawing before = editor.document().drawing();
        editor.click(editor.onPage(90, 215));
        for (const char* field : {"width", "tolerance"}) {
            editor.find<QWidget>(field).setFocus();
            editor.type(field, "7");
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Z, Qt::ControlModifier);
            QVERIFY(editor.document().drawing() == before);
        }
    }

    void aBandIsSaidToBeWidened() {
        Driver editor("disk-tightest");
        editor.key(Qt::Key_S);
        editor.type("angle", "30");
        QCOMPARE(editor.text("bannerText"), QString());
        editor.type("width", "200%");
        QVERIFY(editor.text("bannerText").contains("widened"));
    }

    void aHiddenShapeTakesNoClickAndComesBack() {
        Poster editor;
        editor.click(editor.onPage(300, 110));
        editor.key(Qt::Key_H, Qt::ControlModifier);
        QCOMPARE(editor.colourAt(editor.onPage(300, 110)), QColor(Qt::white));
        editor.click(editor.onPage(300, 110));
        QCOMPARE(editor.selected(), QStringList());
        const auto exported = [&] {
            editor.window.exports().exportTo(ExportActions::What::Results, editor.path("less.svg"));
        };
        QVERIFY(Driver::whenAsked(exported, [](QWidget& dialog) { QTest::keyClick(&dialog, Qt::Key_Return); }));
        QCOMPARE(contentOf(editor.path("less.svg")).find("flag"), std::string::npos);
        editor.command("showAll");
        QCOMPARE(editor.colourAt(editor.onPage(300, 110)), QColor(Qt::blue));
    }

    void nodesSnapSplitAndJoinByInkscapesKeys() {
        Poster editor;
        editor.doubleClick(editor.onPage(100, 70));
        editor.drag(editor.canvas(), editor.onPage(170, 70), editor.onPage(200, 50) + QPoint(3, -2));
        QCOMPARE(editor.nodesOf("pebble").nodes[2].point, (Point{200, -50}));
        editor.click(editor.onPage(30, 70), Qt::ShiftModifier);
        editor.key(Qt::Key_B, Qt::ShiftModifier);
        QCOMPARE(count(editor.nodesOf("pebble part").nodes), 3);
        editor.drag(editor.canvas(), editor.onPage(10, 50), editor.onPage(45, 85));
        editor.key(Qt::Key_J, Qt::ShiftModifier);
        QCOMPARE(count(editor.nodesOf("pebble").nodes), 5);
        QCOMPARE(count(editor.document().drawing().entries), 6);
        editor.command("closePath");
        QVERIFY(editor.nodesOf("pebble").isClosed());
        editor.key(Qt::Key_Escape);
        editor.key(Qt::Key_PageDown);
        editor.key(Qt::Key_Tab);
        editor.key(Qt::Key_Y, Qt::ShiftModifier);
        editor.key(Qt::Key_P, Qt::ShiftModifier);
        QCOMPARE(editor.nodesOf("pebble").nodes[1].kind, NodeKind::Symmetric);
        QCOMPARE(editor.entry("pebble").pins, std::vector{1.0});
        editor.key(Qt::Key_R, Qt::ShiftModifier);
        QCOMPARE(editor.entry("pebble").pins, std::vector{3.0});
    }

    void escapeCancelsABendAndANodeCanBeTyped() {
        Poster editor;
        editor.doubleClick(editor.onPage(300, 110));
        const Entry before = editor.entry("flag");
        Driver::hold(editor.canvas(), editor.onPage(380, 90), editor.onPage(350, 90));
        QCOMPARE(editor.nodesOf("flag").segments[1].kind, SegmentKind::Cubic);
        editor.key(Qt::Key_Escape);
        QTest::mouseRelease(&editor.canvas(), Qt::LeftButton);
        QVERIFY(editor.entry("flag") == before);
        QAbstractItemModel& table = *editor.find<QTableView>("nodes").model();
        QCOMPARE(table.index(0, 1).data().toString(), "12.5");
        table.setData(table.index(0, 1), "15");
        EXPECT_AT_MOST(length(editor.nodesOf("flag").segments[0].controls[0] - Point{250, -10}), 1e-9);
    }

    void aHandleThatCannotBeTypedSaysWhatWouldFreeIt() {
        Driver editor;
        editor.open("hook.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'>"
                                "<path d='M10 20H80C100 20 110 50 100 70' fill='none' stroke='black'/></svg>");
        editor.doubleClick(editor.onPage(40, 20));
        editor.key(Qt::Key_8, Qt::AltModifier);
        auto& table = editor.find<QTableView>("nodes");
        constexpr int handleInY = 3, handleOutY = 5;
        const auto typeFiveOn = [&](int row, int column) {
            table.setCurrentIndex(table.model()->index(row, column));
            QTest::keyClick(editor.window.windowHandle(), Qt::Key_5);
            QTest::keyClick(editor.window.windowHandle(), Qt::Key_Return);
            editor.settle();
            return table.model()->index(row, column).data().toString();
        };
        QCOMPARE(typeFiveOn(0, handleInY), "");
        QVERIFY(editor.text("bannerText").contains("The path ends"));
        QCOMPARE(typeFiveOn(1, handleOutY), "20");
        QVERIFY(editor.text("bannerText").contains("Make Nodes Corners"));
        editor.command("toCorners");
        QCOMPARE(typeFiveOn(1, handleOutY), "5");
        QCOMPARE(editor.text("bannerText"), "");

        QCOMPARE(typeFiveOn(0, handleOutY), "");
        QVERIFY(editor.text("bannerText").contains("Make Segments Curves"));
        QTest::keyClick(&table, Qt::Key_Down, Qt::ShiftModifier);
        editor.command("toCurves");
        QCOMPARE(typeFiveOn(0, handleOutY), "5");
    }

    void theKeyboardComesToACellThatIsInSight() {
        Poster editor;
        editor.doubleClick(editor.onPage(300, 110));
        auto& table = editor.find<QTableView>("nodes");
        table.scrollTo(table.model()->index(0, table.model()->columnCount() - 1));
        editor.key(Qt::Key_8, Qt::AltModifier);
        QVERIFY(table.viewport()->rect().contains(table.visualRect(table.currentIndex()).center()));
    }

    void eachThingHasItsMenu() {
        Poster editor;
        QVERIFY(editor.menuAt(editor.onPage(200, 150)).contains("paste"));
        QVERIFY(editor.menuAt(editor.onPage(300, 110)).contains("duplicate"));
        editor.command("node");
        QVERIFY(editor.menuAt(editor.onPage(380, 130)).contains("pin"));
        QVERIFY(editor.menuAt(editor.onPage(300, 130)).contains("toArcs"));
        editor.command("addNodeHere");
        EXPECT_NEAR(editor.nodesOf("flag").nodes.at(3).point.x, 300, 1);
    }

    void barePathDataIsPasted() {
        Poster editor;
        QApplication::clipboard()->setText("M10 10h20v20z");
        editor.key(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(controlPoints(editor.shape()).at(2), (Point{30, -30}));
    }

    void aNoticeMovesNothingAndGoes() {
        Poster editor;
        const QRect before(editor.canvas().mapToGlobal(QPoint()), editor.canvas().size());
        editor.window.editor().note("Something to read.");
        QCOMPARE(editor.text("bannerText"), "Something to read.");
        QCOMPARE(QRect(editor.canvas().mapToGlobal(QPoint()), editor.canvas().size()), before);
        auto* timer = editor.find<Banner>("banner").findChild<QTimer*>();
        QVERIFY(timer->isActive());
        QMetaObject::invokeMethod(timer, "timeout");
        QCOMPARE(editor.text("bannerText"), QString());
        editor.command("lastNotice");
        QCOMPARE(editor.text("bannerText"), "Something to read.");
    }

    void theLegendGivesWayToAHandle() {
        Driver editor;
        const QPoint sample(20, 8 + (editor.canvas().fontMetrics().height() + 3) / 2);
        QCOMPARE(editor.colourAt(sample), editor.canvas().theme().original);
        editor.drag(editor.canvas(), editor.atPoint(0), {120, 30});
        editor.command("grid");
        QCOMPARE(editor.colourAt(sample), editor.canvas().theme().paper);
    }

    void theDegreeIsTypedAndTheExportFolderRemembered() {
        Driver editor;
        auto& degree = editor.find<QSpinBox>("typedDegree");
        degree.selectAll();
        QTest::keyClicks(&degree, "3\r");
        QCOMPARE(degreeOf(editor.result().shape), Extent(3));
        static_cast<void>(editor.exportAs("first.ballpoint"));
        QString folder;
        Driver::whenAsked([&] { editor.command("export"); },
                          [&](QWidget& dialog) {
                              folder = dynamic_cast<QFileDialog&>(dialog).directory().path();
                              dialog.close();
                          });
        QCOMPARE(folder.toStdString() + "/x", editor.path("x"));
    }
};

BALLPOINT_TEST(ToolsTest)
#include "tools_test.moc"
