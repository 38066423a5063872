// More freedom is never worse.

#include "core/basis/bspline.h"
#include "core/check/assess.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/reference.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// Each kind in turn, all about 1 across but the outline, whose size `unit` then gives.
Shape curveFor(int seed, Random& random, double& unit) {
    constexpr int kinds = 5;
    unit = seed % kinds == 0 ? 100 : 1;
    switch (seed % kinds) {
    case 0: return convert(convexOutline(random).spline, {.degree = 4});
    case 1: return blob(random);
    case 2: return airfoil(random);
    case 3: return random.rational(6);
    default: return random.bezier(7);
    }
}

/// What the request makes least: the points under a tolerance, and otherwise the method's own error.
double costOf(const Shape& shape, const ReduceOptions& options) {
    const Reduction result = reduce(shape, options);
    if (!result.verdict.holds())
        throw InvalidInput("the tolerance is not met");
    if (options.tolerance)
        return pointCount(result.shape);
    return options.method == Method::Minimax ? result.verdict.error.max
                                             : averagesOf(shape, result.shape, result.verdict).l2;
}

bool isNoWorse(const Shape& shape, const ReduceOptions& freer, const ReduceOptions& stricter) {
    constexpr double proofSlack = 1.002, rounding = 1e-10;
    return costOf(shape, freer) <= proofSlack * costOf(shape, stricter) + rounding;
}

enum class Freedom { Shape, Knots, FreeEnds, GeometricEnds, Thorough };

std::pair<ReduceOptions, ReduceOptions> pairFor(Freedom freedom, const ReduceOptions& options) {
    ReduceOptions freer = options, stricter = options;
    switch (freedom) {
    case Freedom::Shape: freer.measure = Measure::Shape; break;
    case Freedom::Knots: stricter.knots = KnotPlacement::Uniform; break;
    case Freedom::FreeEnds: freer.ends = End::free(); break;
    case Freedom::GeometricEnds:
        freer.ends = End::g(1);
        stricter.ends = End::c(1);
        break;
    case Freedom::Thorough: freer.thorough = true; break;
    }
    return {freer, stricter};
}

void addFreedoms(bool withKnots) {
    QTest::addColumn<Freedom>("freedom");
    QTest::newRow("by shape") << Freedom::Shape;
    QTest::newRow("free ends") << Freedom::FreeEnds;
    QTest::newRow("G1 ends") << Freedom::GeometricEnds;
    QTest::newRow("thorough") << Freedom::Thorough;
    if (withKnots)
        QTest::newRow("fitted knots") << Freedom::Knots;
}

/// `requestFor` is told the seed, and given its generator and the size of its curve.
template <class RequestFor>
Tally tallyOf(Freedom freedom, RequestFor requestFor) {
    Tally tally;
    for (int seed = 0; seed < (freedom == Freedom::Thorough ? 15 : 60); ++seed) {
        Random random(seed);
        double unit = 1;
        const Shape shape = curveFor(seed, random, unit);
        const auto options = pairFor(freedom, requestFor(seed, random, unit));
        tally.add(seed, [&] { return isNoWorse(shape, options.first, options.second); });
    }
    return tally;
}

} // namespace

class FreedomTest : public QObject {
    Q_OBJECT

private slots:
    void underATolerance_data() { addFreedoms(false); }
    void underATolerance() {
        QFETCH(Freedom, freedom);
        const Tally tally = tallyOf(freedom, [](int, Random& random, double unit) {
            return ReduceOptions{.degree = random.integer(2, 3),
                                 .tolerance = unit * std::pow(10, random.uniform(-3.5, -2))};
        });
        EXPECT_ALL(tally);
    }

    void withACountOfPoints_data() { addFreedoms(true); }
    void withACountOfPoints() {
        QFETCH(Freedom, freedom);
        const Tally tally = tallyOf(freedom, [](int seed, Random& random, double) {
            return ReduceOptions{.degree = 3,
                                 .method = seed % 3 == 0 ? Method::Minimax : Method::LeastSquares,
                                 .points = random.integer(4, 14)};
        });
        EXPECT_ALL(tally);
    }

    void onSurfaces() {
        Tally tally;
        for (int seed = 0; seed < 8; ++seed) {
            Random random(seed);
            const Surface surface = seed % 2 == 0 ? dome(random) : random.rationalSurface(4, 6);
            for (const auto& options : {pairFor(Freedom::Knots, {.degree = 3, .points = Extent(7, 5)}),
                                        pairFor(Freedom::FreeEnds, {.degree = 3, .points = Extent(7, 5)}),
                                        pairFor(Freedom::FreeEnds, {.degree = 3, .tolerance = 0.005}),
                                        pairFor(Freedom::Thorough, {.degree = 3, .tolerance = 0.005})})
                tally.add(seed, [&] { return isNoWorse(surface, options.first, options.second); });
        }
        EXPECT_ALL(tally);
    }

    /// No search by trial can promise this, so the test states how nearly it holds.
    void aLooserToleranceSeldomNeedsMorePoints() {
        Tally atEqualParameters, byShape;
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            double unit = 1;
            const Shape shape = curveFor(seed, random, unit);
            ReduceOptions tighter{.degree = random.integer(2, 3),
                                  .tolerance = unit * std::pow(10, random.uniform(-3.5, -2))};
            for (const Measure measure : {Measure::Parameter, Measure::Shape}) {
                tighter.measure = measure;
                ReduceOptions looser = tighter;
                looser.tolerance = 1.25 * tighter.tolerance.value_or(0);
                (measure == Measure::Shape ? byShape : atEqualParameters).add(seed, [&] {
                    return isNoWorse(shape, looser, tighter);
                });
            }
        }
        EXPECT_SHARE(atEqualParameters, 0.98);
        EXPECT_SHARE(byShape, 0.93);
    }

    void aThoroughSearchFindsKnotsThatExist() {
        Tally tally;
        for (int seed = 0; seed < 10; ++seed) {
            Random random(seed);
            const double knot = random.uniform(0.15, 0.45), twice = random.uniform(0.55, 0.85);
            const Spline hidden{3, bspline::clamped({0, 1}, 3, {knot, twice, twice}), random.points(7)};
            tally.add(seed, [&] {
                const Reduction result =
                    reduce(convert(hidden, {.degree = 5}), {.degree = 3, .tolerance = 1e-4, .thorough = true});
                const Spline spline = toSpline(result.shape);
                return result.verdict.holds() && pointCount(spline) == 7 && spline.knots[5] == spline.knots[6];
            });
        }
        EXPECT_ALL(tally);
    }

    void aThoroughSearchIsTheSameEachTimeAndCanBeStopped() {
        const Shape curve = Random(1).rational(6);
        const ReduceOptions options{.degree = 3, .tolerance = 1e-3, .measure = Measure::Shape, .thorough = true};
        QVERIFY(reduce(curve, options).shape == reduce(curve, options).shape);
        const std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, static_cast<void>(reduce(curve, options, source.get_token())));
    }

    void aCandidateIsSetAgainstTheThoroughResult() {
        const Shape nurbs = example("qin-guan-nurbs");
        const Shape good = reduce(nurbs, {.degree = 3, .points = 9, .thorough = true}).shape;
        const Gap gap = assess(nurbs, good, {Ends()}).l2.value_or(Gap{.ratio = 0});
        EXPECT_NEAR(gap.ratio, 1, 1e-6);
        QVERIFY(!gap.isOptimum);
        const Shape curve = example("liu-wang");
        QVERIFY(assess(curve, reduce(curve, {.degree = 4}).shape).l2.value_or(Gap{}).isOptimum);
    }

    void checkingByShapeAcceptsWhatWasProven() {
        Tally tally;
        for (int seed = 0; seed < 100; ++seed) {
            Random random(seed);
            double unit = 1;
            const Shape shape = curveFor(seed, random, unit);
            const double tolerance = unit * std::pow(10, random.uniform(-4, -1.5));
            tally.add(seed, [&] {
                const Reduction result =
                    reduce(shape, {.degree = random.integer(1, 3), .tolerance = tolerance, .measure = Measure::Shape});
                return check(shape, result.shape, {tolerance, Measure::Shape}).holds();
            });
        }
        EXPECT_ALL(tally);
    }

    void aLoopThatCrossesItselfOrIsThinIsRecognisedFromAnyStart() {
        Tally tally;
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            // A figure of eight that starts where it crosses itself, flattened to as little as a hundred-thousandth.
            const double height = std::pow(10, random.uniform(-5, 0));
            const auto from = [&](int start, int sense) {
                constexpr int steps = 24;
                Spline loop{1, bspline::uniform({0, 1}, 1, steps + 1)};
                for (int k = 0; k <= steps; ++k) {
                    const double angle = 2 * M_PI * ((start + steps + sense * k) % steps) / steps;
                    loop.points.push_back({std::sin(angle), height * std::sin(2 * angle)});
                }
                return loop;
            };
            const Spline other = from(seed % 4 == 0 ? 12 : random.integer(1, 23), seed % 3 == 0 ? -1 : 1);
            tally.add(seed, [&] { return check(from(0, 1), other, {.measure = Measure::Shape}).error.max < 1e-8; });
        }
        EXPECT_ALL(tally);
    }
};

BALLPOINT_TEST(FreedomTest)
#include "freedom_test.moc"
