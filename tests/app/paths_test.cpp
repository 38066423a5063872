#include "core/formats/files.h"
#include "core/job/job.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"
#include "widgets/common/words.h"
#include "widgets/plots/plot.h"

#include <QComboBox>
#include <QSlider>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// Two outlines of many short lines, as a tracer leaves them.
Drawing tracedDrawing() {
    Drawing drawing{.units = "mm"};
    for (const int seed : {1, 2}) {
        Random random(seed);
        const Shape path = flattened(letter(random), 40, 0, random);
        drawing.entries.push_back({.shape = path});
    }
    return drawing;
}

long segmentsShown(Driver& editor) {
    editor.settle();
    return editor.window.editor().results.summary().after.segments;
}

/// Those that are purple, however the edges of a line are blended.
int arcPixels(Driver& editor) {
    editor.settle();
    const QImage image = editor.canvas().grab().toImage();
    int found = 0;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            found += std::min(qRed(image.pixel(x, y)), qBlue(image.pixel(x, y))) > qGreen(image.pixel(x, y)) + 30;
    return found;
}

} // namespace

class PathsTest : public QObject {
    Q_OBJECT

private slots:
    void anSvgOpensOnFewerNodes() {
        Driver editor;
        editor.open("traced.svg", writeDrawing(tracedDrawing(), "svg").bytes);
        QCOMPARE(editor.find<QComboBox>("kinds").currentText(), "Fewer nodes");
        QVERIFY(!editor.find<QSlider>("degree").isVisible());
        QVERIFY(editor.text("verdict").startsWith("✓"));
        EXPECT_AT_MOST(static_cast<double>(segmentsShown(editor)), 30);
    }

    void aCleanPathToEditHasNodesAtItsExtremesAndIsSaved() {
        Driver editor;
        editor.open("arch.svg", svgWith("<path d='M10 90C10 0 80 0 90 70'/>"));
        QCOMPARE(segmentsShown(editor), 1);
        editor.reduceTo("A clean path to edit");
        QCOMPARE(segmentsShown(editor), 2);
        const ReduceOptions saved =
            readDrawing(writeDrawing(editor.window.editor().document.drawing(), "ballpoint").bytes)
                .drawing.target.reduction.value();
        QVERIFY(saved.extremes);
        QCOMPARE(saved.to, PathKinds::Cubics);
        editor.reduceTo(kindsText(PathKinds::Cubics));
        QCOMPARE(segmentsShown(editor), 1);
    }

    void aDxfOpensOnLinesAndArcsAndExportsThem() {
        Driver editor;
        editor.open("traced.dxf", writeDrawing(tracedDrawing(), "dxf").bytes);
        QCOMPARE(editor.find<QComboBox>("kinds").currentText(), "Lines and arcs");
        editor.type("tolerance", "0.05mm");
        const long shown = segmentsShown(editor);
        QVERIFY(editor.window.exports().exportTo(ExportActions::What::Results, editor.path("cut.dxf")));
        long written = 0;
        for (const Entry& entry : loadFile(editor.path("cut.dxf")).drawing.entries) {
            written += count(segmentsOf(entry.shape));
            QVERIFY(controlPoints(entry.shape).front() == controlPoints(entry.shape).back());
        }
        QCOMPARE(written, shown);
    }

    void theTypeChosenInTheDialogSetsTheRelease() {
        Driver editor;
        editor.open("traced.dxf", writeDrawing(tracedDrawing(), "dxf").bytes);
        QVERIFY(editor.window.exports().exportTo(ExportActions::What::Results, editor.path("old.dxf"), Format::DxfR12));
        QVERIFY(readBytes(editor.path("old.dxf")).find("AC1009") != std::string::npos);
        editor.document().setFormat(Format::DxfR12);
        QVERIFY(editor.window.exports().exportTo(ExportActions::What::Results, editor.path("new.dxf"), Format::Dxf));
        QVERIFY(readBytes(editor.path("new.dxf")).find("AC1021") != std::string::npos);
    }

    void arcsLookUnlikeLines() {
        Driver editor;
        editor.open("traced.dxf", writeDrawing(tracedDrawing(), "dxf").bytes);
        QVERIFY(arcPixels(editor) > 300);
        editor.reduceTo("Lines");
        QCOMPARE(arcPixels(editor), 0);
    }

    void aBarPicksItsToleranceAndForetellsTheCount() {
        Driver editor;
        editor.open("traced.svg", writeDrawing(tracedDrawing(), "svg").bytes);
        editor.reduceTo("Lines");
        auto& plot = editor.find<Plot>("degreePlot");
        const Bar last = plot.chart().bars.back();
        const double before = editor.document().options().tolerance.value();
        QTest::mouseClick(plot.findChild<QWidget*>(), Qt::LeftButton, {}, plot.positionOf(last.x));
        EXPECT_NEAR(editor.document().options().tolerance.value(), 10 * before, 1e-12);
        QCOMPARE(static_cast<double>(segmentsShown(editor)), last.value);

        editor.document().removeSelected();
        const long left = segmentsShown(editor);
        QCOMPARE(std::ranges::find(plot.chart().bars, true, &Bar::chosen)->value, static_cast<double>(left));
    }

    void aCurveFromAPaperBecomesAPathAndBack() {
        Driver editor("liu-wang");
        editor.reduceTo("Quadratics");
        QVERIFY(editor.result().verdict.toleranceMet.value());
        QCOMPARE(degreeOf(editor.result().shape).u, 2);
        editor.type("tolerance", "off");
        QVERIFY(editor.text("toleranceFault").contains("needs a tolerance"));
        editor.reduceTo("A lower degree");
        QVERIFY(editor.find<QSlider>("degree").isVisible());
        QVERIFY(editor.document().options().degree && !editor.document().options().to);
    }

    void aReplacedOriginalKeepsItsKindsAndIsNotReducedAgain() {
        Driver editor("liu-wang");
        editor.reduceTo("Lines and arcs");
        const std::vector<PathSegment> segments = segmentsOf(editor.result().shape);
        QTest::mouseClick(&editor.find<QWidget>("replace"), Qt::LeftButton);
        QCOMPARE(segmentsOf(editor.document().entry()->shape), segments);
        QCOMPARE(editor.text("error"), "0");
    }

    void surfacesAreOfferedNoPath() {
        const Driver editor("nurbs-surface");
        QVERIFY(!editor.find<QComboBox>("kinds").isVisible());
    }
};

BALLPOINT_TEST(PathsTest)
#include "paths_test.moc"
