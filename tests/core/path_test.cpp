#include "core/base/direction.h"
#include "core/path/segment.h"
#include "core/reduce/fit.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/tally.h"

#include <numbers>

using namespace ballpoint;
using namespace ballpoint::testing;

Q_DECLARE_METATYPE(PathKinds)

namespace {

constexpr std::array allKinds{PathKinds::Lines, PathKinds::Arcs, PathKinds::Quadratics, PathKinds::Cubics,
                              PathKinds::CubicsAndArcs};
constexpr std::string_view circle = "M50 0A50 50 0 0 1-50 0 50 50 0 0 1 50 0Z";

Reduction toPath(const Shape& path, PathKinds kinds, double tolerance) {
    return reduce(path, {.tolerance = tolerance, .to = kinds});
}

/// Throws the rule that the result breaks, for a Tally to report.
bool keepsTheRules(const Shape& path, PathKinds kinds, double tolerance) {
    const Reduction result = toPath(path, kinds, tolerance);
    const std::string fault = brokenRule(path, result.shape, kinds, tolerance, result.verdict.error.max);
    if (!fault.empty())
        throw InvalidInput(fault);
    return result.verdict.holds();
}

std::string lettersOf(const Reduction& result) {
    std::string letters;
    for (const PathSegment& segment : segmentsOf(result.shape))
        letters += "LQCA"[static_cast<int>(segment.kind)];
    return letters;
}

long cornersOf(const Shape& path) {
    return std::ranges::count_if(turnsOf(path), [](const Turn& turn) { return turn.degrees > 1; });
}

Shape scaled(const Shape& shape, double factor) {
    return transformed(shape, Affine::scaling({factor, factor, factor}));
}

/// Points on a small grid, so that they often coincide or lie in line.
Shape scribble(Random& random) {
    const auto point = [&] {
        const Point onGrid{20.0 * random.integer(0, 3), 20.0 * random.integer(0, 3)};
        return onGrid + (random.chance(0.2) ? Point{random.uniform(-0.3, 0.3), random.uniform(-0.3, 0.3)} : Point{});
    };
    Outline outline(point());
    for (int left = random.integer(1, 6); left > 0; --left) {
        const Point first = point(), second = point(), end = point();
        if (random.chance(0.3))
            outline.lineTo(end);
        else if (random.chance(0.4))
            outline.quadraticTo(first, end, random.chance(0.5) ? 1 : random.uniform(0.1, 0.9));
        else
            outline.cubicTo(first, second, end);
    }
    if (random.chance(0.5))
        outline.lineTo(outline.start());
    return outline.finished();
}

void addKindRows() {
    QTest::addColumn<PathKinds>("kinds");
    for (const PathKinds kinds : allKinds)
        QTest::newRow(std::string(nameOf(kinds)).c_str()) << kinds;
}

} // namespace

class PathTest : public QObject {
    Q_OBJECT

private slots:
    void outlinesKeepTheRules_data() { addKindRows(); }
    void outlinesKeepTheRules() {
        QFETCH(PathKinds, kinds);
        Tally tally;
        for (int seed = 0; seed < 25; ++seed) {
            Random random(seed);
            const Shape path = letter(random);
            const double tolerance = std::pow(10.0, random.uniform(-0.7, 0.3));
            tally.add(seed, [&] { return keepsTheRules(path, kinds, tolerance); });
            tally.add(seed, [&] { return keepsTheRules({convexOutline(random).spline}, kinds, tolerance); });
            tally.add(seed, [&] {
                return keepsTheRules(flattened(scaled(blob(random), 80), 12, 0, random), kinds, tolerance);
            });
        }
        EXPECT_ALL(tally);
    }

    void sliversDoNotCutAStraightSide() {
        Tally rules, sides;
        for (int seed = 0; seed < 50; ++seed) {
            Random random(seed);
            const double angle = random.uniform(0.1, 1.4);
            const auto printed = [&](double distance) {
                const Point exact = 1000 * distance * Point{std::cos(angle), std::sin(angle)};
                return 0.001 * Point{std::round(exact.x), std::round(exact.y)};
            };
            Outline outline(printed(0));
            for (const double distance : {60.0, 60.01, 100.0, 100.004, 100.02, 150.0})
                outline.lineTo(printed(distance));
            outline.quadraticTo({200, -50}, outline.start(), 1);
            const Shape path = outline.finished();
            rules.add(seed, [&] { return keepsTheRules(path, PathKinds::Cubics, 0.5); });
            sides.add(seed, [&] { return lettersOf(toPath(path, PathKinds::Cubics, 0.5)) == "LQ"; });
        }
        EXPECT_ALL(rules);
        EXPECT_ALL(sides);
    }

    void anyPlaneCurveIsTaken_data() { addKindRows(); }
    void anyPlaneCurveIsTaken() {
        QFETCH(PathKinds, kinds);
        Tally tally;
        for (int seed = 0; seed < 15; ++seed) {
            Random random(seed);
            for (const Shape& shape : std::vector<Shape>{Curve{{Family::SaidBall}, random.points(10)},
                                                         random.rational(5), random.nurbs(3, 9), random.spline(2, 8)})
                tally.add(seed, [&] {
                    const Reduction result = reduce(shape, {.tolerance = 1e-3, .to = kinds});
                    const auto line = polylineOf(result.shape, 30);
                    const auto isNear = [&](Point point) { return distanceTo(line, point) <= 1.2e-3; };
                    return result.verdict.holds() && (result.unchanged || kindOf(result.shape) == Kind::Path) &&
                           std::ranges::all_of(polylineOf(shape, 30), isNear);
                });
        }
        EXPECT_ALL(tally);
    }

    void knownAnswers_data() {
        QTest::addColumn<QString>("data");
        QTest::addColumn<PathKinds>("kinds");
        QTest::addColumn<double>("tolerance");
        QTest::addColumn<QString>("letters");
        using enum PathKinds;
        const char* rounded =
            "M20 0H80A10 10 0 0 1 90 10V40A10 10 0 0 1 80 50H20A10 10 0 0 1 10 40V10A10 10 0 0 1 20 0Z";
        QTest::newRow("pixel steps") << "M0 0h1v1h1v1h1v1h1v1h1v1h1v1" << Lines << 1.0 << "L";
        QTest::newRow("a cubic cut in two") << "M0 0C0 20 20 30 40 30S80 20 80 0" << Cubics << 1e-6 << "C";
        QTest::newRow("straight cubics") << "M0 0C0 0 50 0 50 0S50 50 50 50" << Quadratics << 0.1 << "LL";
        QTest::newRow("lines in line") << "M0 0H30H60Q90 0 90 30" << Cubics << 0.1 << "LQ";
        QTest::newRow("a rounded sliver in a line")
            << "M0 0l30 40 .011.02 29.989 39.98Q90 80 90 30" << Cubics << 0.5 << "LQ";
        QTest::newRow("a step that shows") << "M0 0H50V1H100Q130 1 130 30" << Cubics << 0.1 << "LLLQ";
        QTest::newRow("a seam inside a side") << "M50 0H100V100H0V0Z" << Cubics << 0.1 << "LLLL";
        QTest::newRow("a quarter circle as a cubic") << "M100 0C100 55.23 55.23 100 0 100" << Arcs << 0.05 << "A";
        QTest::newRow("a circle as cubics")
            << "M50 0C50 27.6 27.6 50 0 50S-50 27.6-50 0-27.6-50 0-50 50-27.6 50 0Z" << Arcs << 0.05 << "AA";
        QTest::newRow("arcs of one circle")
            << "M10 0A10 10 0 0 1 0 10 10 10 0 0 1-10 0 10 10 0 0 1 0-10" << Arcs << 0.01 << "A";
        QTest::newRow("a wave of half circles as cubics")
            << "M0 0c0 5.523 4.477 10 10 10s10-4.477 10-10c0-11.046 8.954-20 20-20s20 8.954 20 20c0 2.761 2.239 5 5 "
               "5s5-2.239 5-5c0-5.523 4.477-10 10-10"
            << Arcs << 0.02 << "AAAA";
        QTest::newRow("arcs stay") << rounded << CubicsAndArcs << 0.01 << "LALALALA";
        QTest::newRow("arcs go") << rounded << Cubics << 0.01 << "LCLCLCLC";
        QTest::newRow("an ellipse stays")
            << "M0 0A40 10 0 0 1 80 0 80 0 0 0 1 80 30C80 40 75 45 70 45S60 40 60 30" << CubicsAndArcs << 2.0 << "AC";
        QTest::newRow("a slight corner between long lines") << "M0 0H100L200 17" << Arcs << 0.1 << "LL";
        QTest::newRow("a retraced line") << "M0 0H50H20H20" << Arcs << 0.1 << "LL";
        QTest::newRow("a cubic that retraces") << "M0 0C90 0 90 0 10 0" << Lines << 0.1 << "LL";
        QTest::newRow("a dot") << "M5 5C5 5 5 5 5 5" << Lines << 0.1 << "L";
    }
    void knownAnswers() {
        QFETCH(QString, data);
        QFETCH(PathKinds, kinds);
        QFETCH(double, tolerance);
        QFETCH(QString, letters);
        const Reduction result = toPath(pathOf(data.toStdString()), kinds, tolerance);
        QVERIFY(result.verdict.holds());
        QCOMPARE(lettersOf(result), letters.toStdString());
    }

    void aCircleTakesTheFewestLinesThatGeometryAllows() {
        for (const double tolerance : {0.3, 0.05, 0.004}) {
            // The vertices lie a tolerance outside, and the sides touch a tolerance inside.
            const double least = std::numbers::pi / std::acos((50 - tolerance) / (50 + tolerance));
            const int lines = count(segmentsOf(toPath(pathOf(circle), PathKinds::Lines, tolerance).shape));
            QVERIFY(lines >= least);
            EXPECT_AT_MOST(lines, 1.03 * least + 1);
        }
    }

    void linesFollowAPolylineThatDoublesBack() {
        Tally tally;
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            Outline walk;
            for (int k = 0; k < 150; ++k)
                walk.lineTo(walk.current() + Point{random.uniform(-1, 1.3), random.uniform(-0.4, 0.4)});
            if (random.chance(0.5))
                walk.lineTo(walk.start());
            const Shape path = walk.finished();
            const Reduction result = toPath(path, PathKinds::Lines, 0.8);
            // The general proof knows nothing of the one for polylines.
            const Bound other = maxPairedDistance(path, result.shape, result.verdict.pairing);
            tally.add(seed, [&] {
                return result.verdict.holds() && !result.unchanged && other.max <= 0.8 &&
                       distanceAsDrawn(path, result.shape) <= result.verdict.error.max;
            });
        }
        EXPECT_ALL(tally);
    }

    void noiseIsNoCornerAndCostsLittle() {
        Tally smooth, few;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const Shape clean = scaled(blob(random), 150);
            const Reduction result = toPath(flattened(clean, 30, 0.4, random), PathKinds::Cubics, 1.5);
            smooth.add(seed, [&] { return result.verdict.holds() && cornersOf(result.shape) == 0; });
            few.add(seed, [&] {
                return count(segmentsOf(result.shape)) <=
                       count(segmentsOf(toPath({clean}, PathKinds::Cubics, 1).shape)) + 2;
            });
        }
        EXPECT_SHARE(smooth, 0.9);
        EXPECT_ALL(few);
    }

    void aNoisySquareKeepsItsCornersAtTheSeamToo() {
        Random random(1);
        const Shape square = flattened(pathOf("M0 0H100V100H0Z"), 60, 0.3, random);
        const Reduction result = toPath(square, PathKinds::Cubics, 1);
        QCOMPARE(count(segmentsOf(result.shape)), 4);
        QCOMPARE(cornersOf(result.shape), 4);
    }

    void cuspsLoopsAndHooksAreOrdinaryInput_data() { addKindRows(); }
    void cuspsLoopsAndHooksAreOrdinaryInput() {
        QFETCH(PathKinds, kinds);
        for (const char* data : {"M0 0C100 100 0 100 100 0", "M0 0C150 100-50 100 100 0", "M0 0C90 60-90 60 0 0",
                                 "M0 0Q50 0 0 0", "M0 0C0 0 0 0 0 0L9 9 9 9", "M100 80l.2-.1S80 0 20 40 20 60 100 80",
                                 "M0 0h.01v.01h-.01z", "M0 0C300 .004 600 .004 900 0"}) {
            const Reduction result = toPath(pathOf(data), kinds, 0.1);
            QVERIFY2(result.verdict.holds(), data);
            QVERIFY2(segmentsOf(result.shape).size() < 40, data);
        }
    }

    void scribblesAreProvenAtAnyTolerance_data() { addKindRows(); }
    void scribblesAreProvenAtAnyTolerance() {
        QFETCH(PathKinds, kinds);
        Tally tally;
        for (int seed = 0; seed < 400; ++seed) {
            Random random(seed);
            const Shape path = scribble(random);
            tally.add(seed,
                      [&] { return toPath(path, kinds, std::pow(10.0, random.uniform(-2.5, 2))).verdict.holds(); });
        }
        EXPECT_ALL(tally);
    }

    void aSmallLoopDoesNotCollapse() {
        QVERIFY(segmentsOf(toPath(pathOf(circle), PathKinds::Lines, 1000).shape).size() >= 3);
    }

    void aStripeThinnerThanTheToleranceStaysAStripe() {
        QCOMPARE(lettersOf(toPath(pathOf("M0 0L40 30 80 60l-.6.8L-.6.8Z"), PathKinds::Cubics, 3)), "LLLL");
    }

    void aSeamThatMustStayIsSmooth() {
        const Shape path = pathOf(circle);
        const Reduction result =
            fitTo(path, {ToPath{{PathKinds::Quadratics}, 0.1}, {0.1}, {}, Seam::Stays}, {}).reduction();
        QVERIFY(controlPoints(result.shape).front() == (Point{50, 0}));
        QCOMPARE(cornersOf(result.shape), 0);
    }

    void aJumpStaysAJump() {
        const Spline twoParts{2, {0, 0, 0, 1, 1, 1, 2, 2, 2}, {{0, 0}, {1, 1}, {2, 0}, {5, 0}, {6, 1}, {7, 0}}};
        const Reduction result = reduce(twoParts, {.tolerance = 0.01, .to = PathKinds::Arcs});
        QVERIFY(result.verdict.holds());
        QVERIFY(std::ranges::none_of(polylineOf(result.shape), [](Point point) { return point.x > 2 && point.x < 5; }));
    }

    void sizeAndPlaceDoNotMatter() {
        Random random(3);
        const Shape shape = letter(random);
        const int usual = count(segmentsOf(reduce(shape, {.tolerance = 0.1, .to = PathKinds::Arcs}).shape));
        const Affine tilt{{{{0.6, 0, 0.8}, {0, 1, 0}, {-0.8, 0, 0.6}}}, {5, 6, 7}};
        for (const auto& [map, factor] : {std::pair{Affine::scaling({1e-100, 1e-100, 1}), 1e-100},
                                          {Affine::scaling({1e9, 1e9, 1}), 1e9},
                                          {Affine::moving({1e8, -1e8}), 1.0},
                                          {tilt, 1.0}}) {
            const Reduction result =
                reduce(transformed(shape, map), {.tolerance = 0.1 * factor, .to = PathKinds::Arcs});
            QVERIFY(result.verdict.holds());
            EXPECT_NEAR(count(segmentsOf(result.shape)), usual, 2);
        }
    }

    void thoroughIsNeverWorse() {
        int quick = 0, thorough = 0;
        for (int seed = 0; seed < 10; ++seed) {
            Random random(seed);
            const Shape shape = letter(random);
            const int one = count(segmentsOf(reduce(shape, {.tolerance = 0.02, .to = PathKinds::Arcs}).shape));
            const int other =
                count(segmentsOf(reduce(shape, {.tolerance = 0.02, .thorough = true, .to = PathKinds::Arcs}).shape));
            QVERIFY(other <= one);
            quick += one;
            thorough += other;
        }
        QVERIFY(thorough < quick);
    }

    void whatIsNoPlaneCurveIsRefused() {
        Random random(1);
        const ReduceOptions options{.tolerance = 0.01, .to = PathKinds::Cubics};
        EXPECT_REFUSED("lies in no plane", reduce(random.curve(5, Dimension::Space), options));
        EXPECT_REFUSED("no thickness", reduce(random.disk(4), options));
        EXPECT_REFUSED("surface", reduce(random.surface(3, 4), options));
        EXPECT_REFUSED("a degree", reduce(random.bezier(5), {.degree = 3, .tolerance = 0.01, .to = PathKinds::Cubics}));
        EXPECT_REFUSED("needs a tolerance", reduce(random.bezier(5), {.to = PathKinds::Cubics}));
        EXPECT_REFUSED("cubics,arcs", pathKindsNamed("splines"));
    }
};

BALLPOINT_TEST(PathTest)
#include "path_test.moc"
