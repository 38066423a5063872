#include "core/formats/files.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "core/job/summary.h"
#include "core/lessons/survey.h"
#include "core/shape/edit.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Drawing drawingWith(const Shape& path) {
    Drawing drawing{{{.shape = path}}};
    identify(drawing.entries);
    return drawing;
}

Drawing svgOf(const std::string& data) {
    return readDrawing(R"(<svg xmlns="http://www.w3.org/2000/svg"><path d=")" + data + R"("/></svg>)").drawing;
}

Delivery delivered(Drawing drawing, const char* ending, PathKinds kinds, double tolerance) {
    drawing.target.reduction = {.tolerance = tolerance, .to = kinds};
    return deliver(drawing, ending);
}

Shape readBack(const std::string& bytes) {
    return readDrawing(bytes).drawing.entries.at(0).shape;
}

double distanceBetween(const Shape& one, const Shape& other) {
    return check(one, other, {.measure = Measure::Shape}).error.reached;
}

} // namespace

class PathFilesTest : public QObject {
    Q_OBJECT

private slots:
    void theFileKeepsTheRules_data() {
        QTest::addColumn<QString>("ending");
        QTest::addColumn<QString>("kinds");
        for (const char* kinds : {"lines", "arcs", "quadratics", "cubics", "cubics,arcs"})
            QTest::addRow("svg %s", kinds) << "svg" << kinds;
        for (const char* ending : {"dxf", "r12.dxf", "ballpoint"})
            QTest::addRow("%s arcs", ending) << ending << "arcs";
    }
    void theFileKeepsTheRules() {
        QFETCH(QString, ending);
        QFETCH(QString, kinds);
        const PathKinds wanted = pathKindsNamed(kinds.toStdString());
        Tally tally;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const Shape path = letter(random);
            const double tolerance = std::pow(10.0, random.uniform(-0.7, 0.3));
            tally.add(seed, [&] {
                const Delivery delivery = delivered(drawingWith(path), qPrintable(ending), wanted, tolerance);
                const ShapeResult& result = *delivery.results.at(0);
                const Shape read = readBack(delivery.bytes);
                const std::string fault =
                    brokenRule(path, read, wanted, tolerance, result.reduction.value().verdict.error.max,
                               wanted == PathKinds::CubicsAndArcs ? forFewestBytes : Rounded{});
                if (!fault.empty())
                    throw InvalidInput(fault);
                return count(segmentsOf(read)) == result.after.segments;
            });
        }
        EXPECT_ALL(tally);
    }

    void theBoundIsAboutTheDigitsAskedFor() {
        Drawing drawing = svgOf("M0 0C10.3 40.4 50.2 40.3 70.4 0.4");
        drawing.target.reduction = {.tolerance = 0.01, .to = PathKinds::Arcs};
        const Delivery delivery = deliver(drawing, "svg", {.destination = {.digits = 0}});
        const Verdict verdict = delivery.results.at(0)->reduction.value().verdict;
        QVERIFY(!verdict.holds());
        EXPECT_AT_MOST(distanceBetween(drawing.entries[0].shape, readBack(delivery.bytes)), verdict.error.max);
    }

    void pathDataIsCompact_data() {
        QTest::addColumn<QString>("data");
        QTest::addColumn<QString>("written");
        QTest::newRow("H, V, Z") << "M 100,100 L 150,100 L 150,100.5 L 100,100 Z"
                                 << "M100 100h50v.5Z";
        QTest::newRow("a repeated letter") << "M0 0 L1 -1 L2.5 0.5 L7 -3"
                                           << "M0 0L1-1 2.5.5 7-3";
        QTest::newRow("S") << "M0 0 C0 1 1 2 2 2 C3 2 4 1 4 0"
                           << "M0 0C0 1 1 2 2 2S4 1 4 0";
        QTest::newRow("T") << "M0 0 Q1 1 2 0 Q3 -1 4 0"
                           << "M0 0Q1 1 2 0T4 0";
        QTest::newRow("a straight cubic stays one") << "M0 0C1 0 2 0 3 0"
                                                    << "M0 0C1 0 2 0 3 0";
        QTest::newRow("a raised quadratic stays a cubic") << "M0 0C2 2 4 2 6 0"
                                                          << "M0 0C2 2 4 2 6 0";
        QTest::newRow("all kinds") << "M0 0L1 2Q2 5 3 2C4 0 5 1 6 3A2 2 0 1 0 8 3"
                                   << "M0 0L1 2Q2 5 3 2C4 0 5 1 6 3A2 2 0 1 0 8 3";
        QTest::newRow("a dot") << "M1 1Z"
                               << "M1 1L1 1Z";
    }
    void pathDataIsCompact() {
        QFETCH(QString, data);
        QFETCH(QString, written);
        // By way of a saved document, which must keep the kinds too.
        const Drawing saved = readDrawing(writeDrawing(svgOf(data.toStdString()), "ballpoint").bytes).drawing;
        QCOMPARE(deliver(saved, "svg", {{.flattens = true}}).results.at(0)->text, written.toStdString());
    }

    void aCircleIsTwoShortArcs() {
        const Delivery delivery =
            delivered(svgOf("M90 50C90 72.091 72.091 90 50 90S10 72.091 10 50 27.909 10 50 10 90 27.909 90 50Z"), "svg",
                      PathKinds::Arcs, 0.02);
        QCOMPARE(delivery.results.at(0)->after.segments, std::optional(2));
        EXPECT_AT_MOST(count(delivery.results.at(0)->text), 90);
    }

    void aHalfCircleKeepsItsCentrePinned() {
        const QString data =
            QString::fromStdString(deliver(svgOf("M0 0A1 1 0 0 1 700 300"), "svg").results.at(0)->text);
        EXPECT_AT_MOST(data.section('A', 1).section(' ', 0, 0).toDouble(), 0.9995 * std::hypot(350, 150));
    }

    void layersStayApartWhateverTheirNamesLose() {
        Drawing drawing;
        const std::string stem(254, 'x');
        for (const std::string& layer : std::vector<std::string>{"a b", "A_B", "A_B$3", "a:b", stem + '1', stem + '2'})
            drawing.entries.push_back({"", Curve{{}, {{0, 0}, {1, 1}}}, {}, DxfOrigin{}, {.layer = layer}});
        for (const char* ending : {"dxf", "r12.dxf"})
            QCOMPARE(count(readDrawing(writeDrawing(drawing, ending).bytes).drawing.layers),
                     count(drawing.entries) + 1);
    }

    void aNearlyStraightArcIsWritten() {
        const Drawing drawing = svgOf("M0 0A25000000 25000000 0 0 0 1000 0");
        for (const char* ending : {"svg", "dxf"}) {
            const Delivery delivery = delivered(drawing, ending, PathKinds::Arcs, 1e-4);
            QVERIFY(delivery.results.at(0)->reduction.value().verdict.holds());
            EXPECT_NEAR(pointAt(readBack(delivery.bytes), 0.5).y, -0.005, 1e-4);
        }
    }

    void aPathThatIsBentByItsControlPointsIsWrittenAsItIsNow() {
        Drawing drawing = svgOf("M0 0L3 0C4 0 5 1 5 2");
        QCOMPARE(segmentsOf(drawing.entries[0].shape),
                 (std::vector<PathSegment>{{SegmentKind::Line}, {SegmentKind::Cubic, NodeKind::Smooth}}));
        drawing.entries[0].shape = withPointsMoved(toSpline(drawing.entries[0].shape), {1}, {0, -1});
        QVERIFY(deliver(drawing, "svg").results.at(0)->inPlace->text.starts_with("M0 0C1 1 2 0 3 0"));
        QVERIFY(writeDrawing(drawing, "ballpoint").bytes.find("segment_kinds") == std::string::npos);
    }

    void dxfGetsThePlainestEntity_data() {
        QTest::addColumn<QString>("data");
        QTest::addColumn<QString>("entity");
        QTest::newRow("a line") << "M0 0C1 0 2 0 3 0"
                                << "LINE";
        QTest::newRow("an arc") << "M0 0A5 5 0 1 0 6 2"
                                << "ARC";
        QTest::newRow("an arc the other way") << "M0 0A5 5 0 0 1 6 2"
                                              << "ARC";
        QTest::newRow("a circle") << "M0 0A5 5 0 0 1 10 0 5 5 0 0 1 0 0Z"
                                  << "CIRCLE";
        QTest::newRow("a lens") << "M0 0A9 9 0 0 1 10 0 9 9 0 0 1 0 0Z"
                                << "LWPOLYLINE";
        QTest::newRow("an ellipse") << "M0 0A9 4 0 0 1 10 0"
                                    << "LWPOLYLINE";
        QTest::newRow("a curve") << "M0 0C5 9 9-9 12 0Z"
                                 << "LWPOLYLINE";
    }
    void dxfGetsThePlainestEntity() {
        QFETCH(QString, data);
        QFETCH(QString, entity);
        const Affine tilt{{{{0.6, 0, 0.8}, {0, 1, 0}, {-0.8, 0, 0.6}}}, {1, 2, 3}};
        for (const Affine& place : {Affine{}, Affine::moving({0, 0, 4}), tilt}) {
            Drawing drawing = svgOf(data.toStdString());
            Shape& shape = drawing.entries[0].shape = transformed(drawing.entries[0].shape, place);
            for (const char* ending : {"dxf", "r12.dxf"}) {
                const Delivery delivery = delivered(drawing, ending, PathKinds::Arcs, 0.01);
                const bool isHeavy = entity == "LWPOLYLINE" && QString(ending) != "dxf";
                QCOMPARE(entityTypesIn(delivery.bytes), isHeavy ? "POLYLINE" : entity.toStdString());
                const Shape read = readBack(delivery.bytes);
                EXPECT_AT_MOST(distanceBetween(shape, read),
                               delivery.results.at(0)->reduction.value().verdict.error.max + 1e-6);
                QCOMPARE(controlPoints(read).front() == controlPoints(read).back(), data.endsWith('Z'));
            }
        }
    }

    void r12HoldsAnyCurveAsLinesAndArcs() {
        Random random(1);
        Drawing drawing{{{"größe", random.bezier(5), {}, DxfOrigin{}, {.layer = "切断"}},
                         {"", random.curve(4, Dimension::Space), {}, DxfOrigin{}, {.layer = "彫刻"}}}};
        const Delivery delivery = deliver(drawing, "dxf", {.destination = {Format::DxfR12}});
        QVERIFY(delivery.bytes.find("AC1009") != std::string::npos);
        QVERIFY(std::ranges::all_of(delivery.bytes, [](char c) { return (c & 0x80) == 0; }));
        QVERIFY(delivery.remarks.notes.at(0).find("lines and arcs, proven within") != std::string::npos);
        const auto read = readDrawing(delivery.bytes).drawing.entries;
        QCOMPARE(read.at(0).name, "größe");
        QVERIFY(read.at(0).appearance.layer != read.at(1).appearance.layer);
        for (int k = 0; k < 2; ++k)
            EXPECT_AT_MOST(distanceBetween(drawing.entries[k].shape, read[k].shape), 2e-5);
        drawing.entries[0].shape = random.surface(3, 4);
        EXPECT_REFUSED("no surface", deliver(drawing, "r12.dxf"));
    }

    void aCurveInSpaceIsNotSeenFromAbove() {
        Random random(1);
        EXPECT_REFUSED("lies in no plane",
                       delivered(drawingWith({random.curve(5, Dimension::Space)}), "svg", PathKinds::Cubics, 0.01));
    }

    void drawingsOpenOnThePathThatSuitsThem() {
        Drawing drawing = svgOf("M0 0C10 40 50 40 300 0");
        QVERIFY((startingTarget(drawing, Format::Svg).reduction ==
                 ReduceOptions{.tolerance = 0.1, .to = PathKinds::CubicsAndArcs}));
        QVERIFY(
            (startingTarget(drawing, Format::Dxf).reduction == ReduceOptions{.tolerance = 0.1, .to = PathKinds::Arcs}));
        drawing.entries.push_back({"", Curve{{}, {{0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {9, 9, 9}}, {}, Dimension::Space}});
        QVERIFY(startingTarget(drawing, Format::Dxf).reduction.value_or(ReduceOptions{}).to == PathKinds::Arcs);
        drawing.entries.erase(drawing.entries.begin());
        QVERIFY((startingTarget(drawing, Format::Dxf).reduction == ReduceOptions{.degree = 3, .tolerance = 0.01}));
    }

    void theSurveyCountsWhatEachToleranceGives() {
        Random random(1);
        Drawing drawing = drawingWith(letter(random));
        const auto at = [&](double tolerance) {
            drawing.target = {.reduction = {{.tolerance = tolerance, .to = PathKinds::Lines}}, .format = Format::Svg};
            return drawing;
        };
        const Survey survey = surveyTolerances(at(0.12), 1, {}, {});
        QCOMPARE(mapped(survey.tolerances, [](ToleranceResult own) { return own.tolerance; }),
                 (std::vector{0.01, 0.02, 0.05, 0.12, 0.2, 0.5, 1.0}));
        for (const auto& [tolerance, segments] : survey.tolerances)
            QCOMPARE(segments, summarise(deliver(at(tolerance), "svg").results).after.segments);
    }

    void theSurveyOfAReplacedOriginalStillReduces() {
        Random random(1);
        Drawing drawing = drawingWith(letter(random));
        drawing.target.reduction = ReduceOptions{.tolerance = 0.01, .to = PathKinds::Lines};
        Entry& entry = drawing.entries[0];
        adopt(entry, *runJob(jobFor(entry, drawing, {Format::Svg})));
        entry.reducedWith = drawing.target.reduction;
        const auto found = surveyTolerances(drawing, 1, {}, {}).tolerances;
        QVERIFY(2 * found.back().segments < found.front().segments);
    }

    void version2OpensWhole() {
        const std::string text = savedFixture("version-2");
        Drawing drawing = readDrawing(text).drawing;
        QVERIFY((drawing.target.reduction == ReduceOptions{.tolerance = 0.05, .to = PathKinds::Arcs}));
        QCOMPARE(drawing.target.format, Format::DxfR12);
        QCOMPARE(segmentsOf(drawing.entries.at(0).shape),
                 (std::vector<PathSegment>{{SegmentKind::Line}, {SegmentKind::Arc, NodeKind::Smooth, false, 2}}));
        QCOMPARE(writeDrawing(drawing, "ballpoint").bytes, inNewestVersion(text));
        EXPECT_REFUSED("segment_kinds: expected L, Q, C, A",
                       readDrawing(QString::fromStdString(text).replace("LA+", "L+A").toStdString()));
        EXPECT_REFUSED("node_kinds: expected",
                       readDrawing(QString::fromStdString(text).replace("\"cs\"", "\"c\"").toStdString()));
    }
};

BALLPOINT_TEST(PathFilesTest)
#include "path_files_test.moc"
