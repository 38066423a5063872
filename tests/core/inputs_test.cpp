// Every public function refuses what it cannot compute with, and names the field.

#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"

#include <functional>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using Calls = std::vector<std::pair<const char*, std::function<void()>>>;

#define CALL(...) std::pair<const char*, std::function<void()>>(#__VA_ARGS__, [=] { static_cast<void>(__VA_ARGS__); })

Calls callsOn(const Curve& bad) {
    return {CALL(subdivide(bad, 0.5)), CALL(reduceLeastSquares(bad, 2)), CALL(jacobiTermSizes(bad)),
            CALL(leastSquaresErrors(bad)), CALL(toBand(bad, Kind::Interval, 1))};
}

Calls callsOn(const DiskCurve& bad) {
    return {CALL(diskAt(bad, 0.5))};
}

Calls callsOn(const IntervalCurve& bad) {
    return {CALL(boxAt(bad, 0.5))};
}

Calls callsOn(const Spline& bad) {
    return {CALL(bezierPieces(bad)), CALL(insertKnot(bad, 0.5)), CALL(segment(bad, {0.2, 0.4}))};
}

Calls callsOn(const Surface& bad) {
    return {CALL(derivativeAt(bad, 0.5, 0.5, 1)), CALL(bezierPatches(bad)), CALL(insertKnot(bad, 0, 0.5)),
            CALL(segment(bad, {0, 1}, {0, 1})), CALL(isoCurve(bad, 0, 0.5))};
}

Calls callsOn(const Path&) {
    return {}; // no public function takes a path alone
}

Calls callsOnAnyShape(const Shape& bad) {
    return {CALL(bounds(bad)),
            CALL(largestCoordinate(bad)),
            CALL(pointAt(bad, 0.5)),
            CALL(derivativesAt(bad, 0.5, 1)),
            CALL(convert(bad, {})),
            CALL(toSpline(bad)),
            CALL(thicknessOf(bad)),
            CALL(toBand(bad, Kind::Disk, 1)),
            CALL(reduce(bad, {.degree = 2}))};
}

Calls callsOnPair(const Shape& a, const Shape& b) {
    const Pairing whole{{0, 0}, {1, 1}};
    return {CALL(maxDistance(a, b)),
            CALL(averageDistances(a, b)),
            CALL(proveEnclosure(a, b)),
            CALL(proveGrowth(a, b)),
            CALL(pairCurves(a, b)),
            CALL(maxPairedDistance(a, b, whole)),
            CALL(averagePairedDistances(a, b, whole)),
            CALL(check(a, b)),
            CALL(averagesOf(a, b, {}))};
}

/// The first call that is not refused with these words, or nothing.
QString firstAccepted(const Calls& calls, const QString& words) {
    for (const auto& [text, call] : calls)
        if (const QString refusal = refusalOf(call); !refusal.contains(words))
            return text + (" gave: " + refusal);
    return {};
}

template <class Own>
void addRow(const char* name, const Own& good, const char* words, const std::function<void(Own&)>& spoil) {
    Own bad = good;
    spoil(bad);
    QTest::newRow(name) << Shape(good) << Shape(bad) << QString(words);
}

} // namespace

class InputsTest : public QObject {
    Q_OBJECT

private slots:
    void aBadShapeIsRefusedByEveryFunction_data() {
        QTest::addColumn<Shape>("good");
        QTest::addColumn<Shape>("bad");
        QTest::addColumn<QString>("words");
        Random random(1);
        const Curve curve = random.bezier(4);
        addRow<Curve>("empty curve", curve, "points: a curve needs", [](auto& own) { own = {}; });
        addRow<Curve>("NaN point", curve, "points[2]: it is not a number", [](auto& own) { own.points[2].y = NAN; });
        addRow<Curve>("infinite point", curve, "points[0]", [](auto& own) { own.points[0].x = HUGE_VAL; });
        addRow<Curve>("too few weights", curve, "weights: there are 2", [](auto& own) { own.weights = {1, 2}; });
        addRow<Curve>("zero weight", curve, "weights[1]", [](auto& own) { own.weights = {1, 0, 1, 1, 1}; });
        addRow<Curve>("position", curve, "position 9", [](auto& own) { own.basis = {Family::SaidBezier, 9}; });
        const DiskCurve disks = random.disk(4);
        addRow<DiskCurve>("empty disks", disks, "points: a curve needs", [](auto& own) { own = {}; });
        addRow<DiskCurve>("NaN radius", disks, "radii[1]", [](auto& own) { own.radii[1] = NAN; });
        addRow<DiskCurve>("NaN centre", disks, "points[3]", [](auto& own) { own.centres[3].x = NAN; });
        addRow<DiskCurve>("a radius too many", disks, "radii: there are 6", [](auto& own) { own.radii.push_back(1); });
        const IntervalCurve boxes = random.interval(4);
        addRow<IntervalCurve>("no boxes", boxes, "intervals: a curve needs", [](auto& own) { own = {}; });
        addRow<IntervalCurve>("NaN box", boxes, "intervals[1]", [](auto& own) { own.boxes[1].high.y = NAN; });
        addRow<IntervalCurve>("one knot", boxes, "knots", [](auto& own) { own.knots = {0}; });
        const Spline spline = random.spline(3, 8);
        addRow<Spline>("empty spline", spline, "degree 0", [](auto& own) { own = {}; });
        addRow<Spline>("no knots", spline, "need 12 knots", [](auto& own) { own.knots.clear(); });
        addRow<Spline>("NaN knot", spline, "knots[5]", [](auto& own) { own.knots[5] = NAN; });
        addRow<Spline>("falling knots", spline, "must not decrease", [](auto& own) { own.knots[5] = -1; });
        const Surface surface = random.surface(2, 4);
        addRow<Surface>("empty surface", surface, "degree 0", [](auto& own) { own = {}; });
        addRow<Surface>("short net", surface, "size of the net", [](auto& own) { own.points.pop_back(); });
        addRow<Surface>("NaN in the net", surface, "points[7]", [](auto& own) { own.points[7].z = NAN; });
        const Path path{{{0, 0}, {1, 0}, {2, 0}, {2, 1}}, {{SegmentKind::Line}, {SegmentKind::Arc}}, {0.7}};
        addRow<Path>("empty path", path, "segments: a path needs", [](auto& own) { own = {}; });
        addRow<Path>("short path", path, "the segments need 4", [](auto& own) { own.points.pop_back(); });
        addRow<Path>("no weight", path, "the arcs need 1", [](auto& own) { own.arcWeights.clear(); });
        addRow<Path>("hyperbola", path, "arcWeights[0]", [](auto& own) { own.arcWeights = {2}; });
        addRow<Path>("line in spans", path, "segments[0]", [](auto& own) { own.segments[0].spans = 2; });
        addRow<Path>("NaN node", path, "points[3]", [](auto& own) { own.points[3].y = NAN; });
        addRow<Path>("NaN plane", path, "points[0]", [](auto& own) { own.plane.origin.z = NAN; });
        addRow<Path>("open loop", path, "must end where it starts", [](auto& own) { own.isClosed = true; });
    }

    void aBadShapeIsRefusedByEveryFunction() {
        QFETCH(Shape, good);
        QFETCH(Shape, bad);
        QFETCH(QString, words);
        QCOMPARE(firstAccepted(std::visit([](const auto& own) { return callsOn(own); }, bad), words), "");
        QCOMPARE(firstAccepted(callsOnAnyShape(bad), words), "");
        QCOMPARE(firstAccepted(callsOnPair(good, bad), words), "");
        QCOMPARE(firstAccepted(callsOnPair(bad, good), words), "");
        QCOMPARE(firstAccepted(callsOnPair(bad, bad), words), "");
    }

    void aRefusalSaysWhichOfTwoShapesIsBad() {
        const Curve good = Random(1).bezier(3);
        EXPECT_REFUSED("the original: points", maxDistance(Curve{}, good));
        EXPECT_REFUSED("the candidate: points", check(good, Curve{}));
        EXPECT_REFUSED("the outer band: points", proveEnclosure(toBand(good, Kind::Disk, 1), DiskCurve{}));
    }

    void aParameterMustBeANumber() {
        Random random(2);
        const Curve curve = random.bezier(3);
        const Surface surface = random.surface(2, 4);
        const Calls calls{CALL(pointAt(curve, NAN)),
                          CALL(pointAt(surface, 0, NAN)),
                          CALL(derivativesAt(curve, NAN, 1)),
                          CALL(derivativeAt(surface, NAN, 0, 1)),
                          CALL(subdivide(curve, NAN)),
                          CALL(isoCurve(surface, 0, NAN)),
                          CALL(basisValues({}, 3, NAN)),
                          CALL(diskAt(std::get<DiskCurve>(toBand(curve, Kind::Disk, 1)), NAN)),
                          CALL(boxAt(std::get<IntervalCurve>(toBand(curve, Kind::Interval, 1)), NAN)),
                          CALL(toBand(curve, Kind::Disk, NAN))};
        QCOMPARE(firstAccepted(calls, "it is not a number"), "");
        QVERIFY(pointAt(curve, HUGE_VAL) == pointAt(curve, 1));
    }

    void otherArgumentsHaveTheirRanges() {
        Random random(3);
        const Curve curve = random.bezier(3), other = random.bezier(3);
        const Surface surface = random.surface(2, 4);
        EXPECT_REFUSED("direction", parameterRange(surface, 2));
        EXPECT_REFUSED("direction", insertKnot(surface, -1, 0.5));
        EXPECT_REFUSED("direction", isoCurve(surface, 2, 0.5));
        EXPECT_REFUSED("knots", parameterRange(Spline{.degree = 2, .points = {{}, {}, {}}}));
        EXPECT_REFUSED("knots[2]", parameterRange(Spline{1, {0, 0, NAN, 1}, {{}, {}}}));
        EXPECT_REFUSED("negative", derivativeAt(surface, 0, 0, {0, -1}));
        EXPECT_REFUSED("above 170", derivativesAt(curve, 0, INT_MAX));
        EXPECT_REFUSED("tolerance", maxDistance(curve, other, {NAN}));
        EXPECT_REFUSED("tolerance", maxPairedDistance(curve, other, {{0, 0}, {1, 1}}, {-1}));
        EXPECT_REFUSED("pairing", maxPairedDistance(curve, other, {{0, 0}, {NAN, NAN}, {1, 1}}));
        EXPECT_REFUSED("pairing", averagePairedDistances(curve, other, {{0, 0}}));
        EXPECT_REFUSED("no such ends", jacobiTermSizes(curve, End::c(-5)));
        EXPECT_REFUSED("past the limit", toBand(curve, Kind::Interval, 1e300));
    }

    void aShapeTooLargeToStoreCanStillBeMeasured() {
        const Curve far{.points = {{0, 0}, {1e90, 0}}}, beside{.points = {{0, 1e90}, {1e90, 1e90}}};
        EXPECT_REFUSED("1e15", validate(far));
        EXPECT_NEAR(pointAt(far, 0.5).x, 5e89, 1e75);
        EXPECT_NEAR(maxDistance(far, beside).max, 1e90, 1e87);
        EXPECT_REFUSED("1e100", maxDistance(far, Curve{.points = {{0, 0}, {1e300, 0}}}));
    }

    /// The searches prove trial results, and one past the limits must not end them with a refusal about a candidate.
    void aShapeAtTheLimitsIsReducedOrItsResultIsBlamed() {
        Random random(4);
        for (int round = 0; round < 12; ++round) {
            Curve curve = random.rational(7);
            for (Point& point : curve.points)
                point = limits::coordinate * point;
            const Shape band = toBand(Curve{.points = mapped(curve.points, [](Point point) { return 0.9 * point; })},
                                      Kind::Disk, 1e13);
            const Calls calls{CALL(reduce(curve, {.degree = 4, .ends = End::free()})),
                              CALL(reduce(curve, {.degree = 3, .tolerance = 1e12, .measure = Measure::Shape})),
                              CALL(reduce(band, {.degree = 5, .method = Method::Chebyshev})),
                              CALL(reduce(band, {.degree = 3, .growth = 1e12}))};
            for (const auto& [text, call] : calls) {
                const QString refusal = refusalOf(call);
                QVERIFY2(refusal.isEmpty() || refusal.startsWith("the result cannot be stored"),
                         qPrintable(text + refusal));
            }
        }
    }
};

BALLPOINT_TEST(InputsTest)
#include "inputs_test.moc"
