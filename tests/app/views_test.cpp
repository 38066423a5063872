#include "app/examples.h"
#include "core/reduce/chebyshev.h"
#include "core/shape/edit.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"
#include "widgets/plots/plot.h"
#include "widgets/scene/shape_lines.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSlider>
#include <QTableWidget>
#include <QTextBrowser>
#include <QTreeView>

#include <set>

using namespace ballpoint;
using namespace ballpoint::testing;

class ViewsTest : public QObject {
    Q_OBJECT

private slots:
    void theChartChoosesADegreeAndImpossibleSettingsSayWhy() {
        Driver editor;
        auto& chart = editor.find<Plot>("degreePlot");
        QTest::mouseClick(chart.findChild<QWidget*>(), Qt::LeftButton, {}, chart.positionOf(4));
        QCOMPARE(editor.text("error"), "≤ 7.58");
        editor.find<QSlider>("degree").setValue(1);
        QVERIFY(editor.text("verdict").contains("fix 3 control points") &&
                !editor.find<QPushButton>("keep").isEnabled());
    }

    void hoveringMarksTheSameParameterOnBoth() {
        Driver editor;
        auto& plot = editor.find<Plot>("errorPlot");
        Driver::move(*plot.findChild<QWidget*>(), plot.positionOf(0.3));
        EXPECT_NEAR(editor.canvas().scene().cursor.value_or(0), 0.3, 0.005);
        Driver::move(editor.canvas(), editor.at(pointAt(editor.shape(), 0.6)));
        EXPECT_NEAR(plot.marker().value_or(0), 0.6, 0.005);
    }

    void aToleranceTurnsTheChartToPoints() {
        Driver editor;
        auto& field = editor.find<QLineEdit>("tolerance");
        editor.find<QSlider>("degree").setValue(3);
        QTest::keyClicks(&field, "0.1");
        QTest::keyClick(&field, Qt::Key_Return);
        QVERIFY(editor.text("verdict").contains("Tolerance met"));
        const auto& bars = editor.find<Plot>("degreePlot").chart().bars;
        QCOMPARE(std::ranges::find(bars, 3, &Bar::x)->value, pointCount(editor.result().shape));
        QCOMPARE(count(editor.find<Plot>("errorPlot").chart().levels), 2);
        editor.document().setOptions({.degree = 3, .points = 5, .tolerance = 0.1});
        QVERIFY(editor.text("verdict").contains("not met"));
    }

    void aStaleResultIsNeverShownAsCurrent() {
        Driver editor;
        editor.document().setOptions({.degree = 3, .tolerance = 1e-6, .measure = Measure::Shape});
        editor.document().setOptions({.degree = 4});
        const auto& [outcome, stale] = editor.window.editor().details.outcome();
        QVERIFY(stale ? editor.find<QLabel>("place").text() == "working…"
                      : outcome->options == editor.document().options());
        QCOMPARE(degreeOf(editor.result().shape).u, 4);
    }

    void onlyTheLastOfASeriesFinishesAsCurrent() {
        BackgroundJob job;
        std::vector<int> current;
        for (int k = 0; k < 100; ++k) {
            const auto finish = [&current, k](bool isCurrent) {
                if (isCurrent)
                    current.push_back(k);
            };
            job.request([finish](const std::stop_token&) { return finish; }, BackgroundJob::Rhythm::Series);
        }
        while (job.isBusy())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QCOMPARE(current, std::vector{99});
    }

    void theListSortsByError() {
        Driver editor("letter");
        editor.document().setOptions({.degree = 2});
        editor.settle();
        auto& list = editor.find<QTreeView>("shapes");
        list.sortByColumn(ShapeModel::Error, Qt::DescendingOrder);
        list.setCurrentIndex(list.model()->index(0, 0));
        QCOMPARE(editor.result().verdict.error.max, editor.window.editor().results.summary().error);
    }

    void eachLayerChangesThePicture() {
        Driver editor("ismail");
        for (const char* layer : {"comb", "curvature", "hull", "family", "kharitonov", "grid", "polygons", "tab2"}) {
            const QImage before = editor.canvas().grab().toImage();
            editor.command(layer);
            QVERIFY2(editor.canvas().grab().toImage() != before, layer);
        }
        const QImage before = editor.canvas().grab().toImage();
        editor.find<QSlider>("parameter").setValue(300);
        QVERIFY(editor.canvas().scene().cursor == 0.75 && editor.canvas().grab().toImage() != before);
    }

    void aBandsRegionIsTheUnionOfItsDisks() {
        // It crosses itself, starts at no width, and at the end its radius outruns its centre.
        const DiskCurve band{{}, {{0, 0}, {500, 300}, {-200, 300}, {250, 0}, {250, 0}}, {0, 20, 10, 10, 90}};
        const Viewport view{{0, 0, 600, 600}, {150, 100}};
        const BandRegion region = regionOf(band, view);
        std::vector<Disk> disks(1001);
        for (int k = 0; k <= 1000; ++k)
            disks[k] = diskAt(band, k / 1000.0);
        const auto outside = [&](QPointF at) {
            return std::ranges::min(
                mapped(disks, [&](Disk disk) { return length(view.toWorld(at) - disk.centre) - disk.radius; }));
        };
        for (int x = 0; x < 600; x += 11)
            for (int y = 0; y < 600; y += 11)
                if (const double distance = outside(QPointF(x, y)); std::abs(distance) > 1)
                    QCOMPARE(region.area.contains(QPointF(x, y)), distance < 0);
        QVERIFY(!region.outline.empty());
        for (const QPolygonF& line : region.outline)
            for (const QPointF point : line)
                EXPECT_NEAR(outside(point), 0, 1.5);
    }

    void aLeakIsRedAndNeverLooksThinnest() {
        Driver editor("ismail");
        QVERIFY(editor.text("verdict").startsWith("✗ Leaks"));
        QCOMPARE(editor.text("error"), "≤ 0.0238");
        const auto& bars = editor.find<Plot>("degreePlot").chart().bars;
        QVERIFY(bars.back().fails && bars.back().tooltip.contains("leaks by"));
        const Series leak = editor.find<Plot>("errorPlot").chart().series.back();
        QCOMPARE(leak.colour, Theme::of(editor.canvas()).bad);
        QVERIFY(std::ranges::any_of(leak.y, [](double room) { return room < -0.02; }));
        QVERIFY(std::ranges::none_of(leak.y, [](double room) { return room > 0; }));
        QVERIFY(editor.totals().contains("leaks out"));
    }

    void stepsGiveTheNumbersOfOneChebyshevStep() {
        Driver editor("disk-chebyshev");
        editor.command("tab3");
        const ChebyshevStep step =
            firstChebyshevStep(std::get<DiskCurve>(editor.shape()), editor.document().options().ends);
        QVERIFY(editor.text("step0").contains("T₇(2t − 1) stays within ±1, though its coefficient of t⁷ is 8192"));
        QVERIFY(editor.text("step1").contains("moves the centre by " + number(length(step.move), 4)));
    }

    void aBandInPiecesIsEditedLikeAnyOther() {
        Driver editor("disk-tightest");
        editor.type("growth", "0.01");
        editor.command("replaceOriginal");
        const Shape before = editor.shape();
        QVERIFY(editor.text("verdict").contains("stays as it is") && !knotsOf(before, 0).empty());
        editor.find<QSlider>("degree").setValue(2);
        editor.drag(editor.atPoint(3), {20, 30});
        QVERIFY(controlPoints(editor.shape())[3] != controlPoints(before)[3]);
        QCOMPARE(knotsOf(editor.shape(), 0), knotsOf(before, 0));
        QCOMPARE(editor.text("verdict"), "✓ Encloses (proven). Growth met");
        for (const char* view : {"resultSections", "tab1", "tab2", "tab3", "tab4"})
            editor.command(view);
        editor.settle();
        editor.window.editor().recovery.forget();
    }

    void theBasisViewFollowsTheSelection() {
        Driver editor;
        editor.command("tab1");
        editor.click(editor.atPoint(1));
        QVERIFY(editor.text("dual").startsWith("P1 = f(0) + ") && editor.text("dual").endsWith("(360, 400)"));
        QVERIFY(editor.find<Plot>("basisPlot").chart().series.at(1).filled);
    }

    void theStepsUseThisCurvesNumbersAndFollowADrag() {
        Driver editor;
        editor.command("tab3");
        QVERIFY(editor.text("step1").contains("1.39") && editor.text("step2").contains("6 × 8") &&
                editor.text("step3").contains("2.48"));
        editor.drag(editor.atPoint(3), {40, -60});
        QVERIFY(!editor.text("step1").contains("1.39"));
    }

    void methodsAreComparedAndOverlaid() {
        Driver editor("minimax");
        editor.command("tab4");
        auto& table = editor.find<QTableWidget>("compare");
        const auto largest = [&](int row) { return table.item(row, 1)->text().mid(2).toDouble(); };
        QVERIFY(table.rowCount() == 4 && largest(2) < largest(0) && editor.canvas().scene().overlays.size() == 3);
        emit table.cellActivated(0, 0);
        QVERIFY(editor.result().method == Method::LeastSquares);
    }

    void everyExampleOpensReducesAndIsExplained() {
        Driver editor;
        editor.command("tab3");
        std::set<Kind> kinds;
        std::set<Method> methods;
        QVERIFY(allExamples().size() >= 12);
        for (const Example& own : allExamples()) {
            editor.command(QString::fromStdString("example-" + own.name));
            const bool hasSteps = !editor.document().isArtwork();
            QVERIFY2(editor.text("error").startsWith("≤") && editor.text("step2").isEmpty() != hasSteps &&
                         !editor.text("bannerText").isEmpty(),
                     own.name.c_str());
            QCOMPARE(editor.result().verdict.holds(), own.name != "ismail");
            kinds.insert(kindOf(editor.shape()));
            methods.insert(editor.result().method);
        }
        QVERIFY(kinds.size() == 6 && methods.size() == allMethods().size());
    }

    void aLoneShapeFillsTheView() {
        Driver editor;
        for (const Example& own : allExamples()) {
            editor.command(QString::fromStdString("example-" + own.name));
            editor.settle();
            Canvas& canvas = editor.canvas();
            canvas.fitShape();
            const double alone = canvas.viewport().scale;
            canvas.fitAll();
            QCOMPARE(canvas.viewport().scale, alone);
        }
    }

    void theGalleryHelpAndPresentationOpen() {
        Driver editor;
        QVERIFY(Driver::whenAsked([&] { editor.command("showGallery"); },
                                  [](QWidget& gallery) {
                                      gallery.findChild<QListWidget*>()->setCurrentRow(2);
                                      dynamic_cast<QDialog&>(gallery).accept();
                                  }));
        QVERIFY(editor.shape() == example("wang-ball") && !editor.canvas().viewport().isTopView());
        editor.command("present");
        QVERIFY(editor.window.isFullScreen() && editor.canvas().theme().weight == 2 &&
                !editor.find<QWidget>("points").isVisible());
        editor.command("present");
        editor.command("shortcuts");
        QVERIFY(editor.find<QWidget>("help").findChild<QTextBrowser*>()->toPlainText().contains("Ctrl+Z"));
    }
};

BALLPOINT_TEST(ViewsTest)
#include "views_test.moc"
