#include "core/reduce/assess.h"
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
        QVERIFY(!proveEnclosure(toDiskCurve(centre, 1e-3), toDiskCurve(centre, 0)).encloses);
        QVERIFY(!proveEnclosure(toIntervalCurve(centre, 1e-3), toIntervalCurve(centre, 0)).encloses);
        QVERIFY(proveEnclosure(toDiskCurve(centre, 1e-3), toDiskCurve(centre, 2e-3)).encloses);
        QVERIFY(reduce(centre, {.degree = 3, .tolerance = 1e-3}).verdict.holds());
    }

    void aFarPlaceExcusesNoLeak() {
        const Curve centre{{}, {{1e10, 0}, {1e10 + 1, 1}, {1e10 + 2, 0}}};
        QVERIFY(!proveEnclosure(toDiskCurve(centre, 1e-3), toDiskCurve(centre, 0)).encloses);
    }

    void arithmeticIsThatOfSets() {
        QVERIFY((-2 * Disk{{1, 2}, 3} + Disk{{1, 1}, 1} == Disk{{-1, -3}, 7}));
        QVERIFY((-1 * Box{{0, 1}, {2, 5}} + Box{{1, 1}, {2, 2}} == Box{{-1, -4}, {2, 1}}));
        const Curve curve = Random(1).curve(5);
        EXPECT_NEAR(diskAt(toDiskCurve(curve, 0.5), 0.3).radius, 0.5, 1e-15);
        EXPECT_AT_MOST(length(boxAt(toIntervalCurve(curve, 0.5), 0.3).high - exactPoint(curve, 0.3) - Point{0.5, 0.5}),
                       1e-15);
        QVERIFY(centreCurve(toDiskCurve(curve, 0.5)) == curve);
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
                band = trial % 20 == 0 ? Shape(toDiskCurve(random.curve(n), 0))
                                       : Shape(toIntervalCurve(random.curve(n), 0));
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

    void highDegreesAreNoWorseThanLowerOnes() {
        Random random(4);
        DiskCurve disk = random.disk(48);
        IntervalCurve interval = random.interval(36);
        disk.basis = interval.basis = {};
        for (const Shape& band : std::vector<Shape>{disk, interval}) {
            const Reduction high = reduce(band, {.degree = 32});
            QVERIFY(high.verdict.holds() && degreeOf(high.shape) == 32);
            const double middling = meanThickness(reduce(band, {.degree = 16}).shape);
            EXPECT_AT_MOST(meanThickness(high.shape), middling);
            QVERIFY(middling < meanThickness(reduce(band, {.degree = 12}).shape));
        }
    }

    void impossibleRequestsAreRefused() {
        EXPECT_REFUSED("make enclosure impossible", reduce(example("ismail"), {.degree = 1}));
        EXPECT_REFUSED("kharitonov is for",
                       reduce(example("disk-tightest"), {.degree = 3, .method = Method::Kharitonov}));
        EXPECT_REFUSED("both free or both C0",
                       reduce(example("disk-tightest"), {.degree = 4, .ends = End::c(1), .method = Method::Chebyshev}));
        EXPECT_REFUSED("two disk curves", check(example("disk-tightest"), example("ismail")));
    }
};

QTEST_APPLESS_MAIN(BandTest)
#include "band_test.moc"
