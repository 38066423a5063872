#include "core/base/text.h"
#include "core/shape/edit.h"
#include "core/shape/interpolate.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <numeric>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// One of each kind, with an unclamped NURBS on an odd range among them.
std::vector<Shape> curves() {
    Random random(1);
    Spline unclamped = random.nurbs(4, 9);
    std::iota(unclamped.knots.begin(), unclamped.knots.end(), -20.5);
    return {random.curve(7), random.rational(5), random.spline(3, 12, Dimension::Space), random.nurbs(5, 11),
            unclamped};
}

} // namespace

class ShapeTest : public QObject {
    Q_OBJECT

private slots:
    void evaluationAndDerivativesAgreeWithTheReference() {
        for (const Shape& shape : curves()) {
            const Interval range = parameterRange(shape);
            const double t = range.at(0.4137), h = 1e-5 * range.width();
            const auto jet = derivativesAt(shape, t, 2);
            const Point before = exactPoint(shape, t - h), here = exactPoint(shape, t),
                        after = exactPoint(shape, t + h);
            EXPECT_AT_MOST(length(jet[0] - here), 1e-14);
            EXPECT_AT_MOST(length(jet[1] - (after - before) / (2 * h)), 1e-5 * length(jet[1]));
            EXPECT_AT_MOST(length(jet[2] - (after + before - 2 * here) / (h * h)), 1e-3 * length(jet[2]));
        }
        const Surface surface = Random(1).rationalSurface(3, 6);
        const auto at = [&](double du, double dv) { return exactPoint(surface, 0.4 + du, 0.8 + dv); };
        EXPECT_AT_MOST(length(pointAt(surface, 0.4, 0.8) - at(0, 0)), 1e-14);
        EXPECT_AT_MOST(length(derivativeAt(surface, 0.4, 0.8, {1, 1}) -
                              (at(1e-4, 1e-4) + at(-1e-4, -1e-4) - at(1e-4, -1e-4) - at(-1e-4, 1e-4)) / 4e-8),
                       1e-3);
    }

    void subdivisionKeepsTheCurveAndItsBasis() {
        Random random(2);
        for (const Curve& curve : {random.curve(6), random.curve(9), random.rational(5)}) {
            const auto [first, second] = subdivide(curve, 0.25);
            QVERIFY(first.basis == curve.basis);
            EXPECT_AT_MOST(gapBetween({exactPoint(first, 0.5), exactPoint(second, 0.5)},
                                      {exactPoint(curve, 0.125), exactPoint(curve, 0.625)}),
                           1e-13);
        }
    }

    void knotsElevationAndExtractionKeepASpline() {
        for (const Shape& shape : curves()) {
            const Spline spline = toSpline(shape);
            const Interval range = parameterRange(spline), part{range.at(0.3), range.at(0.8)};
            EXPECT_AT_MOST(sampledDistance(spline, insertKnot(spline, range.at(0.37))), 1e-13);
            EXPECT_AT_MOST(sampledDistance(spline, convert(spline, {.degree = spline.degree + 5})), 1e-13);
            EXPECT_AT_MOST(sampledDistance(segment(spline, part), spline), 1e-13);
            const double firstBreak = *std::ranges::upper_bound(spline.knots, range.low);
            EXPECT_AT_MOST(length(exactPoint(bezierPieces(spline).front(), 0.5) -
                                  exactPoint(spline, (range.low + firstBreak) / 2)),
                           1e-13);
        }
    }

    void theSameHoldsForSurfaces() {
        const Surface surface = Random(3).rationalSurface(3, 5);
        EXPECT_AT_MOST(sampledDistance(surface, insertKnot(surface, 1, 0.3), 100), 1e-13);
        EXPECT_AT_MOST(sampledDistance(surface, convert(surface, {.degree = Extent(4, 6)}), 100), 1e-13);
        EXPECT_AT_MOST(sampledDistance(segment(surface, {0.1, 0.7}, {0.5, 1}), surface, 100), 1e-13);
        EXPECT_AT_MOST(length(exactPoint(bezierPatches(surface).at(1), 0.5, 0.5) - exactPoint(surface, 0.25, 0.75)),
                       1e-13);
        EXPECT_AT_MOST(length(exactPoint(isoCurve(surface, 1, 0.2), 0.6) - exactPoint(surface, 0.2, 0.6)), 1e-13);
    }

    void removingAKnotUndoesInsertingIt() {
        for (int degree = 1; degree <= 5; ++degree) {
            Spline spline = Random(degree).nurbs(degree, degree + 4);
            std::iota(spline.knots.begin(), spline.knots.end(), 0);
            EXPECT_AT_MOST(gapBetween(controlPoints(withKnotRemoved(insertKnot(spline, degree + 1.5), 0, degree + 2)),
                                      spline.points),
                           1e-11);
        }
    }

    void aKnotStopsAtItsNeighboursAndInsideTheRange() {
        const Spline spline{2, {0, 0, 0, 1, 2, 3, 3, 3}, Random(4).points(5)};
        QCOMPARE(knotsOf(withKnotMoved(spline, 0, 3, 2.5), 0), (std::vector<double>{0, 0, 0, 2, 2, 3, 3, 3}));
        QVERIFY(knotsOf(withKnotMoved(spline, 0, 3, -5), 0)[3] > 0);
    }

    void interpolationPassesThroughItsPoints() {
        const Spline open = interpolate({{0, 0}, {0, 10}, {0, 10}, {10, 10}, {20, 10}, {20, 0}}, Dimension::Plane);
        EXPECT_AT_MOST(gapBetween({open.points[1], open.points[2]}, {{-5.0 / 6, 30.0 / 7}, {-2.5, 90.0 / 7}}), 1e-12);
        const auto points = Random(5).points(7);
        const Spline closed = interpolate(points, Dimension::Plane, {.closed = true});
        for (int i = 0; i < 7; ++i)
            EXPECT_AT_MOST(length(exactPoint(closed, closed.knots[3 + i]) - points[i]), 1e-12);
        EXPECT_AT_MOST(gapBetween(derivativesAt(closed, 0, 2), derivativesAt(closed, closed.knots.back(), 2)), 1e-10);
        EXPECT_AT_MOST(
            length(derivativesAt(interpolate(points, Dimension::Plane, {Point{0, 5}}), 0, 1)[1] - Point{0, 1}), 1e-12);
    }

    void faultsAreNamedByField() {
        const auto points = Random(6).points(4);
        EXPECT_REFUSED("weights[2]", validate(Curve{{}, points, {1, 1, 0, 1}}));
        EXPECT_REFUSED("only the bezier", validate(Curve{{Family::SaidBall}, points, {1, 1, 2, 1}}));
        EXPECT_REFUSED("radii[1]", validate(DiskCurve{{}, points, {1, -1, 1, 1}}));
        EXPECT_REFUSED("radii: there are 3 for 4", validate(DiskCurve{{}, points, {1, 1, 1}}));
        EXPECT_REFUSED("intervals[0]: the y", validate(IntervalCurve{{}, {{{0, 2}, {1, 1}}, {}}}));
        EXPECT_REFUSED("need 7 knots", validate(Spline{2, {0, 0, 0, 1, 1, 1}, points}));
        EXPECT_REFUSED("knots[4]", validate(Spline{2, {0, 0, 0, 2, 1, 3, 3}, points}));
        EXPECT_REFUSED("at least 6", validate(Spline{5, {}, points}));
        EXPECT_REFUSED("reduce it instead", convert(Curve{{}, points}, {.degree = 2}));
    }

    void printedBoundsStayBounds() {
        Random random(7);
        for (int trial = 0; trial < 5000; ++trial) {
            const double value = random.uniform(-1, 1) * std::pow(10.0, random.integer(-20, 15));
            const double up = parseNumber(roundedUpText(value, 3)).value_or(NAN);
            QVERIFY(up >= value && up - value <= 0.0101 * std::abs(value));
            QVERIFY(parseNumber(roundedDownText(value, 3)) <= value && parseNumber(exactText(value)) == value);
        }
    }
};

BALLPOINT_TEST(ShapeTest)
#include "shape_test.moc"
