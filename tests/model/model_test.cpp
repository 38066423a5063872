#include "core/formats/formats.h"
#include "core/formats/model/opencascade/assembly.h"
#include "core/formats/model/opencascade/geometry.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"
#include "tests/support/solids.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Interface_Static.hxx>
#include <QTemporaryDir>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Compound.hxx>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// A loft through closed quintic sections, with flat ends and a hole drilled through its side.
TopoDS_Shape drilledLoft() {
    BRepOffsetAPI_ThruSections loft(true);
    for (int level = 0; level < 4; ++level) {
        const double size = level == 1 ? 1.2 : 1;
        const Shape section =
            transformed(example("closed"), Affine::moving({0, 0, 150.0 * level}) * Affine::scaling({size, size, 1}));
        loft.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(cad::spaceCurveOf(toSpline(section)))));
    }
    return BRepAlgoAPI_Cut(loft.Shape(), BRepPrimAPI_MakeCylinder(gp_Ax2({30, -500, 200}, {0, 1, 0}), 40, 1000).Shape())
        .Shape();
}

TopoDS_Shape placedTwice(const TopoDS_Shape& shape) {
    gp_Trsf move;
    move.SetTranslation({2000, 0, 0});
    TopoDS_Compound both;
    BRep_Builder().MakeCompound(both);
    BRep_Builder().Add(both, shape);
    BRep_Builder().Add(both, shape.Moved(move));
    return both;
}

std::string fileOf(const TopoDS_Shape& shape, Format format) {
    cad::Assembly assembly("in");
    assembly.add(shape, "Bracket");
    return assembly.write(format);
}

/// STEP with the shape stored once and placed twice.
std::string assemblyOf(const TopoDS_Shape& shape) {
    const QTemporaryDir folder;
    const std::string path = folder.filePath("both.step").toStdString();
    const cad::Assembly settings("mm");
    Interface_Static::SetIVal("write.step.assembly", 1);
    STEPControl_Writer writer;
    writer.Transfer(placedTwice(shape), STEPControl_AsIs);
    writer.Write(path.c_str());
    Interface_Static::SetIVal("write.step.assembly", 0);
    return contentOf(path);
}

} // namespace

class ModelTest : public QObject {
    Q_OBJECT

private slots:
    void aSolidComesBackCubicAndValid_data() {
        QTest::addColumn<Format>("format");
        QTest::newRow("STEP") << Format::Step;
        QTest::newRow("IGES") << Format::Iges;
    }

    void aSolidComesBackCubicAndValid() {
        QFETCH(Format, format);
        constexpr double tolerance = 0.05;
        const std::string text = fileOf(placedTwice(drilledLoft()), format);
        const Drawing drawing = readDrawing(text).drawing;
        const Delivery delivery =
            reducedModel(readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing, format, 3, tolerance);
        const std::string& reduced = delivery.bytes;
        const SolidFacts before = factsOf(text, format), after = factsOf(reduced, format);
        QVERIFY(before.valid);
        QCOMPARE(before.solids, 2);
        QCOMPARE(before.planes, 4);
        QVERIFY(before.highestDegree >= 5);
        QVERIFY(before.cylinders > 0);
        QVERIFY(after.valid);
        QCOMPARE(after.highestDegree, 3);
        QVERIFY(after.solids == before.solids && after.faces == before.faces && after.planes == before.planes &&
                after.cylinders == before.cylinders);
        EXPECT_NEAR(after.volume, before.volume, before.area * tolerance);
        const ModelReport report = delivery.model.value_or(ModelReport());
        QCOMPARE(report.differences, std::vector<std::string>{});
        QCOMPARE(report.after.solids, 2);
        EXPECT_NEAR(report.before.area, before.area, 5e-5 * before.area);
        EXPECT_NEAR(report.after.volume, after.volume, 1e-4 * after.volume);
        QCOMPARE(drawing.units, "in");
        QCOMPARE(readDrawing(reduced).drawing.units, "in");
        QVERIFY(reduced.find("Bracket") != std::string::npos);
        QVERIFY(std::ranges::any_of(readDrawing(reduced).drawing.entries,
                                    [](const Entry& entry) { return bounds(entry.shape).low.x > 1000; }));
    }

    void eachPlacementIsJudgedByTheOneFaceThatTheFileStores() {
        Drawing drawing = readDrawing(assemblyOf(drilledLoft())).drawing;
        drawing.target.reduction = {.degree = 3, .tolerance = 0.01};
        drawing.entries.front().reduction = {.degree = 3, .tolerance = 2};
        const Delivery delivery = deliver(drawing, "step");
        const auto back = readDrawing(delivery.bytes).drawing.entries;
        int failed = 0;
        for (int index = 0; kindOf(drawing.entries.at(index).shape) == Kind::Surface; ++index) {
            const Verdict verdict = delivery.results[index]->reduction.value_or(Reduction{}).verdict;
            EXPECT_AT_MOST(sampledDistance(drawing.entries[index].shape, back.at(index).shape, 30), verdict.error.max);
            failed += !verdict.holds();
        }
        QCOMPARE(failed, 1);
    }

    void aModelIsWrittenTheSameEachTime() {
        Drawing drawing = readDrawing(assemblyOf(drilledLoft())).drawing;
        drawing.target.reduction = {.degree = 3, .tolerance = 0.5};
        const auto data = [&] {
            return QString::fromStdString(deliver(drawing, "step").bytes).section("DATA;", 1).split('\n');
        };
        QCOMPARE(data(), data());
    }

    void aClosedCurveKeepsItsLastWeight() {
        const Shape loop = Curve{{}, {{0, 0}, {5, 1}, {1, 5}, {0, 0}}, {2, 1, 1, 1}};
        const Shape back = readDrawing(writeDrawing({{{"", loop}}}, "step").bytes).drawing.entries.at(0).shape;
        EXPECT_AT_MOST(maxDistance(loop, back).max, 1e-10);
    }

    void aSpindleTorusGainsNoSpline() {
        const std::string text = fileOf(BRepPrimAPI_MakeTorus(1, 2, -1, 1).Shape(), Format::Iges);
        EXPECT_AT_MOST(
            factsOf(reducedModel(readDrawing(text).drawing, Format::Step, 3, 0.01).bytes, Format::Step).highestDegree,
            3);
    }

    void drawnShapesGoOutWithTheirWeights() {
        Random random(1);
        const Drawing drawing{{{"Sheet", random.rationalSurface(3, 5)}, {"Wire", example("qin-guan-nurbs")}}};
        for (const char* ending : {"step", "iges"}) {
            const auto entries = readDrawing(writeDrawing(drawing, ending).bytes).drawing.entries;
            EXPECT_AT_MOST(maxDistance(drawing.entries[0].shape, entries.front().shape).max, 1e-6);
            EXPECT_AT_MOST(maxDistance(drawing.entries[1].shape, entries.back().shape).max, 1e-6);
        }
    }

    void brokenFilesAndUnfitRequestsAreRefused() {
        for (const Format format : {Format::Step, Format::Iges}) {
            const std::string text = fileOf(drilledLoft(), format);
            EXPECT_REFUSED("cut off", readDrawing(text.substr(0, text.size() / 2)));
            const auto from = text.find('\n', text.size() / 3), to = text.find('\n', text.size() / 2);
            QVERIFY(!refusalOf([&] { return readDrawing(text.substr(0, from) + text.substr(to)); }).isEmpty());
            const Entry part = readDrawing(text).drawing.entries.at(0);
            EXPECT_REFUSED("trims refer to", requireSuitable({.measure = Measure::Shape}, part.shape, part.origin));
        }
    }
};

BALLPOINT_TEST(ModelTest)
#include "model_test.moc"
