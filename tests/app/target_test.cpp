// One target for the document, a result for every shape, and several shapes at once.

#include "app/window/application.h"
#include "core/formats/files.h"
#include "core/shape/edit.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"
#include "widgets/panels/settings_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QTabWidget>
#include <QTreeView>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// Three waves above each other, on a page of four units to the millimetre.
constexpr std::string_view waves = "<svg width='100mm' height='70mm' viewBox='0 0 400 280'>"
                                   "<path id='low' d='M10 240C90 220 300 260 390 240'/>"
                                   "<path id='middle' d='M10 140C90 60 300 220 390 140'/>"
                                   "<path id='high' d='M10 40C90 10 300 70 390 40'/></svg>";

void openWavesByDegree(Driver& editor) {
    editor.open("waves.svg", waves);
    editor.reduceTo("A lower degree");
}

EntryId idAt(Driver& editor, int index) {
    return editor.document().drawing().entries.at(index).id;
}

ResultPtr resultAt(Driver& editor, int index) {
    editor.settle();
    return editor.window.editor().results.of(idAt(editor, index)).value;
}

std::vector<int> degreesIn(Driver& editor) {
    return mapped(std::array{0, 1, 2}, [&](int index) { return resultAt(editor, index)->after.degree.u; });
}

void clickShape(Driver& editor, int index, Qt::KeyboardModifiers modifiers = {}) {
    editor.click(editor.at(pointAt(editor.document().drawing().entries.at(index).shape, 0.5)), modifiers);
}

/// How many pixels are blue, and how many orange, in the upper third of the canvas beside the legend.
std::pair<int, int> coloursAtTheTop(Driver& editor) {
    editor.settle();
    const QImage image = editor.canvas().grab().toImage();
    std::pair<int, int> counts;
    for (int y = 0; y < image.height() / 3; ++y) {
        for (int x = image.width() * 6 / 10; x < image.width(); ++x) {
            counts.first += qBlue(image.pixel(x, y)) > qRed(image.pixel(x, y)) + 40;
            counts.second += qRed(image.pixel(x, y)) > qBlue(image.pixel(x, y)) + 40;
        }
    }
    return counts;
}

} // namespace

class TargetTest : public QObject {
    Q_OBJECT

private slots:
    void thePanelSetsEveryShapeButThoseWithSettingsOfTheirOwn() {
        Driver editor;
        openWavesByDegree(editor);
        QCOMPARE(editor.find<QComboBox>("format").currentText(), "SVG");
        editor.find<QSlider>("degree").setValue(2);
        QCOMPARE(degreesIn(editor), (std::vector{2, 2, 2}));
        clickShape(editor, 1);
        editor.find<QCheckBox>("own").click();
        editor.find<QSlider>("degree").setValue(1);
        QCOMPARE(degreesIn(editor), (std::vector{2, 1, 2}));
        QCOMPARE(editor.find<QTreeView>("shapes").model()->index(1, 0).data().toString(), "◆ middle");
        editor.find<QCheckBox>("own").click();
        QCOMPARE(degreesIn(editor), (std::vector{2, 2, 2}));
        editor.command("undo");
        editor.command("applyToAll");
        QCOMPARE(degreesIn(editor), (std::vector{1, 1, 1}));
        QVERIFY(!editor.find<QCheckBox>("own").isChecked());
    }

    void theTotalsNameTheWorstShapeAndAClickGoesThere() {
        Driver editor;
        openWavesByDegree(editor);
        QCOMPARE(editor.totals(), QString("3 segments, %1 bytes, and nothing to reduce").arg(waves.size()));
        editor.find<QSlider>("degree").setValue(2);
        editor.type("tolerance", "");
        const double worst = resultAt(editor, 1)->reduction.value_or(Reduction{}).verdict.error.max;
        QVERIFY(editor.totals().startsWith("3 → 3 segments, "));
        QCOMPARE(editor.totals().section(", ", -1), "worst error ≤ " + boundText(worst / 4) + " mm (“middle”)");
        QTest::mouseClick(&editor.find<QWidget>("totals"), Qt::LeftButton);
        QCOMPARE(editor.document().current(), idAt(editor, 1));
    }

    void everyShapeShowsItsOriginalItsResultOrBoth() {
        Driver editor;
        openWavesByDegree(editor);
        editor.find<QSlider>("degree").setValue(1);
        editor.type("tolerance", "2");
        editor.command("outline");
        QVERIFY(coloursAtTheTop(editor).first > 0);
        QVERIFY(coloursAtTheTop(editor).second > 0);
        editor.key(Qt::Key_1);
        QVERIFY(coloursAtTheTop(editor).first > 0);
        QCOMPARE(coloursAtTheTop(editor).second, 0);
        editor.key(Qt::Key_2);
        QCOMPARE(coloursAtTheTop(editor).first, 0);
        QVERIFY(coloursAtTheTop(editor).second > 0);
    }

    void aToleranceIsTypedAndShownWithItsUnit() {
        Driver editor;
        editor.type("tolerance", "0.1mm");
        QVERIFY(editor.text("toleranceFault").contains("no physical size"));
        QVERIFY(!editor.document().options().tolerance);
        openWavesByDegree(editor);
        editor.find<QSlider>("degree").setValue(2);
        editor.type("tolerance", "0,05");
        QCOMPARE(editor.document().options().tolerance, std::optional(0.2));
        editor.type("tolerance", "0.01in");
        QCOMPARE(editor.document().options().tolerance, std::optional(1.016));
        QCOMPARE(editor.find<QLineEdit>("tolerance").text(), "0.01 in");
        QVERIFY(editor.text("error").endsWith(" in"));
        editor.command("undo");
        QCOMPARE(editor.find<QLineEdit>("tolerance").text(), "0.05 mm");
    }

    void aDragRecomputesOnlyItsShape() {
        Driver editor;
        openWavesByDegree(editor);
        editor.find<QSlider>("degree").setValue(2);
        const std::array before{resultAt(editor, 0), resultAt(editor, 1), resultAt(editor, 2)};
        editor.doubleClick(editor.atPoint(0));
        editor.drag(editor.atPoint(0), {20, -20});
        QVERIFY(resultAt(editor, 0) != before[0]);
        QCOMPARE(resultAt(editor, 1), before[1]);
        editor.command("deleteShape");
        QCOMPARE(resultAt(editor, 1), before[2]);
    }

    void aLargeDrawingFillsInByBatches() {
        Driver editor;
        Random random(1);
        Drawing drawing{.target = {ReduceOptions{.degree = 2, .tolerance = 0.01}, Format::Svg}};
        for (int k = 0; k < 2000; ++k)
            drawing.entries.push_back({"", random.bezier(3)});
        std::set<int> pending;
        const Results& results = editor.window.editor().results;
        const QObject listener;
        connect(&results, &Results::changed, &listener, [&] { pending.insert(results.summary().pending); });
        editor.document().reset(drawing);
        QVERIFY(editor.totals().startsWith("2,000 → "));
        QVERIFY(pending.size() > 4);
        QVERIFY(editor.canvas().backdrop().isHeavy());
        QVERIFY(coloursAtTheTop(editor).second > 0);
    }

    void whatIsOnScreenFollowsTheToleranceFirst() {
        Driver editor;
        Drawing drawing{.target = {ReduceOptions{.degree = 2, .tolerance = 0.01}, Format::Svg}};
        for (int k = 0; k < 1000; ++k)
            drawing.entries.push_back({"", transformed(Random(1).bezier(3), Affine::moving({10.0 * k, 0}))});
        editor.document().reset(drawing);
        editor.settle();
        Viewport view = editor.canvas().viewport();
        view.centre = {9990.5, 0.5};
        view.scale = 500;
        editor.canvas().setViewport(view);

        const Results& results = editor.window.editor().results;
        std::vector<EntryId> arrivals;
        const QObject listener;
        connect(&results, &Results::changed, &listener, [&](const std::vector<EntryId>& ids) {
            std::ranges::copy_if(ids, std::back_inserter(arrivals), [&](EntryId id) {
                return !results.of(id).stale && id != editor.document().current();
            });
        });
        editor.type("tolerance", "0.002");
        editor.settle();
        QCOMPARE(count(arrivals), 999);
        QCOMPARE(arrivals.front(), idAt(editor, 999));
    }

    void severalShapesAreSelectedAndChangedInOneStep() {
        Driver editor;
        editor.open("waves.svg", waves);
        const Drawing before = editor.document().drawing();
        clickShape(editor, 0);
        clickShape(editor, 2, Qt::ShiftModifier);
        auto& list = editor.find<QTreeView>("shapes");
        QCOMPARE(list.selectionModel()->selectedRows().size(), 2);
        editor.command("raise");
        QCOMPARE(mapped(editor.document().drawing().entries, [](const Entry& own) { return degreeOf(own.shape).u; }),
                 (std::vector{4, 3, 4}));
        editor.command("deleteShape");
        QCOMPARE(editor.document().current(), before.entries[1].id);
        QCOMPARE(editor.document().history().count(), 2);
        editor.document().history().setIndex(0);
        QVERIFY(editor.document().drawing() == before);
        QTest::mouseClick(list.viewport(), Qt::LeftButton, Qt::ControlModifier,
                          list.visualRect(list.model()->index(1, 0)).center());
        QCOMPARE(count(editor.document().selection().shapes()), 3);
        QCOMPARE(editor.document().current(), before.entries[1].id);
    }

    void aRefusedOptionDoesNotStayTicked() {
        Driver editor;
        editor.document().reset({.entries = {{"Edge", Random(1).spline(5, 9), {}, ModelOrigin{1}}},
                                 .target = {ReduceOptions{.degree = 3}}});
        auto& byShape = editor.find<QCheckBox>("byShape");
        QVERIFY(!byShape.isVisible());
        byShape.setVisible(true);
        byShape.click();
        QVERIFY(editor.text("bannerText").contains("does not fit a model"));
        QVERIFY(!byShape.isChecked());
        QCOMPARE(editor.document().options().measure, Measure::Parameter);
    }

    void theStepsOfACurveBoundForR12AreThoseOfAPath() {
        Driver editor;
        editor.document().setFormat(Format::DxfR12);
        editor.command("tab3");
        QStringList texts;
        for (const QLabel* label : editor.window.editor().views.tabs->currentWidget()->findChildren<QLabel*>())
            texts << label->text();
        QVERIFY(isRational(editor.result().shape));
        QVERIFY(texts.join(' ').contains("Prove it"));
        QVERIFY(!texts.join(' ').contains("Find the weights"));
    }

    void noExceptionReachesTheEventLoop() {
        Driver editor;
        Editor& own = editor.window.editor();
        own.action("failing", "Fail", {}, [] { throw std::out_of_range("in an action"); })->trigger();
        QVERIFY(editor.text("bannerText").contains("in an action"));
        QVERIFY(!own.runTask("Working",
                             [](const std::stop_token&, const Progress&) { throw std::logic_error("in a task"); }));
        QVERIFY(editor.text("bannerText").contains("in a task"));

        BackgroundJob job;
        connect(&job, &BackgroundJob::failed, &own, &Editor::showFault);
        job.request([](const std::stop_token&) { return [](bool) { throw std::bad_alloc(); }; });
        while (job.isBusy())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QVERIFY(editor.text("bannerText").contains("not enough memory"));

        struct Failing : QObject {
            bool event(QEvent*) override { throw std::runtime_error("in an event"); }
        } failing;
        QEvent event(QEvent::User);
        QCoreApplication::sendEvent(&failing, &event);
        QVERIFY(editor.text("bannerText").contains("in an event"));
    }

    void aThoroughSearchShowsItsProgressAndCanBeCancelled() {
        Driver editor("qin-guan-nurbs");
        const double quick = editor.result().verdict.error.max;
        auto& thorough = editor.find<QCheckBox>("thorough");
        auto& cancel = editor.find<QAbstractButton>("cancelThorough");
        QVERIFY(thorough.isVisible() && !cancel.isVisible());
        thorough.click();
        EXPECT_AT_MOST(editor.result().verdict.error.max, 0.7 * quick);
        QVERIFY(!cancel.isVisible());
        editor.window.editor().views.settings->showProgress(0, 1);
        QVERIFY(cancel.isVisible() && editor.find<QWidget>("thoroughProgress").isVisible());
        QTest::mouseClick(&cancel, Qt::LeftButton);
        QVERIFY(!thorough.isChecked());
        QCOMPARE(editor.result().verdict.error.max, quick);
    }
};

BALLPOINT_TEST(TargetTest)
#include "target_test.moc"
