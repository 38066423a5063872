// A result within its bound can still be one that no designer would accept. These state what must survive.

#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/grid.h"
#include "core/shape/interpolate.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/reference.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Spline polylineThrough(std::vector<Point> points) {
    return {1, bspline::uniform({0, 1}, 1, count(points)), std::move(points)};
}

/// The result, which must be proven.
Shape proven(const Shape& shape, const ReduceOptions& options) {
    Reduction result = reduce(shape, options);
    if (!result.verdict.holds())
        throw InvalidInput("the tolerance is not met");
    return std::move(result.shape);
}

bool passesThrough(const Shape& curve, const std::vector<Point>& points) {
    const auto line = polylineOf(curve, 4);
    return std::ranges::all_of(points, [&](Point point) { return distanceTo(line, point) < 1e-9; });
}

int cornerCount(const Shape& curve) {
    const Spline spline = toSpline(curve);
    return static_cast<int>(std::ranges::count(bspline::breakpoints(spline.knots, spline.degree), spline.degree,
                                               &bspline::Breakpoint::multiplicity));
}

std::vector<Point> sideOf(const Shape& surface, int direction, int side) {
    return polylineOf(isoCurve(std::get<Surface>(surface), 1 - direction, parameterRange(surface, direction).at(side)),
                      8);
}

double narrowestSpan(const Shape& shape) {
    const auto& surface = std::get<Surface>(shape);
    double narrowest = HUGE_VAL;
    for (int direction = 0; direction < 2; ++direction) {
        const auto breaks = bspline::breaks(knotsOf(surface, direction), surface.degree[direction]);
        for (int k = 1; k < count(breaks); ++k)
            narrowest = std::min(narrowest, breaks[k] - breaks[k - 1]);
    }
    return narrowest;
}

/// The same surface with v running the other way.
Surface turnedRound(Surface surface) {
    for (int i = 0; i < surface.size.u; ++i) {
        std::ranges::reverse(std::span(surface.points).subspan(i * surface.size.v, surface.size.v));
        if (!surface.weights.empty())
            std::ranges::reverse(std::span(surface.weights).subspan(i * surface.size.v, surface.size.v));
    }
    std::ranges::reverse(surface.knots[1]);
    for (double& knot : surface.knots[1])
        knot = 1 - knot;
    return surface;
}

void addDegreesAndMeasures(int lowest = 1) {
    QTest::addColumn<int>("degree");
    QTest::addColumn<Measure>("measure");
    for (int degree = lowest; degree <= 3; ++degree) {
        QTest::addRow("degree %d at equal parameters", degree) << degree << Measure::Parameter;
        QTest::addRow("degree %d by shape", degree) << degree << Measure::Shape;
    }
}

} // namespace

class StructureTest : public QObject {
    Q_OBJECT

private slots:
    void outlinesKeepTheirCornersAndDoNotDoubleBack_data() { addDegreesAndMeasures(); }
    void outlinesKeepTheirCornersAndDoNotDoubleBack() {
        QFETCH(int, degree);
        QFETCH(Measure, measure);
        Tally tally;
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            const ConvexOutline outline = convexOutline(random);
            const double tolerance = std::pow(10, random.uniform(-1.5, 0));
            tally.add(seed, [&] {
                const Shape result =
                    proven(outline.spline,
                           {.degree = degree, .tolerance = tolerance, .measure = measure, .simplify = degree == 3});
                // Doubling back adds a full turn. A fit may sway a little along a straight side.
                return passesThrough(result, outline.corners) &&
                       totalTurning(polylineOf(result)) < totalTurning(polylineOf(outline.spline)) + 90;
            });
        }
        EXPECT_ALL(tally);
    }

    void cornersAtRestSurviveAFixedDegree() {
        Tally tally;
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            const ConvexOutline outline = convexOutline(random);
            tally.add(seed, [&] {
                const Shape result = reduce(outline.spline, {.degree = 2}).shape;
                return passesThrough(result, outline.corners) && totalTurning(polylineOf(result)) < 360;
            });
        }
        EXPECT_ALL(tally);
    }

    void retractedHandlesComeBackExactly() {
        Random random(1);
        const Spline outline = convexOutline(random).spline;
        EXPECT_AT_MOST(reduce(convert(outline, {.degree = 5}), {.degree = 3}).verdict.error.max, 1e-10);
    }

    void emptyPiecesAreOrdinaryInput() {
        const Point a{0, 0}, b{1, 0};
        for (const Spline& line :
             {polylineThrough({a, b, b}), polylineThrough({a, a, a, b}), polylineThrough({a, 0.3 * b, 0.3 * b, b})})
            QCOMPARE(
                pointCount(proven(line, {.degree = 1, .tolerance = 0.01, .measure = Measure::Shape, .simplify = true})),
                2);
    }

    void thinTailsDoNotCrossThemselves_data() { addDegreesAndMeasures(); }
    void thinTailsDoNotCrossThemselves() {
        QFETCH(int, degree);
        QFETCH(Measure, measure);
        Tally tally;
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            const Spline foil = airfoil(random);
            const double tolerance = std::pow(10, random.uniform(-3, -1.7));
            tally.add(seed, [&] {
                return !crossesItself(
                    polylineOf(proven(foil, {.degree = degree, .tolerance = tolerance, .measure = measure}), 30));
            });
        }
        EXPECT_ALL(tally);
    }

    void aCuspInsideAPieceStaysOne() {
        const Curve cusp{{}, {{0, 0}, {1, 1}, {0, 1}, {1, 0}}};
        const Shape result = proven(cusp, {.degree = 2, .tolerance = 0.02});
        QVERIFY(!crossesItself(polylineOf(result)));
        EXPECT_AT_MOST(distanceTo(polylineOf(result), {0.5, 0.75}), 1e-8);
    }

    void smoothnessThatWasNotAskedForGivesWay() {
        const Curve circle{{}, {{0, 0}, {2, 0}, {1, 2}, {-1, 2}, {-2, 0}, {0, 0}}, {1, 0.2, 0.2, 0.2, 0.2, 1}};
        const Reduction loop = reduce(circle, {.degree = 3});
        EXPECT_AT_MOST(loop.verdict.error.max, 0.36);
        QVERIFY(controlPoints(loop.shape).front() == controlPoints(loop.shape).back());
    }

    void noiseIsNoCornerButACornerInNoiseIs() {
        Tally smooth, cornered;
        for (int seed = 0; seed < 30; ++seed) {
            Random random(seed);
            const auto noisy = [&](auto shape) {
                return polylineThrough(mapped(evenParameters({0, 2}, 200), [&](double x) {
                    return Point{x + random.uniform(-0.005, 0.005), shape(x) + random.uniform(-0.005, 0.005)};
                }));
            };
            const ReduceOptions options{.degree = 3, .tolerance = random.uniform(0.01, 0.05), .simplify = true};
            smooth.add(seed, [&] {
                const Shape result = proven(noisy([](double x) { return 0.4 * std::sin(3 * x); }), options);
                return cornerCount(result) == 0 && pointCount(result) <= 9;
            });
            cornered.add(seed, [&] {
                const Shape result = proven(noisy([](double x) { return std::abs(x - 1); }), options);
                return cornerCount(result) == 1 && pointCount(result) == 7 &&
                       length(controlPoints(result)[3] - Point{1, 0}) < 0.02;
            });
        }
        EXPECT_ALL(smooth);
        EXPECT_ALL(cornered);
    }

    void polesAndPlaneRimsStay() {
        Tally tally;
        for (int seed = 0; seed < 12; ++seed) {
            Random random(seed);
            const Surface solid = dome(random);
            const auto rim = sideOf(solid, 1, 1);
            const Point normal = cross(rim[8] - rim[0], rim[16] - rim[0]);
            for (const ReduceOptions& options :
                 {ReduceOptions{.degree = 3}, ReduceOptions{.degree = 2, .ends = End::free(), .polynomial = true},
                  ReduceOptions{.degree = 3, .points = Extent(8, 5)}, ReduceOptions{.degree = 3, .tolerance = 0.002},
                  ReduceOptions{.degree = 3, .tolerance = 0.002, .polynomial = true},
                  ReduceOptions{.degree = 3, .tolerance = 0.002, .polynomial = true, .matchBoundaries = true}}) {
                tally.add(seed, [&] {
                    const Shape result = proven(solid, options);
                    return length(boundsOf(sideOf(result, 1, 0)).size()) < 1e-13 &&
                           std::ranges::all_of(sideOf(result, 1, 1), [&](Point point) {
                               return std::abs(dot(point - rim[0], normal)) < 1e-12;
                           });
                });
            }
        }
        EXPECT_ALL(tally);
    }

    void aPoleStaysWhileWeightsAreSearched() {
        Random random(1);
        const Surface quarter = segment(dome(random), {0.2, 0.9}, {0, 1});
        const auto& points = controlPoints(reduce(quarter, {.degree = 2}).shape);
        QVERIFY(points[0] == points[3] && points[0] == points[6]);
    }

    void knotsKeepTheirDistance() {
        Tally tally;
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            tally.add(seed,
                      [&] { return narrowestSpan(proven(fillet(random), {.degree = 3, .tolerance = 5e-4})) > 0.02; });
        }
        EXPECT_ALL(tally);
    }

    void neighboursMeetUnderATolerance() {
        Tally tally;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const Surface whole = seed % 2 == 0 ? random.surface(5, 8) : random.rationalSurface(4, 6);
            const ReduceOptions options{.degree = random.integer(2, 3),
                                        .tolerance = std::pow(10, random.uniform(-3.5, -2)),
                                        .matchBoundaries = true};
            tally.add(seed, [&] {
                const Shape left = proven(segment(whole, {0, 0.4}, {0, 1}), options),
                            right = proven(turnedRound(segment(whole, {0.4, 1}, {0, 1})), options);
                return std::ranges::all_of(evenParameters({0, 1}, 50), [&](double v) {
                    return length(pointAt(left, 0.4, v) - pointAt(right, 0.4, 1 - v)) < 1e-12;
                });
            });
        }
        EXPECT_ALL(tally);
    }

    void aCountOfPointsRebuildsAnyShape() {
        Random random(1);
        const Spline polyline = polylineThrough(polylineOf(blob(random), 30));
        for (const int degree : {1, 3, 7}) {
            const Reduction result = reduce(polyline, {.degree = degree, .points = 24});
            QVERIFY(pointCount(result.shape) == 24 && degreeOf(result.shape) == degree);
            EXPECT_AT_MOST(result.verdict.error.max, 0.03);
        }
        QVERIFY(std::get<Surface>(reduce(random.surface(1, 20), {.degree = 3, .points = Extent(6, 5)}).shape).size ==
                Extent(6, 5));
        QVERIFY(reduce(random.bezier(3), {.degree = 3, .points = 9}).unchanged);
    }

    void aRebuildGathersItsKnotsAtASharpBend() {
        const Spline foil = interpolate(
            mapped(evenParameters({0, 2 * M_PI}, 160),
                   [](double angle) {
                       return Point{(1 + std::cos(angle)) / 2, 0.06 * std::sin(angle) * std::sin(angle / 2)};
                   }),
            Dimension::Plane);
        const auto errorWith = [&](bool thorough) {
            return reduce(foil, {.degree = 4, .points = 12, .thorough = thorough}).verdict.error.max;
        };
        EXPECT_AT_MOST(errorWith(false), 5 * errorWith(true));
    }

    void aRebuildKeepsTheCornersThatShow() {
        Random random(2);
        const Spline vee = polylineThrough(mapped(evenParameters({-1, 1}, 200), [&](double x) {
            return Point{x, std::abs(x) + random.uniform(-0.002, 0.002)};
        }));
        const Reduction result = reduce(vee, {.degree = 3, .points = 8});
        QCOMPARE(cornerCount(result.shape), 1);
        EXPECT_AT_MOST(result.verdict.error.max, 0.005);
    }
};

BALLPOINT_TEST(StructureTest)
#include "structure_test.moc"
