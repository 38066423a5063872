#include "core/check/assess.h"
#include "core/fit/joint.h"
#include "core/shape/access.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

class RationalTest : public QObject {
    Q_OBJECT

private slots:
    void qinAndGuansFiguresAreBeaten_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("degree");
        QTest::addColumn<int>("points");
        QTest::addColumn<double>("homogeneous");
        QTest::addColumn<double>("limit");
        QTest::newRow("rational to 6") << "qin-guan-rational" << 6 << 7 << 0.00140 << 0.00005;
        QTest::newRow("rational to 5") << "qin-guan-rational" << 5 << 6 << 0.00932 << 0.001;
        QTest::newRow("NURBS to 3, 13 points") << "qin-guan-nurbs" << 3 << 13 << 0.00648 << 0.001;
        QTest::newRow("NURBS to 2, 10 points") << "qin-guan-nurbs" << 2 << 10 << 0.00930 << 0.0093 / 2;
        QTest::newRow("NURBS to 2, 6 points") << "qin-guan-nurbs" << 2 << 6 << 0.0604 << 0.0595 / 2;
    }

    void qinAndGuansFiguresAreBeaten() {
        QFETCH(QString, name);
        QFETCH(int, degree);
        QFETCH(int, points);
        QFETCH(double, homogeneous);
        QFETCH(double, limit);
        const Shape shape = example(name.toStdString());
        EXPECT_NEAR(papersMean(shape, reduce(shape, {.degree = degree,
                                                     .method = Method::Homogeneous,
                                                     .points = points,
                                                     .knots = KnotPlacement::Uniform})
                                          .shape),
                    homogeneous, 2e-3 * homogeneous);
        EXPECT_AT_MOST(papersMean(shape, reduce(shape, {.degree = degree, .points = points}).shape), limit);
    }

    void leastSquaresIsNeverWorseThanHomogeneous() {
        Random random(1);
        Curve wild = random.rational(7);
        for (double& weight : wild.weights)
            weight = std::pow(weight, 5);
        for (const auto& [shape, degree] : std::vector<std::pair<Shape, int>>{{random.rational(31), 25},
                                                                              {wild, 3},
                                                                              {random.nurbs(5, 14), 3},
                                                                              {random.rationalSurface(4, 7), 3},
                                                                              {example("rational-patch"), 5}}) {
            const Shape plain = reduce(shape, {.degree = degree, .method = Method::Homogeneous}).shape,
                        best = reduce(shape, {.degree = degree}).shape;
            QVERIFY(averageDistances(shape, best).l2 < averageDistances(shape, plain).l2);
        }
    }

    void theFloorHoldsAWeightThatWouldGoNegative() {
        const Curve curve{{}, {{0, 0}, {1, 2}, {3, 2}, {4, 0}}, {1, 0.1, 0.1, 1}};
        EXPECT_NEAR(std::get<Curve>(reduce(curve, {.degree = 2, .method = Method::Homogeneous}).shape).weights[1], 1e-4,
                    1e-12);
        Surface surface{3, {}, 4};
        for (int k = 0; k < 16; ++k) {
            surface.points.push_back(curve.points[k / 4] + Point{0, 0, 1.0 * (k % 4)});
            surface.weights.push_back(curve.weights[k / 4]);
        }
        EXPECT_NEAR(std::ranges::min(
                        std::get<Surface>(reduce(surface, {.degree = 2, .method = Method::Homogeneous}).shape).weights),
                    1e-4, 1e-12);
    }

    void reducingUndoesElevating() {
        Random random(2);
        for (const Shape& low : std::vector<Shape>{random.rational(3), random.nurbs(3, 9), random.spline(3, 10),
                                                   random.rationalSurface(3, 5)})
            EXPECT_AT_MOST(
                gapBetween(controlPoints(reduce(convert(low, {.degree = 5}), {.degree = 3}).shape), controlPoints(low)),
                1e-7);
    }

    void endsAreKept() {
        Random random(3);
        for (const Shape& shape : std::vector<Shape>{random.rational(9), example("qin-guan-nurbs"), random.walk(12)}) {
            for (const Method method : {Method::LeastSquares, Method::Homogeneous, Method::Minimax}) {
                const Ends kept = keptEnds(shape, reduce(shape, {.degree = kindOf(shape) == Kind::Curve ? 6 : 3,
                                                                 .ends = {End::c(2), End::c(1)},
                                                                 .method = method})
                                                      .shape);
                QVERIFY2(kept.start == End::c(2) && kept.end.points() >= 2, nameOf(kept).c_str());
            }
        }
    }

    void weightsNeverRunAway() {
        Random random(4);
        for (int trial = 0; trial < 150; ++trial) {
            const Curve curve = random.rational(7);
            const Shape result = reduce(curve, {.degree = 3, .ends = End::c(1), .method = Method::Minimax}).shape;
            const auto [least, most] = std::ranges::minmax(*weightsOf(result));
            EXPECT_AT_MOST(most / least, 4e3);
            QVERIFY(keptEnds(curve, result).start.order >= 1);
        }
    }

    void cornersStayCorners() {
        const Spline corner{
            3, {0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, {{0, 0}, {1, 1}, {2, -1}, {3, 0}, {2, 1}, {4, 2}, {3, 3}}};
        for (const ReduceOptions& options : {ReduceOptions{.degree = 2}, ReduceOptions{.degree = 2, .points = 9},
                                             ReduceOptions{.degree = 2, .tolerance = 0.01}}) {
            const Shape result = reduce(corner, options).shape;
            QCOMPARE(std::ranges::count(std::get<Spline>(result).knots, 1.0), 2);
            EXPECT_AT_MOST(exactDistance(corner, result, 1), 1e-14);
        }
        QCOMPARE(pointCount(reduce(corner, {.degree = 2, .points = 4}).shape), 4); // too few to keep it
    }

    void aClosedCurveIsAsSmoothAtItsSeamAsElsewhere() {
        Spline ring = std::get<Spline>(example("closed"));
        for (const bool rational : {false, true}) {
            for (int i = 0; rational && i < count(ring.points); ++i)
                ring.weights.push_back(1 + i % 5 * 0.2);
            for (const ReduceOptions& options :
                 {ReduceOptions{.degree = 3}, ReduceOptions{.degree = 3, .ends = End::free(), .points = 17},
                  ReduceOptions{.degree = 3, .tolerance = 0.5}}) {
                const Shape result = reduce(ring, options).shape;
                QVERIFY(controlPoints(result).front() == controlPoints(result).back());
                EXPECT_AT_MOST(gapBetween(derivativesAt(result, 0, 2), derivativesAt(result, 10, 2)), 1e-7);
                QVERIFY(leastContinuity(Evaluator(result)) == 2);
            }
        }
    }

    void aPolynomialResultHasNoWeights() {
        const Curve arc{{}, {{1, 0}, {1, 1}, {0, 1}}, {1, std::sqrt(0.5), 1}};
        for (const Shape& shape : std::vector<Shape>{arc, example("qin-guan-nurbs"), example("nurbs-surface")})
            QVERIFY(weightsOf(reduce(shape, {.degree = 3, .polynomial = true}).shape)->empty());
    }

    void neighboursStillMeetWithMatchedBoundaries() {
        const Surface whole = std::get<Surface>(example("rational-patch"));
        const auto gap = [&](bool match) {
            const auto edge = [&](Interval u) {
                return isoCurve(
                    std::get<Surface>(
                        reduce(segment(whole, u, {0, 1}), {.degree = 3, .points = 5, .matchBoundaries = match}).shape),
                    1, 0.4);
            };
            return sampledDistance(edge({0, 0.4}), edge({0.4, 1}));
        };
        EXPECT_AT_MOST(gap(true), 1e-10);
        QVERIFY(gap(false) > 1e-5);
    }

    void aClosedSurfaceStaysClosed() {
        const Spline ring = std::get<Spline>(example("closed"));
        Surface tube{{5, 1}, {ring.knots, {0, 0, 1, 1}}, {count(ring.points), 2}};
        for (const Point point : ring.points)
            tube.points.insert(tube.points.end(), {point, 0.5 * point + Point{0, 0, 200}});
        for (const ReduceOptions& options : {ReduceOptions{.degree = 3}, ReduceOptions{.degree = 3, .tolerance = 0.5},
                                             ReduceOptions{.degree = 3, .matchBoundaries = true}}) {
            const Surface result = std::get<Surface>(reduce(tube, options).shape);
            EXPECT_AT_MOST(maxDistance(tube, result).max, 2 * reduce(ring, {.degree = 3}).verdict.error.max);
            for (int order = 0; order <= 2; ++order)
                EXPECT_AT_MOST(
                    length(derivativeAt(result, 0, 0.3, {order, 0}) - derivativeAt(result, 10, 0.3, {order, 0})), 1e-7);
        }
    }
};

BALLPOINT_TEST(RationalTest)
#include "rational_test.moc"
