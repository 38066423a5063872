// Disk and interval B-splines: what they are, and the searches that make them.

#include "core/check/assess.h"
#include "core/fit/band/tube_refit.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/edit.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

constexpr std::array kinds{Kind::Disk, Kind::Interval};

Shape onePiece(Random& random, Kind kind, int degree) {
    return kind == Kind::Disk ? Shape(random.disk(degree)) : random.interval(degree);
}

/// How far either reaches out of the other.
double mismatch(const Shape& a, const Shape& b) {
    return std::max(-sampledRoom(a, b), -sampledRoom(b, a));
}

} // namespace

class BandPiecesTest : public QObject {
    Q_OBJECT

private slots:
    void knotsSetTheDegreeTheRangeAndTheSections() {
        const DiskCurve disks{{}, {{0, 0}, {4, 0}, {4, 6}}, {1, 3, 2}, {2, 2, 3, 6, 6}};
        QCOMPARE(degreeOf(disks), Extent(1));
        QCOMPARE(parameterRange(disks), (Interval{2, 6}));
        QCOMPARE(diskAt(disks, 4.5), (Disk{{4, 3}, 2.5}));
        EXPECT_NEAR(thicknessOf(disks)[0].mean, (2 + 3 * 2.5) / 4, 1e-14);
        EXPECT_NEAR(thicknessOf(disks)[0].largest, 3, 1e-2);

        EXPECT_REFUSED("only the bezier basis",
                       validate(DiskCurve{{Family::WangBall}, disks.centres, disks.radii, disks.knots}));
        EXPECT_REFUSED("knots", validate(DiskCurve{{}, disks.centres, disks.radii, {0, 1}}));
        EXPECT_REFUSED("must not decrease", validate(DiskCurve{{}, disks.centres, disks.radii, {0, 0, 2, 1, 1}}));
    }

    void editsThatKeepASplineKeepItsBand() {
        Random random(1);
        for (const Kind kind : kinds) {
            const Shape band = random.bandAlong(random.spline(3, 9), kind), finer = withKnotInserted(band, 0, 0.4);
            const auto knots = knotsOf(finer, 0);
            const Shape restored =
                withKnotRemoved(finer, 0, static_cast<int>(std::ranges::find(knots, 0.4) - knots.begin()));
            QCOMPARE(pointCount(finer), 10);
            QCOMPARE(pointCount(restored), 9);
            for (const Shape& same : {finer, restored, convert(band, {.degree = 5}), withPointAdded(band, 0.7).shape})
                EXPECT_AT_MOST(mismatch(band, same), 1e-12);
            QCOMPARE(degreeOf(withPointsRemoved(band, {2, 5})), Extent(3));
            QCOMPARE(degreeOf(withPointsRemoved(band, {1, 2, 3, 4, 5, 6})), Extent(2));
            EXPECT_REFUSED("several pieces", convert(band, {Basis{Family::SaidBall}}));
        }
    }

    void aLongTubeIsFittedAgainOnlyAroundItsNewKnots() {
        constexpr double growth = 0.05;
        Random random(3);
        const Shape band = random.bandAlong(random.walk(100), Kind::Disk);
        const Evaluator original(toSpline(liftedOf(std::get<DiskCurve>(band))));
        auto knots = bspline::uniform({0, 1}, 3, 300);
        const TubeSpline before = fitTubeSpline(original, knots, {tubeRulesFor(band, End::c(0)), 3, growth});
        for (const double added : {0.001, 0.5001, 0.5101, 0.999})
            knots.insert(std::ranges::upper_bound(knots, added), added);
        knots[220] += 1e-3;
        const TubeSpline after = refittedOn(before, knots);
        QCOMPARE(after.controls.size(), before.controls.size() + 4);
        QCOMPARE(after.spans.size(), before.spans.size() + 4);
        QCOMPARE(after.controls[81], before.controls[80]);
        QCOMPARE(after.controls[263], before.controls[260]);
        const Shape result = disksFrom(Spline{3, knots, after.controls});
        EXPECT_AT_MOST(-sampledRoom(band, result), 1e-3 * growth);
        EXPECT_AT_MOST(proveGrowth(band, result), growth);
    }

    void anyPlaneCurveCanBeGivenAThickness() {
        Random random(2);
        for (const Kind kind : kinds) {
            const Spline spline = random.spline(4, 9), nurbs = random.nurbs(2, 7);
            QCOMPARE(toSpline(toBand(spline, kind, 0)), spline);
            const Shape band = toBand(nurbs, kind, 0.05);
            const double reach = thicknessOf(band)[0].mean / (kind == Kind::Disk ? 1 : 2);
            EXPECT_AT_MOST(0.05 + sampledDistance(nurbs, band), reach);
            EXPECT_AT_MOST(reach, 0.05006);
        }
        EXPECT_REFUSED("in the plane", toBand(random.curve(3, Dimension::Space), Kind::Disk, 1));
        EXPECT_REFUSED("negative", toBand(random.curve(3), Kind::Disk, -1));
    }

    void theGrowthHoldsWithFewerPointsThanASafeFit() {
        Random random(3);
        long points = 0, safe = 0;
        for (int trial = 0; trial < 60; ++trial) {
            const Kind kind = kinds[trial % 2];
            const Shape band = onePiece(random, kind, random.integer(6, 16));
            const double growth = std::pow(10.0, random.uniform(-5, -2));
            const Ends ends = std::array{End::free(), End::c(0), End::c(1)}[trial % 3];
            const Reduction result = reduce(band, {.degree = 3, .ends = ends, .growth = growth});
            QVERIFY(result.verdict.holds());
            QCOMPARE(degreeOf(result.shape), Extent(3));
            EXPECT_AT_MOST(-sampledRoom(band, result.shape), 2e-12);
            for (int k = 0; k <= 200; ++k)
                EXPECT_AT_MOST(exactGrowth(band, result.shape, k / 200.0), result.verdict.growth.value_or(0));
            EXPECT_AT_MOST(result.verdict.growth.value_or(1), growth);
            QVERIFY(keptEnds(band, result.shape).end.points() >= ends.end.points());
            if (kind != Kind::Disk)
                continue;
            const int most = pointCount(
                reduce(liftedOf(std::get<DiskCurve>(band)), {.degree = 3, .ends = ends, .tolerance = growth / 2.5})
                    .shape);
            EXPECT_AT_MOST(pointCount(result.shape), most);
            points += pointCount(result.shape);
            safe += most;
        }
        EXPECT_AT_MOST(static_cast<double>(points), 0.92 * static_cast<double>(safe));
    }

    void cornersAndJumpsAreNoObstacle() {
        const Spline broken{4, {2, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6}, Random(4).points(14)};
        for (const Kind kind : kinds) {
            const Shape band = Random(5).bandAlong(broken, kind);
            const Reduction result = reduce(band, {.degree = 2, .growth = 1e-3});
            QVERIFY(result.verdict.holds());
            QCOMPARE(parameterRange(result.shape), (Interval{2, 6}));
            EXPECT_AT_MOST(pointCount(result.shape), 60);
        }
    }

    void aCandidateOnAnotherRangeIsComparedByFraction() {
        Random random(5);
        for (const Kind kind : kinds) {
            const Shape band = onePiece(random, kind, 8);
            Shape candidate = reduce(band, {.degree = 3, .growth = 1e-3}).shape;
            for (double& knot : *storedKnotsOf(candidate, 0))
                knot = 7 * knot - 3;
            QVERIFY(check(band, candidate, {.growth = 1e-3}).holds());
            QVERIFY(check(band, candidate, {.growth = 1e-4}).growthMet == false);
        }
    }

    void aLooseGrowthGivesOnePieceAndALowDegreeIsThinnedOut() {
        const Shape disks = example("disk-tightest");
        const Shape piece = reduce(disks, {.degree = 5, .growth = 5}).shape;
        QCOMPARE(pointCount(piece), 6);
        QCOMPARE(basisOf(piece)->family, Family::WangBezier);
        const Shape fine = reduce(disks, {.degree = 3, .growth = 1e-3}).shape;
        EXPECT_AT_MOST(pointCount(reduce(fine, {.degree = 3, .growth = 0.5}).shape), pointCount(fine) / 2.0);
        QVERIFY(reduce(fine, {.degree = 3, .growth = 1e-6}).unchanged);
        QVERIFY(reduce(fine, {.degree = 3}).unchanged);
    }

    void sizeAndPlaceDoNotChangeTheCount() {
        const Shape band = Random(6).interval(9);
        const int points = pointCount(reduce(band, {.degree = 3, .growth = 1e-4}).shape);
        for (const auto& [scale, away] : {std::pair(1e-80, 0.0), {1e9, 0.0}, {1.0, 1e5}}) {
            const Shape other =
                transformed(band, Affine::moving({away, away}) * Affine::scaling({scale, scale, scale}));
            const Reduction result = reduce(other, {.degree = 3, .growth = 1e-4 * scale});
            QVERIFY(result.verdict.holds());
            EXPECT_NEAR(pointCount(result.shape), points, 1);
        }
    }

    void aCountOfPointsGivesTheThinnestOnItsKnots() {
        Random random(7);
        for (const Kind kind : kinds) {
            const Shape band = onePiece(random, kind, 11);
            double before = HUGE_VAL;
            for (const int points : {4, 7, 12, 20}) {
                const Reduction fitted = reduce(band, {.degree = 3, .points = points}),
                                even = reduce(band, {.degree = 3, .points = points, .knots = KnotPlacement::Uniform});
                QCOMPARE(pointCount(fitted.shape), points);
                QVERIFY(fitted.verdict.holds() && even.verdict.holds());
                EXPECT_AT_MOST(fitted.tightness.value_or(Tightness{0, 1}).gap, Tightness::promisedGap);
                EXPECT_AT_MOST(meanThickness(fitted.shape), meanThickness(even.shape));
                EXPECT_AT_MOST(meanThickness(fitted.shape), std::exchange(before, meanThickness(fitted.shape)));
            }
        }
    }

    void bothSolversAgreeOnOneSpan() {
        Random random(8);
        for (const Kind kind : kinds) {
            Shape piece = onePiece(random, kind, 9);
            *basisOf(piece) = {};
            Shape withKnots = piece;
            auto* disks = std::get_if<DiskCurve>(&withKnots);
            (disks ? disks->knots : std::get<IntervalCurve>(withKnots).knots) = toSpline(piece).knots;
            const double added = meanThickness(reduce(piece, {.degree = 5}).shape) - meanThickness(piece);
            EXPECT_NEAR(meanThickness(reduce(withKnots, {.degree = 5}).shape) - meanThickness(piece), added,
                        0.01 * added);
        }
    }

    void unsuitableRequestsAreRefused() {
        Random random(9);
        const Shape pieces = random.bandAlong(random.spline(5, 9), Kind::Disk);
        EXPECT_REFUSED("needs a degree", reduce(pieces, {.tolerance = 1, .growth = 1}));
        EXPECT_REFUSED("must be positive", reduce(pieces, {.degree = 3, .growth = 0}));
        EXPECT_REFUSED("below the limit", reduce(pieces, {.degree = 3, .growth = 1e-15}));
        EXPECT_REFUSED("give a tolerance instead", reduce(random.curve(5), {.degree = 3, .growth = 1}));
        EXPECT_REFUSED("fix more control points", reduce(pieces, {.degree = 1, .ends = End::c(2), .growth = 0.01}));
        EXPECT_REFUSED("in one piece", reduce(pieces, {.degree = 3, .method = Method::Chebyshev}));
        QVERIFY(reduce(random.disk(9), {.degree = 3, .method = Method::Chebyshev, .growth = 1e-6}).verdict.growthMet ==
                false);
    }
};

BALLPOINT_TEST(BandPiecesTest)
#include "band_pieces_test.moc"
