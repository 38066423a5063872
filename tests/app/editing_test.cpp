#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"
#include "widgets/panels/knot_strip.h"

#include <QComboBox>
#include <QInputDialog>
#include <QLineEdit>
#include <QSpinBox>
#include <QTableView>
#include <QTextBrowser>
#include <QTreeView>

using namespace ballpoint;
using namespace ballpoint::testing;

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void aShortcutTakesWhatIsStillBeingTyped() {
        Driver editor;
        editor.key(Qt::Key_D, Qt::ControlModifier);
        editor.settle();
        auto& tolerance = editor.find<QLineEdit>("tolerance");
        tolerance.setFocus();
        QTest::keyClicks(&tolerance, "0.01");
        QVERIFY(!editor.document().options().tolerance);
        QTest::keyClick(&tolerance, Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
        editor.settle();
        QVERIFY(editor.document().drawing().target.reduction.value_or(ReduceOptions{}).tolerance == 0.01);
        QVERIFY(tolerance.hasFocus());

        auto& points = editor.find<QSpinBox>("count");
        points.setFocus();
        points.selectAll();
        QTest::keyClicks(&points, "12");
        editor.withFile("typed.ballpoint", [&] { QTest::keyClick(&points, Qt::Key_S, Qt::ControlModifier); });
        const Drawing saved = readDrawing(contentOf(editor.path("typed.ballpoint"))).drawing;
        QVERIFY(saved.target.reduction.value_or(ReduceOptions{}).points == Extent(12));
    }

    void aNumberTypedOnACellLosesNoDigitToAShortcut() {
        Driver editor;
        auto& table = editor.find<QTableView>("points");
        const auto typeOn = [&](int row, std::initializer_list<Qt::Key> keys) {
            table.setFocus();
            table.setCurrentIndex(table.model()->index(row, 0));
            for (const Qt::Key key : keys)
                QTest::keyClick(editor.window.windowHandle(), key);
            editor.settle();
            return controlPoints(editor.shape())[row].x;
        };
        QCOMPARE(typeOn(1, {Qt::Key_2, Qt::Key_5, Qt::Key_Return}), 25.0);
        QCOMPARE(typeOn(2, {Qt::Key_Minus, Qt::Key_3, Qt::Key_Return}), -3.0);
        QCOMPARE(typeOn(3, {Qt::Key_F2, Qt::Key_1, Qt::Key_2, Qt::Key_Return}), 12.0);
    }

    void theTableStartsAtItsFirstRowInAnotherDocument() {
        Driver editor;
        editor.click(editor.atPoint(3));
        const auto& table = editor.find<QTableView>("points");
        QCOMPARE(table.currentIndex().row(), 3);
        QVERIFY(editor.window.files().saveTo(editor.path("first.ballpoint")));
        editor.open("second.ballpoint", contentOf(editor.path("first.ballpoint")));
        editor.key(Qt::Key_8, Qt::AltModifier);
        QVERIFY(table.hasFocus());
        QCOMPARE(table.currentIndex().row(), 0);
    }

    void theCanvasShowsAFocusThatCameByKeyboard() {
        Driver editor;
        const QPoint edge(0, editor.canvas().height() / 2);
        const QColor ring = Theme::of(editor.canvas()).original;
        editor.command("focusSettings");
        QVERIFY(editor.colourAt(edge) != ring);
        editor.key(Qt::Key_0, Qt::AltModifier);
        QCOMPARE(editor.colourAt(edge), ring);
        editor.exportAs("after a dialog.ballpoint");
        awaitActive(editor.window);
        QVERIFY(editor.canvas().hasFocus());
        QCOMPARE(editor.colourAt(edge), ring);
        editor.command("focusSettings");
        QVERIFY(editor.colourAt(edge) != ring);
        editor.click(edge + QPoint(10, 0));
        QVERIFY(editor.canvas().hasFocus() && editor.colourAt(edge) != ring);
    }

    void tabAndShiftTabStopAtTheSameFields() {
        Driver editor;
        const auto round = [&](Qt::Key key) {
            editor.command("focusSettings");
            std::vector<QWidget*> stops;
            while (std::ranges::count(stops, QApplication::focusWidget()) == 0) {
                stops.push_back(QApplication::focusWidget());
                QTest::keyClick(stops.back(), key);
            }
            std::ranges::sort(stops);
            return stops;
        };
        const auto forwards = round(Qt::Key_Tab);
        QCOMPARE(std::ranges::count(forwards, &editor.canvas()), 1);
        QCOMPARE(forwards, round(Qt::Key_Backtab));
    }

    void thePenClosesAPathByKeys() {
        Driver editor;
        editor.key(Qt::Key_N, Qt::ControlModifier);
        const auto stepAndPlace = [&](std::initializer_list<Qt::Key> ways) {
            for (const Qt::Key way : ways)
                for (int step = 0; step < 3; ++step)
                    editor.key(way);
            editor.key(Qt::Key_Period);
        };
        stepAndPlace({});
        stepAndPlace({Qt::Key_Right});
        stepAndPlace({Qt::Key_Up});
        stepAndPlace({Qt::Key_Left, Qt::Key_Down});
        const NodePath drawn = editor.nodesOf("Path 1");
        QVERIFY(drawn.isClosed());
        QCOMPARE(count(drawn.nodes), 3);
        editor.window.editor().recovery.forget();
    }

    void everyShortcutIsListedWithAWholeName() {
        Driver editor;
        editor.command("shortcuts");
        const QString page = editor.find<QDialog>("help").findChild<QTextBrowser*>()->toPlainText();
        QVERIFY(page.contains("View: Fit"));
        QVERIFY(!page.contains("\n: "));
    }

    void aDragMovesTheResultAndIsOneUndoStep() {
        Driver editor;
        const Shape before = editor.shape(), result = editor.result().shape;
        QCOMPARE(editor.text("error"), "≤ 2.48");
        const QPoint from = editor.atPoint(3), to = from + QPoint(40, -60);
        Driver::hold(editor.canvas(), from, to);
        QVERIFY(editor.result().shape != result && editor.text("error") != "≤ 2.48"); // before the release
        QTest::mouseRelease(&editor.canvas(), Qt::LeftButton, {}, to);
        EXPECT_AT_MOST((editor.atPoint(3) - to).manhattanLength(), 2);
        QCOMPARE(editor.text("error"),
                 "≤ " + boundText(reduce(editor.shape(), editor.document().options()).verdict.error.max));
        QCOMPARE(editor.document().history().count(), 1);
        const Shape after = editor.shape();
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(editor.shape() == before && editor.text("error") == "≤ 2.48");
        editor.command("redo");
        QVERIFY(editor.shape() == after);
    }

    void aTwitchOrEscapeChangesNothing() {
        Driver editor;
        const Shape before = editor.shape();
        editor.drag(editor.atPoint(2), {2, 1});
        Driver::hold(editor.canvas(), editor.atPoint(2), editor.atPoint(2) + QPoint(50, 0));
        editor.key(Qt::Key_Escape);
        QTest::mouseRelease(&editor.canvas(), Qt::LeftButton);
        QVERIFY(editor.shape() == before && editor.document().history().count() == 0 &&
                editor.text("error") == "≤ 2.48");
    }

    void shiftLocksAnAxisAndSnappingRounds() {
        Driver editor;
        editor.drag(editor.atPoint(3), {61, 17}, Qt::ShiftModifier);
        QVERIFY(controlPoints(editor.shape())[3].y == 240 && controlPoints(editor.shape())[3].x > 460);
        editor.command("snap");
        editor.drag(editor.atPoint(4), {33, -47});
        const Point point = controlPoints(editor.shape())[4];
        QVERIFY(point.x > 600 && std::fmod(point.x, 10) == 0 && std::fmod(point.y, 10) == 0);
    }

    void aSelectionMovesTogetherAndNudgesMerge() {
        Driver editor;
        editor.drag(editor.canvas(), editor.at({420, 260}), editor.at({620, 190}));
        QCOMPARE(editor.document().selectedPoints(), (std::vector{3, 4}));
        for (int k = 0; k < 3; ++k)
            editor.key(Qt::Key_Up);
        const auto points = controlPoints(editor.shape());
        QVERIFY(points[3].y > 240 && points[4].y - 200 == points[3].y - 240 && points[5].y == 280);
        QCOMPARE(editor.document().history().count(), 1);
    }

    void stackedPointsCanEachBeReachedAndHiddenOnesCannot() {
        Driver editor;
        editor.typeCell(7, 0, "420");
        editor.typeCell(7, 1, "500");
        editor.document().selectPoints({});
        editor.document().history().clear();
        editor.click(editor.atPoint(0));
        editor.click(editor.atPoint(0));
        QCOMPARE(editor.document().selectedPoints(), std::vector{7});
        editor.command("polygons");
        editor.drag(editor.atPoint(4), {30, 30});
        QCOMPARE(editor.document().history().count(), 0);
    }

    void pointsAreAddedTypedAndDeleted() {
        Driver editor;
        QTest::mouseDClick(&editor.canvas(), Qt::LeftButton, {}, editor.at(pointAt(editor.shape(), 0.5)));
        QVERIFY(pointCount(editor.shape()) == 9 && editor.document().selectedPoints() == std::vector{4});
        EXPECT_AT_MOST(sampledDistance(editor.shape(), example("liu-wang")), 1e-10);
        editor.typeCell(4, 0, "512,5");
        QCOMPARE(controlPoints(editor.shape())[4].x, 512.5);
        editor.typeCell(4, 0, "1e99");
        QVERIFY(editor.text("bannerText").contains("1e15") && controlPoints(editor.shape())[4].x == 512.5);
        editor.command("delete");
        QCOMPARE(pointCount(editor.shape()), 8);
    }

    void curvesAreDrawnByClicking() {
        Driver editor;
        editor.document().setOptions({.degree = 2});
        for (const auto& [tool, kind] : {std::pair("draw", Kind::Curve),
                                         {"drawNurbs", Kind::Spline},
                                         {"drawDisk", Kind::Disk},
                                         {"drawInterval", Kind::Interval}}) {
            editor.command(tool);
            for (int k = 0; k < 6; ++k)
                editor.click({100 + 80 * k, 150 + 120 * (k % 2)});
            editor.key(Qt::Key_Backspace);
            editor.key(Qt::Key_Return);
            QVERIFY(kindOf(editor.shape()) == kind && pointCount(editor.shape()) == 5 &&
                    editor.result().verdict.holds());
        }
        QCOMPARE(count(editor.document().drawing().entries), 5);
    }

    void aNewBasisKeepsTheShapeOrThePoints() {
        Driver editor;
        const Shape before = editor.shape();
        editor.find<QComboBox>("basis").setCurrentIndex(static_cast<int>(Family::WangBall));
        editor.find<QSpinBox>("ownDegree").setValue(9);
        const Shape raised = editor.shape();
        QVERIFY(std::get<Curve>(raised).basis.family == Family::WangBall && degreeOf(raised) == 9);
        EXPECT_AT_MOST(sampledDistance(before, raised), 1e-10);
        editor.find<QComboBox>("basisKeeps").setCurrentIndex(1);
        editor.find<QComboBox>("basis").setCurrentIndex(0);
        QVERIFY(controlPoints(editor.shape()) == controlPoints(raised) && sampledDistance(before, editor.shape()) > 1);
    }

    void resultsAreKeptAndShapesCopiedAndRenamed() {
        Driver editor;
        const Shape result = editor.result().shape;
        editor.command("keepAsNew");
        editor.command("copy");
        editor.command("paste");
        editor.command("rename");
        auto* name = editor.find<QTreeView>("shapes").findChild<QLineEdit*>();
        name->setText("<b>x</b>");
        QTest::keyClick(name, Qt::Key_Return);
        editor.settle();
        editor.document().setCurrent(editor.document().drawing().entries[0].id);
        editor.command("replaceOriginal");
        const auto& entries = editor.document().drawing().entries;
        QVERIFY(entries.size() == 3 && entries[2].name == "<b>x</b>");
        for (const Entry& entry : entries)
            QVERIFY(entry.shape == result);
    }

    void aRimIsDraggedAndStopsAtZero() {
        Driver editor("disk-tightest");
        const QPoint rim = editor.at({600 - 16, 200});
        editor.drag(rim, {-30, 0});
        EXPECT_NEAR(std::get<DiskCurve>(editor.shape()).radii[4], 16 + 30 / editor.canvas().viewport().scale, 1);
        editor.drag(rim - QPoint(30, 0), {120, 0});
        QCOMPARE(std::get<DiskCurve>(editor.shape()).radii[4], 0);
        QVERIFY(controlPoints(editor.shape())[4] == (Point{600, 200}) &&
                editor.text("verdict").contains("Encloses (proven)"));
    }

    void aBoxIsDraggedByAnEdgeOrACornerButNeverInsideOut() {
        Driver editor("ismail");
        QVERIFY(editor.text("verdict").contains("Leaks by 0.0238 at t = "));
        const auto box = [&] { return std::get<IntervalCurve>(editor.shape()).boxes[2]; };
        editor.drag(editor.at({4.35, 3.6}), {40, 25});
        QVERIFY(box().high.x > 4.5 && box().high.y == 3.85 && box().low == (Point{3.95, 3.4}));
        editor.drag(editor.at(box().low), {-30, 30});
        QVERIFY(box().low.x < 3.9 && box().low.y < 3.35 && box().high.y == 3.85);
        editor.drag(editor.at({box().low.x, 3.6}), {300, 0});
        QCOMPARE(box().low.x, box().high.x);
    }

    void aCurveBecomesABandAndBack() {
        Driver editor;
        QVERIFY(Driver::whenAsked([&] { editor.command("toDisk"); },
                                  [](QWidget& dialog) {
                                      dynamic_cast<QInputDialog&>(dialog).setTextValue("7");
                                      dynamic_cast<QInputDialog&>(dialog).accept();
                                  }));
        QCOMPARE(std::get<DiskCurve>(editor.shape()).radii, std::vector(8, 7.0));
        editor.command("toCentre");
        QVERIFY(editor.shape() == example("liu-wang"));
    }

    void weightsAndKnotsAreDragged() {
        Driver editor("qin-guan-nurbs");
        const auto spline = [&] { return std::get<Spline>(editor.shape()); };
        editor.drag(weightKnob(editor.shape(), 3, {}, editor.canvas().viewport()).value_or(QPointF()).toPoint(),
                    {78, -78});
        EXPECT_NEAR(spline().weights[3], 54, 1); // from 15, by a drag of 110 pixels
        auto& strip = editor.find<KnotStrip>("knots");
        editor.drag(strip, strip.positionOf(0.5), strip.positionOf(0.58));
        EXPECT_NEAR(spline().knots[8], 0.58, 0.003);
        const Shape before = editor.shape();
        QTest::mouseDClick(&strip, Qt::LeftButton, {}, strip.positionOf(0.44));
        QCOMPARE(pointCount(editor.shape()), 13);
        QTest::mouseClick(&strip, Qt::RightButton, {}, strip.positionOf(0.44));
        EXPECT_AT_MOST(gapBetween(spline().points, controlPoints(before)), 1e-9);
    }

    void aSurfacesPointIsDraggedInTheViewPlaneOrAlongAnAxis() {
        Driver editor("nurbs-surface");
        const Viewport view = editor.canvas().viewport();
        const auto corner = [&] { return controlPoints(editor.shape())[0]; };
        const Point start = corner();
        const double error = editor.result().verdict.error.max;
        editor.drag(editor.atPoint(0), {0, -50}, Qt::ShiftModifier);
        const Point lifted = corner();
        QVERIFY(lifted.x == start.x && lifted.y == start.y && lifted.z > start.z &&
                editor.result().verdict.error.max != error);
        editor.drag(editor.atPoint(0), {-40, 20});
        QVERIFY(length(corner() - lifted) > 0.1 && std::abs(dot(corner() - lifted, view.towardsViewer())) < 0.01);
        editor.drag({30, 300}, {60, 0});
        QVERIFY(editor.canvas().viewport().right != view.right && editor.document().history().count() == 2);
    }

    void theWheelZoomsAboutThePointer() {
        Driver editor;
        const QPointF at(200, 150);
        const Viewport before = editor.canvas().viewport();
        QWheelEvent wheel(at, at, {}, {0, 360}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&editor.canvas(), &wheel);
        QVERIFY(editor.canvas().viewport().scale > 1.5 * before.scale);
        EXPECT_AT_MOST(length(editor.canvas().viewport().toWorld(at) - before.toWorld(at)), 1e-9);
        editor.key(Qt::Key_F);
        QCOMPARE(editor.canvas().viewport().scale, before.scale);
    }
};

BALLPOINT_TEST(EditingTest)
#include "editing_test.moc"
