#include "core/check/assess.h"
#include "core/reduce/chebyshev.h"
#include "core/shape/band_curves.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

class BandTest : public QObject {
    Q_OBJECT

private slots:
    void farControlPointsExcuseNoLeak() {
        Random random(1);
        const Curve centre = std::get<Curve>(convert(random.bezier(56), {Basis{Family::WangBall}}));
        QVERIFY(largestCoordinate(centre) > 1e9); // the curve itself lies in the unit square
        QVERIFY(!proveEnclosure(toBand(centre, Kind::Disk, 1e-3), toBand(centre, Kind::Disk, 0)).encloses);
        QVERIFY(!proveEnclosure(toBand(centre, Kind::Interval, 1e-3), toBand(centre, Kind::Interval, 0)).encloses);
        QVERIFY(proveEnclosure(toBand(centre, Kind::Disk, 1e-3), toBand(centre, Kind::Disk, 2e-3)).encloses);
        QVERIFY(reduce(centre, {.degree = 3, .tolerance = 1e-3}).verdict.holds());
    }

    void aFarPlaceExcusesNoLeak() {
        const Curve centre{{}, {{1e10, 0}, {1e10 + 1, 1}, {1e10 + 2, 0}}};
        QVERIFY(!proveEnclosure(toBand(centre, Kind::Disk, 1e-3), toBand(centre, Kind::Disk, 0)).encloses);
    }

    void arithmeticIsThatOfSets() {
        QVERIFY((-2 * Disk{{1, 2}, 3} + Disk{{1, 1}, 1} == Disk{{-1, -3}, 7}));
        QVERIFY((-1 * Box{{0, 1}, {2, 5}} + Box{{1, 1}, {2, 2}} == Box{{-1, -4}, {2, 1}}));
        const Curve curve = Random(1).curve(5);
        EXPECT_NEAR(diskAt(std::get<DiskCurve>(toBand(curve, Kind::Disk, 0.5)), 0.3).radius, 0.5, 1e-15);
        EXPECT_AT_MOST(length(boxAt(std::get<IntervalCurve>(toBand(curve, Kind::Interval, 0.5)), 0.3).high -
                              exactPoint(curve, 0.3) - Point{0.5, 0.5}),
                       1e-15);
        QVERIFY(centreOf(toBand(curve, Kind::Disk, 0.5)) == Shape(curve));
    }

    void conversionKeepsTheBandOrSaysWhyNot() {
        for (const Shape& band : {example("disk-tightest"), example("ismail")}) {
            const Shape raised = convert(band, {Basis{}, 9});
            EXPECT_AT_MOST(std::max(-sampledRoom(band, raised), -sampledRoom(raised, band)), 1e-12);
        }
        const auto points = Random(2).points(5);
        EXPECT_REFUSED("negative radius", convert(DiskCurve{{}, points, {1, 0, 0, 0, 1}}, {Basis{Family::WangBall}}));
        EXPECT_REFUSED("backwards",
                       convert(IntervalCurve{{}, {{{}, {1, 1}}, {}, {}, {}, {{}, {1, 1}}}}, {Basis{Family::WangBall}}));
    }

    void meanRadiiAreTheKnownOnes_data() {
        QTest::addColumn<int>("degree");
        QTest::addColumn<double>("chebyshev");
        QTest::addColumn<double>("optimum");
        QTest::newRow("to 6") << 6 << 8.5487 << 8.2091;
        QTest::newRow("to 5") << 5 << 9.3059 << 8.3652;
        QTest::newRow("to 4") << 4 << 15.1556 << 13.1074;
        QTest::newRow("to 3") << 3 << 25.5604 << 15.7283;
    }

    void meanRadiiAreTheKnownOnes() {
        QFETCH(int, degree);
        QFETCH(double, chebyshev);
        QFETCH(double, optimum);
        const Shape disk = example("disk-tightest");
        const auto mean = [&](Method method) {
            return meanThickness(reduce(disk, {.degree = degree, .ends = End::free(), .method = method}).shape);
        };
        EXPECT_NEAR(mean(Method::Chebyshev), chebyshev, 1e-4);
        EXPECT_NEAR(mean(Method::Tightest), optimum, 0.01 * (optimum - 8.0071));
    }

    void ismailsMethodLeaksWhereOursDoesNot() {
        const Shape curve = example("ismail");
        const Reduction leaky = reduce(curve, {.degree = 3, .method = Method::Kharitonov});
        const Enclosure enclosure = leaky.verdict.enclosure.value_or(Enclosure{true});
        QVERIFY(!leaky.verdict.holds() && !enclosure.encloses);
        EXPECT_NEAR(enclosure.margin, -0.02375, 3e-5);
        EXPECT_NEAR(exactRoom(curve, leaky.shape, enclosure.at), -0.02375, 3e-5);
        const auto widths = thicknessOf(reduce(curve, {.degree = 3, .ends = End::free()}).shape);
        EXPECT_NEAR(widths[0].mean, 0.2931, 2e-4);
        EXPECT_NEAR(widths[1].mean, 0.4778, 5e-4);
    }

    void everyResultEnclosesAndKeepsItsEnds() {
        Random random(3);
        for (int trial = 0; trial < 120; ++trial) {
            const int n = random.integer(5, trial < 110 ? 12 : 30), m = random.integer(2, n - 1);
            Shape band = random.chance(0.5) ? Shape(random.disk(n)) : Shape(random.interval(n));
            if (trial % 10 == 0)
                band = trial % 20 == 0 ? Shape(toBand(random.curve(n), Kind::Disk, 0))
                                       : Shape(toBand(random.curve(n), Kind::Interval, 0));
            const bool disk = kindOf(band) == Kind::Disk;
            const End end = disk && m > 3 && random.chance(0.3) ? End::c(1)
                            : random.chance(0.5)                ? End::c(0)
                                                                : End::free();
            const Reduction result = reduce(band, {.degree = m, .ends = end});
            QVERIFY(result.verdict.holds());
            EXPECT_AT_MOST(-sampledRoom(band, result.shape, 100), 2e-12);
            QVERIFY(keptEnds(band, result.shape).start.points() >= end.points());
            if (!disk || end.order > 0)
                continue;
            const Reduction published = reduce(band, {.degree = m, .ends = end, .method = Method::Chebyshev});
            EXPECT_AT_MOST(-sampledRoom(band, published.shape, 100), 2e-12);
            EXPECT_AT_MOST(meanThickness(result.shape) - meanThickness(band),
                           1.01 * (meanThickness(published.shape) - meanThickness(band)) + 1e-12);
        }
    }

    void theGapStaysWithinOnePercentUpToDegreeForty_data() {
        QTest::addColumn<Basis>("basis");
        QTest::newRow("Bézier") << Basis{};
        QTest::newRow("Said–Ball") << Basis{Family::SaidBall};
        QTest::newRow("Said–Bézier") << Basis{Family::SaidBezier, 5};
        QTest::newRow("Wang–Bézier") << Basis{Family::WangBezier, 4};
        QTest::newRow("Wang–Ball") << Basis{Family::WangBall};
    }

    void theGapStaysWithinOnePercentUpToDegreeForty() {
        QFETCH(Basis, basis);
        Random random(4);
        DiskCurve disk = random.disk(48);
        IntervalCurve interval = random.interval(48);
        disk.basis = interval.basis = basis;
        for (const Shape& band : std::vector<Shape>{disk, interval}) {
            double before = HUGE_VAL;
            for (const int degree : {13, 22, 31, 40}) {
                const Reduction result =
                    reduce(band, {.degree = degree, .ends = degree % 2 == 0 ? End::c(0) : End::free()});
                const Tightness tightness = result.tightness.value_or(Tightness{0, 1});
                QVERIFY(result.verdict.holds());
                EXPECT_AT_MOST(-sampledRoom(band, result.shape, 100), 2e-12);
                EXPECT_AT_MOST(tightness.gap, Tightness::promisedGap);
                EXPECT_AT_MOST(meanThickness(result.shape), before + 1e-11);
                before = meanThickness(result.shape);
            }
        }
    }

    void theGapHoldsWhereTheNormalEquationsRunOutOfDigits() {
        DiskCurve disks = Random(6).disk(59);
        disks.basis = {Family::SaidBall};
        const Reduction result = reduce(disks, {.degree = 39, .ends = {End::c(2), End::c(0)}});
        EXPECT_AT_MOST(result.tightness.value_or(Tightness{0, 1}).gap, Tightness::promisedGap);
    }

    void eachHigherDegreeIsThinnerAndNeverBelowItsBound() {
        // Widths that touch zero keep the signs of the control widths binding.
        Random random(5);
        IntervalCurve band{{}, mapped(random.points(21), [](Point low) { return Box{low, low}; })};
        for (int i = 0; i <= 20; i += 2)
            band.boxes[i].high += Point{0.08, 0.08};
        double before = HUGE_VAL;
        for (int degree = 8; degree < 20; ++degree) {
            const Reduction result = reduce(band, {.degree = degree});
            const double least = result.tightness.value_or(Tightness{HUGE_VAL}).least;
            EXPECT_AT_MOST(meanThickness(result.shape), std::exchange(before, meanThickness(result.shape)));
            EXPECT_AT_MOST(least, before);
            EXPECT_AT_MOST(before - least, 0.01 * (least - meanThickness(band)));
        }
    }

    void oneChebyshevStepHasThePapersNumbers() {
        const auto disks = std::get<DiskCurve>(example("disk-tightest"));
        const ChebyshevStep step = firstChebyshevStep(disks, End::free());
        EXPECT_NEAR(length(step.move), length(step.centreLead) / std::pow(2, 13), 1e-12);
        DiskCurve added = disks;
        added.radii = mapped(step.rises, [&](double rise) { return rise + length(step.move); });
        EXPECT_NEAR(meanThickness(disks) + meanThickness(added), 8.5487, 1e-4);
        EXPECT_NEAR(firstChebyshevStep(disks, {}).stretch, std::cos(M_PI / 14), 1e-15);
    }

    void impossibleRequestsAreRefused() {
        EXPECT_REFUSED("ends C0,free or free,C0 would do, and so would degree 2",
                       reduce(example("ismail"), {.degree = 1}));
        EXPECT_REFUSED("ends C1,C0 or C0,C1 would do",
                       reduce(example("disk-tightest"), {.degree = 2, .ends = End::c(1)}));
        EXPECT_REFUSED("make enclosure impossible", reduce(example("ismail"), {.degree = 1}));
        EXPECT_REFUSED("kharitonov is for",
                       reduce(example("disk-tightest"), {.degree = 3, .method = Method::Kharitonov}));
        EXPECT_REFUSED("both free or both C0",
                       reduce(example("disk-tightest"), {.degree = 4, .ends = End::c(1), .method = Method::Chebyshev}));
        EXPECT_REFUSED("two disk curves", check(example("disk-tightest"), example("ismail")));
    }
};

BALLPOINT_TEST(BandTest)
#include "band_test.moc"
