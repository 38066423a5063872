#include "core/fit/surface/borders.h"
#include "core/reduce/reduce.h"
#include "core/shape/geometry.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// A wavy sheet of degree 6 by 5.
Surface sheet(bool isRational) {
    Surface surface{{6, 5}, {}, {7, 6}};
    for (int i = 0; i <= 6; ++i) {
        for (int j = 0; j <= 5; ++j) {
            surface.points.push_back({10.0 * i, 10.0 * j, 8 * std::sin(2.1 * i + 1.3 * j * j)});
            if (isRational)
                surface.weights.push_back(1.2 + 0.3 * std::cos(i + 2.0 * j));
        }
    }
    return surface;
}

double angleBetween(Point one, Point other) {
    return std::atan2(length(cross(one, other)), dot(one, other));
}

Point normalAt(const Shape& shape, Point at) {
    const auto& surface = std::get<Surface>(shape);
    return cross(derivativeAt(surface, at.x, at.y, {1, 0}), derivativeAt(surface, at.x, at.y, {0, 1}));
}

double largestTilt(const Shape& original, const Shape& fit, const Border& border) {
    double largest = 0;
    for (int k = 0; k <= 500; ++k) {
        const Point at = border.parameters[0] + k / 500.0 * (border.parameters[1] - border.parameters[0]);
        largest = std::max(largest, angleBetween(normalAt(original, at), normalAt(fit, at)));
    }
    return largest;
}

} // namespace

class BordersTest : public QObject {
    Q_OBJECT

private slots:
    void aFitIsTurnedToItsBordersWithinItsTolerance_data() {
        QTest::addColumn<bool>("isRational");
        QTest::addColumn<int>("degree");
        QTest::newRow("cubic") << false << 3;
        QTest::newRow("rational cubic") << true << 3;
        QTest::newRow("quadratic") << false << 2;
    }

    void aFitIsTurnedToItsBordersWithinItsTolerance() {
        QFETCH(bool, isRational);
        QFETCH(int, degree);
        constexpr double tolerance = 0.05, tilt = 0.01;
        const Shape original = sheet(isRational);
        const Shape fit = reduce(original, {.degree = degree, .tolerance = tolerance}).shape;
        const BorderRules rules{{{{{0, 0.05}, {0, 0.95}}, tilt}, {{{0.2, 0.9}, {0.9, 0.1}}, tilt}}, tolerance, 2000};
        QVERIFY(largestTilt(original, fit, rules.borders[0]) > 2 * tilt);
        const Shape held = heldToBorders(original, fit, rules, {}).value_or(HeldFit{fit}).shape;
        for (const Border& border : rules.borders)
            EXPECT_AT_MOST(largestTilt(original, held, border), 1.1 * tilt);
        EXPECT_AT_MOST(sampledDistance(original, held, 60), tolerance);
        QCOMPARE(pointAt(held, 1, 1), pointAt(original, 1, 1));
    }

    void aCurveKeepsItsTangentWhereItIsTold() {
        const Shape original = isoCurve(sheet(false), 0, 0.3);
        const Shape fit = reduce(original, {.degree = 3, .tolerance = 0.2}).shape;
        const auto tiltOf = [&](const Shape& own) {
            return angleBetween(derivativesAt(original, 0, 1)[1], derivativesAt(own, 0, 1)[1]);
        };
        QVERIFY(tiltOf(fit) > 0.01);
        const auto held = heldToBorders(original, fit, {{{{{0}, {0}}, 0.001}}, 0.2, 100}, {});
        EXPECT_AT_MOST(tiltOf(held.value_or(HeldFit{fit}).shape), 0.001);
    }

    void rulesThatNeedMorePointsThanAllowedAreGivenUp() {
        const Shape original = sheet(false), fit = reduce(original, {.degree = 2, .tolerance = 0.5}).shape;
        QVERIFY(!heldToBorders(original, fit, {{{{{0, 0}, {0, 1}}, 1e-5}}, 0.5, 0}, {}));
    }

    void aStripOfNoWidthStaysOne() {
        Surface surface = insertKnot(sheet(false), 0, 0.5);
        while (surface.size.u < 13)
            surface = insertKnot(surface, 0, 0.5);
        for (int k = 0; k < 6 * surface.size.v; ++k)
            surface.points[k] = surface.points[6 * surface.size.v + k % surface.size.v];
        const auto fit = std::get<Surface>(reduce(surface, {.degree = 3, .tolerance = 0.05}).shape);
        for (const double v : {0.0, 0.37, 1.0})
            EXPECT_AT_MOST(length(pointAt(fit, 0.1, v) - pointAt(fit, 0.45, v)), 1e-13);
    }

    void aRippleBetweenEvenKnotsIsSeen() {
        // Eight pieces along v, each an S that is zero at its ends and its middle.
        Surface surface{{4, 3}, {{{0, 0, 0, 0, 0, 1, 1, 1, 1, 1}, {0}}}, {5, 25}};
        for (int piece = 0; piece <= 8; ++piece)
            surface.knots[1].insert(surface.knots[1].end(), 3, piece);
        surface.knots[1].push_back(8);
        for (int i = 0; i < 5; ++i)
            for (int j = 0; j < 25; ++j)
                surface.points.push_back({1.0 * i, std::sin(1.0 * i), j / 3.0 + 0.01 * ((j + 1) % 3 - 1)});
        const Reduction result = reduce(surface, {.degree = 2, .tolerance = 0.002});
        QVERIFY(result.verdict.holds());
        EXPECT_AT_MOST(std::get<Surface>(result.shape).size.u, 12);
    }
};

BALLPOINT_TEST(BordersTest)
#include "borders_test.moc"
