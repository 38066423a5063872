#include "core/check/assess.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

class LeastSquaresTest : public QObject {
    Q_OBJECT

private slots:
    void liuAndWangsExampleHolds() {
        const Curve curve = std::get<Curve>(example("liu-wang"));
        const Ends ends(End::c(0), End::c(1));
        const Reduction result = reduce(curve, {.degree = 5, .ends = ends});
        EXPECT_AT_MOST(
            gapBetween(
                controlPoints(result.shape),
                {{420, 500}, {329.692, 374.881}, {354.252, 227.329}, {639.752, 152.965}, {792, 384}, {720, 480}}),
            1e-3);
        EXPECT_NEAR(averageDistances(curve, result.shape).l2, 1.3858637, 1e-7);
        EXPECT_NEAR(leastSquaresErrors(curve, ends)[5].value_or(0), 1.3858637, 1e-7);
        EXPECT_NEAR(result.verdict.error.max, 2.47786, 2e-3);
        EXPECT_NEAR(exactDistance(curve, result.shape, result.verdict.error.at), 2.47786, 1e-5);
    }

    void noNearbyCurveIsNearer() {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const int m = random.integer(4, 9);
            const Ends ends(random.chance(0.3) ? End::free() : End::c(random.integer(0, 1)),
                            End::c(random.integer(0, 1)));
            const Curve curve = random.curve(m + random.integer(1, 6));
            Curve result = std::get<Curve>(convert(reduceLeastSquares(curve, m, ends), {Basis{}}));
            const double least = averageDistances(curve, result).l2;
            EXPECT_NEAR(leastSquaresErrors(curve, ends)[m].value_or(-1), least, 1e-9 * least + 1e-15);
            QVERIFY(keptEnds(curve, result).start.points() >= ends.start.points() &&
                    keptEnds(curve, result).end.points() >= ends.end.points());
            result.points[random.integer(ends.start.points(), m - ends.end.points())].x +=
                (random.chance(0.5) ? 0.01 : -0.01) * least;
            QVERIFY(averageDistances(curve, result).l2 > least);
        }
    }

    void reducingUndoesElevating() {
        Random random(2);
        for (const int n : {8, 40, 64}) {
            const Curve low = random.bezier(5);
            EXPECT_AT_MOST(
                gapBetween(controlPoints(reduce(convert(low, {.degree = n}), {.degree = 5}).shape), low.points), 1e-13);
        }
    }

    void highDegreesReachTheirPredictedError() {
        const Curve curve = Random(3).bezier(64);
        for (const int m : {20, 32, 44}) {
            const double predicted = leastSquaresErrors(curve)[m].value_or(0);
            EXPECT_NEAR(averageDistances(curve, reduceLeastSquares(curve, m)).l2, predicted, 1e-4 * predicted + 1e-14);
        }
    }

    void movingOrTurningAShapeDoesSoToItsResult() {
        Random random(4);
        const Affine motion = Affine::moving({1e6, -3}) * Affine::turning(37);
        for (const Shape& shape : std::vector<Shape>{random.curve(8), random.spline(5, 12), random.surface(4, 6)})
            EXPECT_AT_MOST(gapBetween(controlPoints(reduce(transformed(shape, motion), {.degree = 3}).shape),
                                      controlPoints(transformed(reduce(shape, {.degree = 3}).shape, motion))),
                           1e-6);
    }

    void aResultKeepsItsBasisAsFarAsItCan() {
        const Curve curve{{Family::SaidBezier, 4}, Random(5).points(10)};
        QVERIFY((std::get<Curve>(reduce(curve, {.degree = 5}).shape).basis == Basis{Family::SaidBezier, 2}));
        const Reduction same = reduce(curve, {.degree = 9});
        QVERIFY(same.unchanged && same.shape == Shape(curve) && same.verdict.error.max == 0);
    }

    void degenerateCurvesAreOrdinaryInput() {
        const Curve point{{}, std::vector<Point>(6, {5, 5})};
        const Shape tiny = transformed(Random(6).bezier(7), Affine::scaling({1e-250, 1e-250, 1}));
        for (const Method method : {Method::LeastSquares, Method::Minimax, Method::Chebyshev}) {
            EXPECT_AT_MOST(reduce(point, {.degree = 2, .method = method}).verdict.error.max, 1e-13);
            EXPECT_NEAR(reduce(tiny, {.degree = 4, .method = method}).verdict.error.max * 1e250 /
                            reduce(Random(6).bezier(7), {.degree = 4, .method = method}).verdict.error.max,
                        1, 1e-2);
        }
    }

    void impossibleRequestsAreRefused() {
        const Curve curve = Random(7).bezier(7);
        EXPECT_REFUSED("fix 6 control points", reduce(curve, {.degree = 3, .ends = End::c(2)}));
        EXPECT_REFUSED("degree 0", reduce(curve, {.degree = 0}));
        EXPECT_REFUSED("a degree, a tolerance", reduce(curve, {}));
        EXPECT_REFUSED("tightest is for", reduce(curve, {.degree = 3, .method = Method::Tightest}));
        EXPECT_REFUSED("at least 4", reduce(curve, {.degree = 3, .points = 3}));
    }
};

BALLPOINT_TEST(LeastSquaresTest)
#include "least_squares_test.moc"
