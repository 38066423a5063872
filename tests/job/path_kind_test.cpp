// A path is a kind of shape of its own, from the reader to the writer.

#include "core/job/job.h"
#include "core/lessons/survey.h"
#include "core/path/segment.h"
#include "core/reduce/request.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

constexpr std::string_view fourKinds = "M0 0L10 0Q20 0 20 10C20 20 15 25 10 20A10 10 0 1 0 0 10";

/// Up to six segments of any kind, about 100 across.
Path mixedPath(Random& random) {
    const auto point = [&] { return 100 * random.points(1).front(); };
    Outline outline(point());
    for (int left = random.integer(1, 6); left > 0; --left) {
        const Point first = point(), second = point(), end = point();
        switch (random.integer(0, 3)) {
        case 0: outline.lineTo(end); break;
        case 1: outline.quadraticTo(first, end); break;
        case 2: outline.quadraticTo(first, end, random.uniform(0.3, 0.9)); break;
        default: outline.cubicTo(first, second, end);
        }
    }
    if (random.chance(0.5))
        outline.lineTo(outline.start());
    return outline.finished();
}

/// Straight from the flat arrays, by the Bernstein form. Each segment must be one span.
Point pointOn(const Path& path, int segment, double t) {
    int first = 0, arcs = 0;
    for (const PathSegment& before : std::span(path.segments).first(segment)) {
        first += degreeOf(before.kind);
        arcs += before.kind == SegmentKind::Arc;
    }
    const SegmentKind kind = path.segments[segment].kind;
    const int degree = degreeOf(kind);
    Point sum;
    double total = 0;
    for (int i = 0; i <= degree; ++i) {
        const double inner = kind == SegmentKind::Arc ? degree * path.arcWeights[arcs] : degree;
        const double share = (i == 0 || i == degree ? 1 : inner) * std::pow(t, i) * std::pow(1 - t, degree - i);
        sum += share * path.plane.at(path.points[first + i]);
        total += share;
    }
    return sum / total;
}

Drawing savedAndOpened(const Drawing& drawing) {
    return readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing;
}

long arcsIn(const Shape& shape) {
    return std::ranges::count(segmentsOf(shape), SegmentKind::Arc, &PathSegment::kind);
}

} // namespace

class PathKindTest : public QObject {
    Q_OBJECT

private slots:
    void itsSplineIsTheSameCurveAtTheSameParameters() {
        for (int seed = 0; seed < 200; ++seed) {
            Random random(seed);
            const Path path = mixedPath(random);
            const Spline spline = toSpline(path);
            for (int segment = 0; segment < count(path.segments); ++segment) {
                const double t = random.uniform();
                EXPECT_AT_MOST(length(pointAt(spline, segment + t) - pointOn(path, segment, t)), 1e-11);
                EXPECT_AT_MOST(length(pointAt(path, segment + t) - pointOn(path, segment, t)), 1e-11);
            }
        }
    }

    void itIsSavedAndOpensAsThePathThatItWas_data() {
        QTest::addColumn<Affine>("place");
        QTest::newRow("level") << Affine{};
        QTest::newRow("raised") << Affine::moving({0, 0, 4});
        QTest::newRow("tilted") << Affine{{{{0.6, 0, 0.8}, {0, 1, 0}, {-0.8, 0, 0.6}}}, {1, 2, 3}};
    }
    void itIsSavedAndOpensAsThePathThatItWas() {
        QFETCH(Affine, place);
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            const auto path = std::get<Path>(transformed(Shape(mixedPath(random)), place));
            const Shape opened = savedAndOpened({{{.shape = path}}}).entries.at(0).shape;
            QCOMPARE(kindOf(opened), Kind::Path);
            QCOMPARE(std::get<Path>(opened).segments, path.segments);
            QCOMPARE(std::get<Path>(opened).isClosed, path.isClosed);
            EXPECT_AT_MOST(maxDistance(path, opened).reached, 1e-11);
        }
    }

    void optionsBecomeTheOneGoalThatTheyMean() {
        Random random(1);
        const Shape curve = random.bezier(6), path = pathOf(fourKinds), band = random.disk(6);
        const auto goalOf = [](const Shape& shape, const ReduceOptions& options) {
            return requestFor(shape, options).goal;
        };
        QVERIFY(std::holds_alternative<ToDegree>(goalOf(curve, {.degree = 3})));
        QVERIFY(std::holds_alternative<ToPoints>(goalOf(curve, {.degree = 3, .points = 6, .tolerance = 0.1})));
        QVERIFY(std::holds_alternative<ToTolerance>(goalOf(curve, {.degree = 3, .tolerance = 0.1})));
        QVERIFY(std::holds_alternative<ToLowestDegree>(goalOf(curve, {.tolerance = 0.1})));
        QVERIFY(std::holds_alternative<ToBand>(goalOf(band, {.degree = 3, .growth = 0.1})));
        QVERIFY(std::holds_alternative<ToDegree>(goalOf(band, {.degree = 3, .tolerance = 0.1})));
        QVERIFY(std::holds_alternative<ToPath>(goalOf(path, {.degree = 2, .tolerance = 0.1})));
        QVERIFY(std::holds_alternative<ToTolerance>(goalOf(path, {.degree = 2, .ends = End::c(1), .tolerance = 0.1})));
    }

    void aDegreeAndAToleranceGiveTheFitOfItsKinds_data() {
        QTest::addColumn<int>("degree");
        QTest::addColumn<int>("kinds");
        QTest::newRow("lines") << 1 << static_cast<int>(PathKinds::Lines);
        QTest::newRow("quadratics") << 2 << static_cast<int>(PathKinds::Quadratics);
        QTest::newRow("cubics") << 3 << static_cast<int>(PathKinds::Cubics);
    }
    void aDegreeAndAToleranceGiveTheFitOfItsKinds() {
        QFETCH(int, degree);
        QFETCH(int, kinds);
        for (int seed = 0; seed < 3; ++seed) {
            Random random(seed);
            const Path trace = flattened(letter(random), 12, 0.02, random);
            QVERIFY(reduce(trace, {.degree = degree, .tolerance = 0.3, .simplify = true}).shape ==
                    reduce(trace, {.tolerance = 0.3, .to = static_cast<PathKinds>(kinds)}).shape);
            QVERIFY(reduce(trace, {.degree = degree, .tolerance = 0.3}).unchanged);
        }
    }

    void arcsStayArcsFromDegreeTwo() {
        const Path path = pathOf(fourKinds);
        const Reduction quadratic = reduce(path, {.degree = 2, .tolerance = 0.01});
        QVERIFY(quadratic.verdict.holds());
        QCOMPARE(degreeOf(quadratic.shape), Extent(2));
        QCOMPARE(arcsIn(quadratic.shape), 1);
        QCOMPARE(arcsIn(reduce(path, {.degree = 2, .tolerance = 0.01, .polynomial = true}).shape), 0);
        QCOMPARE(arcsIn(reduce(path, {.degree = 1, .tolerance = 0.01}).shape), 0);
    }

    void aLongArcStaysWholeBesideTheFitOfASpline() {
        const std::string bytes = svgWith("<path d='" + std::string(fourKinds) + "'/>");
        for (const Measure measure : {Measure::Parameter, Measure::Shape}) {
            const Delivery delivery =
                reducedInPlace(bytes, {.degree = 2, .ends = End::g(1), .tolerance = 0.01, .measure = measure});
            QVERIFY(delivery.results.at(0)->holds());
            QCOMPARE(arcsIn(readDrawing(delivery.bytes).drawing.entries.at(0).shape), 1);
            QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
        }
    }

    void aCountOfPointsGivesASplineOfSoMany() {
        const Path path = pathOf(fourKinds);
        for (const int points : {6, 9})
            QVERIFY(reduce(path, {.degree = 3, .points = points}).shape ==
                    reduce(toSpline(path), {.degree = 3, .points = points}).shape);
    }

    void itsMethodsAreComparedAndItsCornersCounted() {
        const ShapeJob job{pathOf("M0 0H10C10 9 20-9 20 9"), ReduceOptions{.degree = 2, .tolerance = 0.01}};
        const OutcomePtr outcome = outcomeOf(runJob(job));
        QCOMPARE(outcome->before.continuity, std::optional(0));
        QVERIFY(compareMethods(*outcome, {}).size() > 1);
    }

    void itIsCheckedAsDrawn() {
        const Verdict verdict = check(pathOf("M0 0H1H10"), pathOf("M0 0H9H10"));
        EXPECT_AT_MOST(verdict.error.max, 1e-6);
    }

    void aDocumentKeepsItsKind() {
        Drawing drawing{{{.shape = pathOf(fourKinds)}}};
        for (const DrawingKind kind : {DrawingKind::Curves, DrawingKind::Artwork}) {
            drawing.kind = kind;
            QCOMPARE(savedAndOpened(drawing).kind, kind);
        }
        QCOMPARE(readDrawing(svgWith("<path d='M0 0H9'/>")).drawing.kind, DrawingKind::Artwork);
        QCOMPARE(readDrawing("0,0\n1,2\n3,1\n").drawing.kind, DrawingKind::Curves);
        QCOMPARE(readDrawing(savedFixture("version-1-file")).drawing.kind, DrawingKind::Artwork);
        QCOMPARE(readDrawing(savedFixture("version-4")).drawing.kind, DrawingKind::Curves);
    }
};

BALLPOINT_TEST(PathKindTest)
#include "path_kind_test.moc"
