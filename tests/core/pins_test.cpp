#include "core/check/kept_ends.h"
#include "core/shape/evaluator.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <Eigen/Dense>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// The least L2 error of a Bézier curve that equals `curve` at these parameters, from Lagrange's equations.
double constrainedOptimum(const Curve& curve, int degree, const std::vector<double>& at) {
    constexpr int nodes = 4000;
    const int n = degree + 1, size = n + count(at);
    const auto rowAt = [&](double t) { return Eigen::VectorXd::Map(basisValues({}, degree, t).data(), n).eval(); };
    const auto valueAt = [&](double t) { return Eigen::RowVector2d(exactPoint(curve, t).x, exactPoint(curve, t).y); };
    Eigen::MatrixXd left = Eigen::MatrixXd::Zero(size, size), right = Eigen::MatrixXd::Zero(size, 2);
    for (int k = 0; k < nodes; ++k) {
        const double t = (k + 0.5) / nodes;
        left.topLeftCorner(n, n) += rowAt(t) * rowAt(t).transpose() / nodes;
        right.topRows(n) += rowAt(t) * valueAt(t) / nodes;
    }
    for (int k = 0; k < count(at); ++k) {
        left.col(n + k).head(n) = rowAt(at[k]);
        left.row(n + k).head(n) = rowAt(at[k]).transpose();
        right.row(n + k) = valueAt(at[k]);
    }
    const Eigen::MatrixXd solution = left.partialPivLu().solve(right);
    Curve best;
    for (int i = 0; i < n; ++i)
        best.points.push_back({solution(i, 0), solution(i, 1)});
    return averageDistances(curve, best).l2;
}

double largestMiss(const Shape& original, const Shape& result, const std::vector<double>& pins) {
    return std::ranges::max(mapped(pins, [&](double t) { return exactDistance(original, result, t); }));
}

} // namespace

class PinsTest : public QObject {
    Q_OBJECT

private slots:
    void onePieceThroughPinsIsTheConstrainedOptimum() {
        Random random(3);
        for (int trial = 0; trial < 8; ++trial) {
            const Curve curve = random.curve(9, Dimension::Plane);
            const std::vector pins{0.2 + 0.2 * random.uniform(), 0.6 + 0.2 * random.uniform()};
            const Shape result = reduce(curve, {.degree = 6, .pins = pins}).shape;
            QCOMPARE(kindOf(result), Kind::Curve);
            QCOMPARE(std::get<Curve>(result).basis, fittedTo(curve.basis, 6));
            const double best = constrainedOptimum(curve, 6, {0, pins[0], pins[1], 1});
            EXPECT_NEAR(averageDistances(curve, result).l2, best, 1e-6 * best);
        }
    }

    void pinsHoldBesideEveryOtherCondition_data() {
        QTest::addColumn<ReduceOptions>("options");
        QTest::newRow("free") << ReduceOptions{.degree = 6, .ends = End::free()};
        QTest::newRow("C1") << ReduceOptions{.degree = 6, .ends = End::c(1)};
        QTest::newRow("G1") << ReduceOptions{.degree = 6, .ends = End::g(1)};
        QTest::newRow("G2") << ReduceOptions{.degree = 8, .ends = End::g(2)};
        QTest::newRow("minimax") << ReduceOptions{.degree = 6, .method = Method::Minimax};
        QTest::newRow("homogeneous") << ReduceOptions{.degree = 6, .method = Method::Homogeneous};
        QTest::newRow("no weights") << ReduceOptions{.degree = 6, .polynomial = true};
        QTest::newRow("a count of points") << ReduceOptions{.degree = 3, .points = 9};
        QTest::newRow("even knots") << ReduceOptions{.degree = 3, .points = 9, .knots = KnotPlacement::Uniform};
    }
    void pinsHoldBesideEveryOtherCondition() {
        QFETCH(ReduceOptions, options);
        Random random(5);
        options.pins = {0.3, 0.65};
        for (int trial = 0; trial < 8; ++trial) {
            const Curve curve = trial % 2 == 0 ? random.rational(10) : random.curve(10, Dimension::Space);
            const Reduction result = reduce(curve, options);
            QCOMPARE(pointCount(result.shape), options.points.value_or(options.degree.value_or(0).u + 1).u);
            EXPECT_AT_MOST(largestMiss(curve, result.shape, options.pins), 1e-9 * largestCoordinate(curve));
            QVERIFY(judgeEnds(curve, result.shape, {}, options.ends).areMet());
            EXPECT_AT_MOST(sampledDistance(curve, result.shape), result.verdict.error.max);
        }
    }

    void geometricEndsThroughPinsAreNoWorseThanParametricOnes() {
        Random random(9);
        for (int trial = 0; trial < 10; ++trial) {
            const Curve curve = random.bezier(9);
            const auto errorWith = [&](End end) {
                return averageDistances(curve, reduce(curve, {.degree = 6, .ends = end, .pins = {0.4}}).shape).l2;
            };
            EXPECT_AT_MOST(errorWith(End::g(1)), errorWith(End::c(1)) * (1 + 1e-9));
        }
    }

    void aHighDegreeLosesNoPinToRounding() {
        Random random(4);
        const std::vector pins{0.25, 0.5, 0.75};
        for (int degree = 20; degree < 44; degree += 2) {
            const Curve curve = random.rational(45);
            const Reduction result = reduce(curve, {.degree = degree, .method = Method::Homogeneous, .pins = pins});
            EXPECT_AT_MOST(largestMiss(curve, result.shape, pins), 2e-7);
        }
    }

    void aNurbsKeepsItsPinsWithACountOfPoints() {
        const Shape nurbs = example("qin-guan-nurbs");
        const std::vector pins{0.1, 0.5, 0.8};
        const Shape result = reduce(nurbs, {.degree = 3, .points = 10, .pins = pins}).shape;
        QCOMPARE(pointCount(result), 10);
        EXPECT_AT_MOST(largestMiss(nurbs, result, pins), 1e-10);
    }

    void morePinsThanOnePieceCanKeepGivePieces() {
        const Curve curve = Random(2).bezier(7);
        const std::vector pins{0.2, 0.5, 0.7};
        const Shape result = reduce(curve, {.degree = 3, .pins = pins}).shape;
        QCOMPARE(Evaluator(result).pieceCount(), 4);
        EXPECT_AT_MOST(largestMiss(curve, result, pins), 1e-10);
        EXPECT_REFUSED("too small to keep 3", reduce(curve, {.degree = 3, .points = 4, .pins = pins}));
    }
};

BALLPOINT_TEST(PinsTest)
#include "pins_test.moc"
