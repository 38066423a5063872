#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/check/assess.h"
#include "core/fit/joint.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// How far samples of `a` lie from a fine polyline of `b`.
double oneSidedDistance(const Shape& a, const Shape& b) {
    const auto line = polylineOf(b, 1000);
    double largest = 0;
    for (int i = 0; i <= 100; ++i)
        largest = std::max(largest, distanceTo(line, exactPoint(a, i / 100.0)));
    return largest;
}

/// A quintic whose control points jump about along a line, so that it has many hairpins.
Spline zigzag(Random& random, int size) {
    Spline spline{5, bspline::uniform({0, 1}, 5, size), {}};
    for (int i = 0; i < size; ++i)
        spline.points.push_back({i + random.uniform(-1, 1), random.uniform(-3, 3)});
    return spline;
}

/// A wavy quintic ring that is smooth across its seam.
Spline wavyRing(Random& random, int size) {
    constexpr int degree = 5;
    Spline spline{degree};
    for (int i = 0; i < size; ++i) {
        const double angle = 2 * M_PI * i / size, radius = size / 6.0 + random.uniform(-0.5, 0.5);
        spline.points.push_back(radius * Point{std::cos(angle), std::sin(angle)});
    }
    for (int i = 0; i < degree; ++i)
        spline.points.push_back(spline.points[i]);
    for (int i = 0; i <= size + 2 * degree; ++i)
        spline.knots.push_back(i);
    return spline;
}

} // namespace

class ToleranceTest : public QObject {
    Q_OBJECT

private slots:
    void everyKindOfShapeComesWithinTheTolerance() {
        Random random(1);
        const Curve cusp{{}, {{0, 0}, {1, 1}, {0, 1}, {1, 0}}}, noHandles{{}, {{0, 0}, {0, 0}, {0, 1}, {1, 1}, {1, 1}}},
            point{{}, std::vector<Point>(5, {2, 2})};
        for (const Shape& shape :
             std::vector<Shape>{random.curve(9, Dimension::Space), random.rational(6), random.nurbs(5, 15),
                                random.walk(300), cusp, noHandles, point, example("nurbs-surface")}) {
            for (const int degree : {1, 2, 3}) {
                const double tolerance = kindOf(shape) == Kind::Surface ? 0.02 : 1e-3;
                const Reduction result =
                    reduce(shape, {.degree = degree,
                                   .ends = degree > 1 && kindOf(shape) != Kind::Surface ? End::g(1) : End::c(0),
                                   .tolerance = tolerance});
                QVERIFY(result.verdict.toleranceMet == true && degreeOf(result.shape) == degree);
                EXPECT_AT_MOST(sampledDistance(shape, result.shape, 200), result.verdict.error.max);
            }
        }
    }

    void fewPointsAreNeededAndFewerByShape() {
        Random random(2);
        int atEqualParameters = 0, byShape = 0;
        for (int trial = 0; trial < 40; ++trial) {
            const Curve curve = random.bezier(7);
            const Reduction plain = reduce(curve, {.degree = 3, .tolerance = 1e-3}),
                            shaped = reduce(curve, {.degree = 3, .tolerance = 1e-3, .measure = Measure::Shape});
            QVERIFY(plain.verdict.holds() && shaped.verdict.holds() &&
                    leastContinuity(Evaluator(plain.shape)).value_or(2) >= 2);
            EXPECT_AT_MOST(oneSidedDistance(curve, shaped.shape), shaped.verdict.error.max + 1e-6);
            atEqualParameters += pointCount(plain.shape);
            byShape += pointCount(shaped.shape);
        }
        EXPECT_AT_MOST(atEqualParameters, 40 * 9.8);
        EXPECT_AT_MOST(byShape, 0.82 * atEqualParameters);
    }

    void aLongSplineNeedsFewerPointsByShape_data() {
        QTest::addColumn<Spline>("spline");
        QTest::addColumn<int>("degree");
        Random random(8);
        QTest::newRow("a walk") << random.walk(1000) << 3;
        QTest::newRow("hairpins") << zigzag(random, 1500) << 3;
        QTest::newRow("hairpins to quadratics") << zigzag(random, 300) << 2;
        QTest::newRow("a ring") << wavyRing(random, 300) << 3;
        Spline rational = zigzag(random, 200);
        rational.weights = mapped(rational.points, [&](Point) { return random.uniform(0.5, 2); });
        QTest::newRow("rational") << rational << 3;
    }

    void aLongSplineNeedsFewerPointsByShape() {
        QFETCH(Spline, spline);
        QFETCH(int, degree);
        const Reduction plain = reduce(spline, {.degree = degree, .tolerance = 3e-3}),
                        shaped = reduce(spline, {.degree = degree, .tolerance = 3e-3, .measure = Measure::Shape});
        QVERIFY(plain.verdict.holds());
        QVERIFY(shaped.verdict.holds());
        EXPECT_AT_MOST(pointCount(shaped.shape), 0.85 * pointCount(plain.shape));
    }

    void mendingALongFitKeepsItsEndsAndItsSeam() {
        Random random(9);
        for (const Measure measure : {Measure::Parameter, Measure::Shape}) {
            const ReduceOptions options{.degree = 3, .ends = End::c(2), .tolerance = 0.01, .measure = measure};
            const Spline open = zigzag(random, 200);
            QVERIFY(keptEnds(open, reduce(open, options).shape) == Ends(End::c(2)));
            const Shape ring =
                reduce(wavyRing(random, 200), {.degree = 3, .tolerance = 0.01, .measure = measure}).shape;
            QCOMPARE(jointBefore(Evaluator(ring), 0, 2, Coordinates::Cartesian).continuity, 2);
        }
    }

    void theShapeMeasureIgnoresSpeedAndDirection() {
        const Curve line{{}, {{0, 0}, {1, 0}}}, hurried{{}, {{0, 0.1}, {0.9, 0.1}, {1, 0.1}, {1, 0.1}}},
            backwards{{}, {{1, 0.1}, {0, 0.1}}};
        QVERIFY(check(line, hurried).error.max > 0.3);
        for (const Curve& other : {hurried, backwards})
            EXPECT_NEAR(check(line, other, {.measure = Measure::Shape}).error.max, 0.1, 1e-4);
        // Running back over itself makes a curve no further as a set, but no increasing reparametrisation can follow
        // it.
        QVERIFY(check(line, Curve{{}, {{0, 0}, {3, 0}, {-2, 0}, {1, 0}}}, {.measure = Measure::Shape}).error.max > 0.3);
    }

    void theShapeMeasureIgnoresWhereALoopStarts() {
        const auto circle = [](double radius, double startAngle, double sense) {
            Spline loop{2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}};
            for (int k = 0; k <= 8; ++k) {
                const double angle = startAngle + sense * (k % 8) * M_PI / 4, weight = k % 2 == 0 ? 1 : M_SQRT1_2;
                loop.points.push_back(radius / weight * Point{std::cos(angle), std::sin(angle)});
                loop.weights.push_back(weight);
            }
            return loop;
        };
        for (const double start : {0.004, 1.0, M_PI, -0.004}) {
            for (const double sense : {1, -1}) {
                const Spline inner = circle(1, 0, 1), outer = circle(1.001, start, sense);
                const Pairing pairing = pairCurves(inner, outer);
                const double bound = maxPairedDistance(inner, outer, pairing).max;
                QVERIFY2(bound >= 0.001 && bound < 0.001001, qPrintable(QString::number(bound)));
                QVERIFY(std::abs(averagePairedDistances(inner, outer, pairing).mean - 0.001) < 1e-6);
            }
        }
    }

    void smoothJointsStaySmooth() {
        const Shape letter = example("letter");
        const Spline result = std::get<Spline>(reduce(letter, {.degree = 2, .tolerance = 1}).shape);
        for (const double joint : {2.0, 4.0}) {
            const Point in = derivativesAt(result, joint - 1e-9, 1)[1], out = derivativesAt(result, joint, 1)[1];
            EXPECT_AT_MOST(length(in / length(in) - out / length(out)), 1e-6);
        }
    }

    void aToleranceAlonePicksTheLowestDegree() {
        QCOMPARE(degreeOf(reduce(example("liu-wang"), {.tolerance = 2}).shape).u, 5);
        QVERIFY(reduce(example("liu-wang"), {.tolerance = 1e-6}).unchanged);
        QVERIFY(
            degreeOf(reduce(convert(Random(3).surface(2, 3), {.degree = Extent(5, 4)}), {.tolerance = 1e-9}).shape) ==
            2);
    }

    void simplifyingRefitsWhatIsLowAlready() {
        Spline polyline{1, bspline::uniform({0, 1}, 1, 200), {}};
        for (int i = 0; i < 200; ++i)
            polyline.points.push_back({std::cos(i / 60.0), std::sin(i / 60.0)});
        QVERIFY(reduce(polyline, {.degree = 3, .tolerance = 1e-3}).unchanged);
        const Reduction simple = reduce(polyline, {.degree = 3, .tolerance = 1e-3, .simplify = true});
        QVERIFY(simple.verdict.holds());
        EXPECT_AT_MOST(pointCount(simple.shape), 9);
    }

    void minimaxReachesChebyshevsOptimum() {
        for (const int n : {3, 6, 11}) { // t^n is 2^(1 - 2n) from the best polynomial of lower degree
            Curve power{{}, std::vector<Point>(n + 1)};
            power.points.back() = {0.6, 0.8};
            EXPECT_NEAR(
                reduce(power, {.degree = n - 1, .ends = End::free(), .method = Method::Minimax}).verdict.error.max /
                    std::ldexp(2, -2 * n),
                1, 0.005);
        }
        // A parabola is an eighth of each span's width squared from the best polyline.
        const Curve parabola{{}, {{0, 0}, {0.5, 0}, {1, 1}}};
        EXPECT_NEAR(reduce(parabola, {.degree = 1,
                                      .ends = End::free(),
                                      .method = Method::Minimax,
                                      .points = 6,
                                      .knots = KnotPlacement::Uniform})
                            .verdict.error.max /
                        (0.04 / 8),
                    1, 0.005);
    }

    void geometricEndsAreKeptAndNeverWorse() {
        Random random(4);
        for (int trial = 0; trial < 40; ++trial) {
            const Curve curve = trial % 4 == 0 ? random.rational(9)
                                               : random.curve(9, trial % 2 == 0 ? Dimension::Plane : Dimension::Space);
            for (const int order : {1, 2}) {
                const Shape geometric = reduce(curve, {.degree = 6, .ends = End::g(order)}).shape;
                const Ends kept = keptEnds(curve, geometric);
                QVERIFY2(kept.start.order >= order && kept.end.order >= order,
                         qPrintable(QString("trial %1: %2").arg(trial).arg(nameOf(kept).c_str())));
                EXPECT_AT_MOST(
                    averageDistances(curve, geometric).l2,
                    1.000001 * averageDistances(curve, reduce(curve, {.degree = 6, .ends = End::c(order)}).shape).l2);
            }
        }
    }

    void geometricEndsLoseNothingAtTheHighestDegree() {
        const Curve curve{{Family::SaidBall}, Random(6).points(65)};
        const auto l2 = [&](End end) {
            return averageDistances(curve, reduce(curve, {.degree = 63, .ends = end}).shape).l2;
        };
        EXPECT_AT_MOST(l2(End::g(2)), l2(End::c(2)));
    }

    void aQuadraticWithG1EndsMeetsAtTheTangents() {
        EXPECT_AT_MOST(
            gapBetween(controlPoints(
                           reduce(Curve{{}, {{0, 0}, {0, 1}, {1, 3}, {3, 3}}}, {.degree = 2, .ends = End::g(1)}).shape),
                       {{0, 0}, {0, 3}, {3, 3}}),
            1e-12);
        EXPECT_REFUSED("do not meet",
                       reduce(Curve{{}, {{0, 0}, {1, 1}, {2, -1}, {3, 0}}}, {.degree = 2, .ends = End::g(1)}));
    }

    void whatCannotBeMetIsNotCalledMet() {
        const Reduction result = reduce(example("liu-wang"), {.degree = 3, .points = 5, .tolerance = 1e-6});
        QVERIFY(result.verdict.toleranceMet == false && pointCount(result.shape) == 5);
    }

    void aToleranceNearRoundingIsMetOrGivenUpSoon() {
        for (const int degree : {2, 5, 8})
            QVERIFY(reduce(Random(7).rational(9), {.degree = degree, .tolerance = 4e-12}).verdict.holds());
        Random random(1);
        EXPECT_REFUSED("limit of 500,000", reduce(fillet(random), {.degree = 1, .tolerance = 1e-8}));
    }

    void longWorkCanBeStopped() {
        const std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(
            Cancelled,
            static_cast<void>(reduce(Random(5).walk(100), {.degree = 3, .tolerance = 1e-3}, source.get_token())));
    }
};

BALLPOINT_TEST(ToleranceTest)
#include "tolerance_test.moc"
