#include "core/basis/binomial.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <numeric>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::vector<Basis> allBases(int degree) {
    std::vector<Basis> bases;
    for (const Family family : allFamilies)
        for (int position = 0; position <= largestPosition(family, degree); ++position)
            bases.push_back({family, position});
    return bases;
}

} // namespace

class BasisTest : public QObject {
    Q_OBJECT

private slots:
    void wideNumbersHaveTheDigitsThatTheBoundsCountOn() {
        QVERIFY(wideEpsilon <= 0x1p-63);
        QVERIFY((Wide(1) + wideEpsilon) - 1 == wideEpsilon);
        QVERIFY((Quad(1) + quadEpsilon) - 1 == quadEpsilon);
        QCOMPARE(static_cast<double>(squareRoot(Wide(0x1p-1000) * 0x1p-1000)), 0x1p-1000);
    }

    void binomialsFollowPascalsRuleInEveryRow() {
        for (int n = 1; n <= 100; ++n) // as far as they are exact
            for (int k = 0; k <= n; ++k)
                QVERIFY(binomial<Quad>(n, k) == binomial<Quad>(n - 1, k - 1) + binomial<Quad>(n - 1, k));
    }

    void basesAreNonNegativeSymmetricAndSumToOne() {
        for (const int n : {1, 2, 3, 4, 7, 8, 31, 64}) {
            for (const Basis basis : allBases(n)) {
                const auto values = basisValues(basis, n, 0.3), mirrored = basisValues(basis, n, 0.7);
                EXPECT_NEAR(std::accumulate(values.begin(), values.end(), 0.0), 1, 1e-13);
                for (int i = 0; i <= n; ++i) {
                    QVERIFY(values[i] >= 0);
                    EXPECT_NEAR(values[i], mirrored[n - i], 1e-13);
                }
            }
        }
    }

    void evaluationAgreesWithTheDefinitions() {
        Random random(1);
        for (const int n : {1, 2, 5, 6, 13, 64}) {
            for (const Basis basis : allBases(n)) {
                const Curve curve{basis, random.points(n + 1, Dimension::Space), {}, Dimension::Space};
                const double t = random.uniform();
                EXPECT_AT_MOST(length(pointAt(curve, t) - exactPoint(curve, t)), 1e-14);
            }
        }
    }

    void conversionAndElevationKeepTheCurve() {
        Random random(2);
        for (int trial = 0; trial < 200; ++trial) {
            const int n = random.integer(1, 14), raised = n + random.integer(0, 3);
            const Curve curve = random.curve(n);
            const Basis basis = random.basis(raised);
            const Curve other = std::get<Curve>(convert(curve, {basis, raised}));
            QVERIFY(other.basis == basis && degreeOf(other) == raised);
            EXPECT_AT_MOST(sampledDistance(curve, other, 10), 1e-12);
        }
    }

    void wusFirstExampleHolds() {
        const auto q = Random(3).points(8);
        const auto p = std::get<Curve>(convert(Curve{{}, q}, {Basis{Family::SaidBezier, 0}})).points;
        EXPECT_AT_MOST(
            gapBetween({p[1], p[2], p[3]}, {(7 * q[1] - 3 * q[0]) / 4, (3 * q[0] - 14 * q[1] + 21 * q[2]) / 10,
                                            (7 * q[1] - q[0] - 21 * q[2] + 35 * q[3]) / 20}),
            1e-14);
    }

    void dualFunctionalsGiveTheControlPoints() {
        Random random(4);
        for (int n = 1; n <= 10; ++n) {
            for (int position = 0; position <= n / 2; ++position) {
                const Curve curve{{Family::SaidBezier, position}, random.points(n + 1)};
                for (int i = 0; i <= n; ++i) {
                    const DualFunctional functional = dualFunctional(n, position, i);
                    const auto derivatives = derivativesAt(curve, functional.parameter, count(functional.weights) - 1);
                    Point sum;
                    for (int s = 0; s < count(derivatives); ++s)
                        sum += functional.weights[s] * derivatives[s];
                    EXPECT_AT_MOST(length(sum - curve.points[i]), 1e-12);
                }
            }
        }
    }

    void marsdensIdentityWritesEachPower() {
        for (int n = 1; n <= 10; ++n) {
            for (int position = 0; position <= n / 2; ++position) {
                const auto values = basisValues({Family::SaidBezier, position}, n, 0.6);
                for (int power = 0; power <= n; ++power)
                    EXPECT_NEAR(std::inner_product(values.begin(), values.end(),
                                                   marsdenCoefficients(n, position, power).begin(), 0.0),
                                std::pow(0.6, power), 1e-12);
            }
        }
    }

    void positionMatricesAgreeWithTheGeneralConversion() {
        Random random(5);
        for (int trial = 0; trial < 100; ++trial) {
            const int n = random.integer(1, 12), from = random.integer(0, n / 2), to = random.integer(0, n / 2);
            const Curve curve{{Family::SaidBezier, from}, random.points(n + 1)};
            const auto matrix = positionMatrix(n, from, to);
            std::vector<Point> points(n + 1);
            for (int i = 0; i <= n; ++i)
                for (int j = 0; j <= n; ++j)
                    points[i] += matrix(i, j) * curve.points[j];
            EXPECT_AT_MOST(gapBetween(points, controlPoints(convert(curve, {Basis{Family::SaidBezier, to}}))), 1e-12);
        }
    }

    void positionsOutOfRangeAreRefused() {
        EXPECT_REFUSED("takes 0 to 3", validate({Family::SaidBezier, 4}, 7));
        EXPECT_REFUSED("takes 0 to 3", validate({Family::WangBezier, 4}, 8));
        EXPECT_REFUSED("has no positions", validate({Family::SaidBall, 1}, 7));
        EXPECT_REFUSED("hermite", familyNamed("hermite"));
    }
};

BALLPOINT_TEST(BasisTest)
#include "basis_test.moc"
