// Borders stay shared and outlines stay apart, judged on samples of the file as it is written.

#include "core/base/direction.h"
#include "core/base/text.h"
#include "core/job.h"
#include "core/job/network_memory.h"
#include "core/job/summary.h"
#include "core/path/subpath.h"
#include "core/shape/evaluator.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using Line = std::vector<Point>;

void addRowForEachKind() {
    QTest::addColumn<PathKinds>("kinds");
    for (const PathKinds kinds :
         {PathKinds::Lines, PathKinds::Arcs, PathKinds::Quadratics, PathKinds::Cubics, PathKinds::CubicsAndArcs})
        QTest::newRow(std::string(nameOf(kinds)).c_str()) << kinds;
}

std::string dataOf(const Line& line, int decimals = 4) {
    std::string data;
    for (const Point point : line)
        data += (data.empty() ? "M" : "L") + exactText(roundedTo(decimals, point.x)) + ' ' +
                exactText(roundedTo(decimals, point.y));
    return data;
}

std::string ringElement(const Line& ring, int decimals = 4) {
    return "<path d='" + dataOf(ring, decimals) + "Z'/>";
}

/// A sum of waves that is about `size` high.
std::function<double(double)> ripple(Random& random, double size, int waves = 12) {
    return [size, heights = random.numbers(waves, -1, 1), phases = random.numbers(waves, 0, fullTurn)](double t) {
        double sum = 0;
        for (int k = 0; k < count(heights); ++k)
            sum += size * heights[k] / (k + 2) * std::cos((k + 2) * t + phases[k]);
        return sum;
    };
}

/// From (50, 10) to (50, 90).
Line windingBorder(Random& random) {
    const auto aside = ripple(random, 8);
    Line border;
    for (int k = 0; k <= 120; ++k)
        border.push_back({50 + std::sin(k * fullTurn / 240) * aside(k / 40.0), 10 + k / 1.5});
    return border;
}

/// The area to the left (10) or the right (90) of such a border.
Line beside(Line border, double x) {
    border.insert(border.end(), {{x, 90}, {x, 10}});
    return border;
}

Line roundLine(Point centre, const std::function<double(double)>& radius, int points) {
    Line ring;
    for (int k = 0; k < points; ++k)
        ring.push_back(centre + radius(k * fullTurn / points) * turnOf(k * fullTurn / points));
    return ring;
}

std::vector<Line> linesIn(const std::string& bytes, int steps = 24) {
    return mapped(readDrawing(bytes).drawing.entries,
                  [=](const Entry& own) { return polylineOf(own.shape, degreeOf(own.shape).u == 1 ? 1 : steps); });
}

/// How far the part of the first line between y = -11 and -89, off the frame, lies from the second.
double partingOf(const Line& one, const Line& other) {
    double furthest = -1;
    for (const Point point : one)
        if (point.y < -11 && point.y > -89 && std::abs(point.x - 50) < 35)
            furthest = std::max(furthest, distanceTo(other, point));
    return furthest < 0 ? HUGE_VAL : furthest;
}

bool linesCross(const Line& one, const Line& other) {
    const auto sideOf = [](Point from, Point to, Point point) { return cross(to - from, point - from).z > 0; };
    for (int i = 1; i < count(one); ++i)
        for (int j = 1; j < count(other); ++j)
            if (sideOf(one[i - 1], one[i], other[j - 1]) != sideOf(one[i - 1], one[i], other[j]) &&
                sideOf(other[j - 1], other[j], one[i - 1]) != sideOf(other[j - 1], other[j], one[i]))
                return true;
    return false;
}

bool surrounds(const Line& ring, Point point) {
    double turning = 0;
    for (int k = 1; k < count(ring); ++k)
        turning += angleBetween(ring[k - 1] - point, ring[k] - point);
    return std::abs(turning) > fullTurn / 2;
}

/// Throws what is wrong with it, if it is not proven or is not what it says.
Delivery provenInPlace(const std::string& bytes, const ReduceOptions& options) {
    Delivery delivery = reducedInPlace(bytes, options);
    if (summarise(delivery.results).failed > 0 || delivery.isAmiss())
        throw InvalidInput("it is not proven");
    if (const std::string mismatch = mismatchIn(delivery, readDrawing(bytes).drawing); !mismatch.empty())
        throw InvalidInput(mismatch);
    return delivery;
}

double partingIn(const std::string& body, const ReduceOptions& options, int steps = 24) {
    const auto lines = linesIn(provenInPlace(svgWith(body), options).bytes, steps);
    return std::max(partingOf(lines.at(0), lines.at(1)), partingOf(lines.at(1), lines.at(0)));
}

std::string polylineEntity(const Line& ring) {
    std::string groups = "0 LWPOLYLINE 8 Cut 90 " + std::to_string(ring.size()) + " 70 1 ";
    for (const Point point : ring)
        groups += "10 " + exactText(point.x) + " 20 " + exactText(-point.y) + ' ';
    return groups;
}

} // namespace

class NetworkTest : public QObject {
    Q_OBJECT

private slots:
    void aBorderHasOneResultHoweverItsSidesAreWritten_data() { addRowForEachKind(); }
    void aBorderHasOneResultHoweverItsSidesAreWritten() {
        QFETCH(PathKinds, kinds);
        const ReduceOptions options{.tolerance = 0.4, .to = kinds};
        Tally tally;
        for (int seed = 0; seed < 3; ++seed) {
            Random random(seed);
            const Line border = windingBorder(random);
            Line backwards = beside(border, 90), finer;
            std::ranges::reverse(backwards);
            std::ranges::rotate(backwards, backwards.begin() + random.integer(5, 100));
            for (int k = 1; k < count(border); ++k)
                finer.insert(finer.end(),
                             {border[k - 1], border[k - 1] + random.uniform() * (border[k] - border[k - 1])});
            finer.push_back(border.back());
            const Line moved = mapped(beside(border, 90), [](Point point) { return point / 2 - Point{3.3, 1}; });
            for (const std::string& other :
                 {ringElement(backwards), ringElement(beside(finer, 90)), ringElement(beside(border, 90), 2),
                  "<g transform='scale(2) translate(3.3 1)'>" + ringElement(moved, 6) + "</g>"})
                tally.add(seed, [&] { return partingIn(ringElement(beside(border, 10)) + other, options) < 2e-4; });
        }
        EXPECT_ALL(tally);
    }

    void sidesThatDriftApartAreOneBorder_data() { addRowForEachKind(); }
    void sidesThatDriftApartAreOneBorder() {
        QFETCH(PathKinds, kinds);
        Tally tally;
        for (int seed = 0; seed < 3; ++seed) {
            Random random(seed);
            const Line border = windingBorder(random);
            // As when each step is rounded: by the end it has strayed by a fifth of the tolerance.
            Line drifted = border;
            for (int k = 0; k < count(border); ++k)
                drifted[k] = border[k] + 0.08 * k / count(border) * turnOf(seed + k / 50.0);
            const std::string body = ringElement(beside(border, 10)) + ringElement(beside(drifted, 90));
            tally.add(seed, [&] { return partingIn(body, {.tolerance = 0.4, .to = kinds}) < 2e-4; });
        }
        EXPECT_ALL(tally);
    }

    void aCoastBesideALooseBorderCrossesNothing() {
        Tally tally;
        for (int seed = 0; seed < 10; ++seed) {
            Random random(seed);
            const auto shifted = [](const Line& line, double by) {
                return mapped(line, [=](Point point) { return point + Point{by, 0}; });
            };
            // The second has a border with the first along x = 10, and its coast runs close to the third.
            const Line coast = windingBorder(random);
            const auto lines = linesIn(
                provenInPlace(svgWith(ringElement({{1, 10}, {9.96, 10}, {9.96, 90}, {1, 90}}) +
                                      ringElement(beside(coast, 10)) + ringElement(beside(shifted(coast, 0.15), 90))),
                              {.tolerance = 1, .to = PathKinds::Lines})
                    .bytes);
            tally.add(seed, [&] { return !linesCross(lines[1], lines[2]); });
        }
        EXPECT_ALL(tally);
    }

    void eachAloneTheSameBorderParts() {
        Random random(0);
        const Line border = windingBorder(random);
        Line backwards = beside(border, 90);
        std::ranges::reverse(backwards);
        const std::string body = ringElement(beside(border, 10)) + ringElement(backwards);
        QVERIFY(partingIn(body, {.tolerance = 0.4, .to = PathKinds::Lines, .linking = Linking::Independent}) > 0.1);
    }

    void curvesAndArcsThatAreCutDifferentlyHaveOneResult_data() { addRowForEachKind(); }
    void curvesAndArcsThatAreCutDifferentlyHaveOneResult() {
        QFETCH(PathKinds, kinds);
        // Samples of one curve that is cut in two ways lie this far from each other's chords.
        constexpr int steps = 400;
        constexpr double sampling = 1e-3;
        EXPECT_AT_MOST(partingIn("<path d='M10 10H50C90 30 15 60 50 90H10Z'/>"
                                 "<path d='M90 10V90H50C32.5 75 42.5 60 51.875 46.25 61.25 32.5 70 20 50 10Z'/>",
                                 {.tolerance = 0.5, .to = kinds}, steps),
                       sampling);
        EXPECT_AT_MOST(partingIn("<path d='M10 10H50A50 50 0 0 1 50 90H10Z'/>"
                                 "<path d='M90 10V90H50A50 50 0 0 0 68 36 50 50 0 0 0 50 10Z'/>",
                                 {.tolerance = 0.5, .to = kinds}, steps),
                       sampling);
    }

    void aBorderIsSharedInDxfAndWithinABlock() {
        Random random(1);
        const Line border = windingBorder(random);
        Line backwards = beside(border, 90);
        std::ranges::reverse(backwards);
        const std::string both = polylineEntity(beside(border, 10)) + polylineEntity(backwards);
        const std::string inserts = "0 INSERT 2 B 10 0 20 0 0 INSERT 2 B 10 200 20 0 ";
        for (const std::string& file :
             {dxfWith(both), dxfWith(inserts, "0 BLOCK 2 B 10 0 20 0 " + both + "0 ENDBLK ")}) {
            const Delivery delivery = provenInPlace(dxfText(file), {.tolerance = 0.4, .to = PathKinds::Arcs});
            const auto lines = linesIn(delivery.bytes);
            EXPECT_AT_MOST(partingOf(lines.at(0), lines.at(1)), 1e-6);
            QCOMPARE(delivery.network.value().shared, 1);
        }
    }

    void splinesOfAnyDegreeAndWeightsShareToo() {
        Random random(2);
        Spline forwards = random.nurbs(5, 9);
        for (int k = 0; k < count(forwards.points); ++k)
            forwards.points[k] = Point{40 + 20 * forwards.points[k].x, -10.0 - 10 * k};
        Spline backwards = forwards;
        std::ranges::reverse(backwards.points);
        std::ranges::reverse(backwards.weights);
        std::ranges::transform(forwards.knots, backwards.knots.rbegin(), [](double knot) { return 1 - knot; });
        const ReducedFile file = DrawingFile({{"one", forwards}, {"other", backwards}})
                                     .reduce({.reduction = {{.tolerance = 0.2, .to = PathKinds::Arcs}}});
        QVERIFY(file.holds);
        QCOMPARE(file.network.value().shared, 1);
        QCOMPARE(std::get<Path>(file.shapes[0].reduction.shape).points,
                 reversed(std::get<Path>(file.shapes[1].reduction.shape)).points);
    }

    void aLineThatEndsOnAnotherStillDoes_data() { addRowForEachKind(); }
    void aLineThatEndsOnAnotherStillDoes() {
        QFETCH(PathKinds, kinds);
        Random random(3);
        const Line border = windingBorder(random);
        const Point end = 0.5 * (border[40] + border[41]);
        const auto lines = linesIn(provenInPlace(svgWith("<path d='" + dataOf(border) + "'/><path d='" +
                                                         dataOf({{5, 5}, {9, 20}, end}, 5) + "'/>"),
                                                 {.tolerance = 1, .to = kinds})
                                       .bytes);
        EXPECT_AT_MOST(distanceTo(lines[0], lines[1].back()), 2e-4);
    }

    void aStraightSideGetsNoNodeWhereAnotherEndsOnIt() {
        // Its loop starts within the curve, and the stroke ends on its foot.
        const std::string file = svgWith("<path d='M50 10C70 10 80 40 80 60H20C20 40 30 10 50 10Z'/>"
                                         "<path fill='none' stroke='red' d='M40 60C40 70 50 80 60 80'/>");
        const Path path =
            std::get<Path>(readDrawing(provenInPlace(file, {.tolerance = 0.1, .to = PathKinds::Lines}).bytes)
                               .drawing.entries[0]
                               .shape);
        QCOMPARE(std::ranges::count(path.points, PlanePoint{40, -60}), 0);
        QCOMPARE(std::ranges::count(std::span(path.points).subspan(1), -60, &PlanePoint::y), 2);
    }

    void whatNeedsNoFitComesBackAsItWas() {
        // Sides that other shapes end on or lie along, some of them only to within their rounding.
        const std::string file = svgWith("<rect x='10' y='10' width='80' height='20'/><circle cx='50' cy='70' r='9'/>"
                                         "<path d='M20 30.001h10v10H20zM40 30h10v10H40zM59 70h20M70 30v9'/>");
        QCOMPARE(reducedInPlace(file, {.tolerance = 0.1, .to = PathKinds::CubicsAndArcs}).bytes, file);
    }

    void aNeighbourThatMustStayKeepsTheBorderAsItIs() {
        Random random(4);
        const Line border = windingBorder(random);
        const std::string held = "<path marker-mid='url(#m)' d='" + dataOf(beside(border, 90)) + "Z'/>";
        EXPECT_AT_MOST(partingIn(ringElement(beside(border, 10)) + held, {.tolerance = 0.4, .to = PathKinds::Lines}),
                       1e-4);
    }

    void closeContoursAndNarrowInletsStayApart_data() { addRowForEachKind(); }
    void closeContoursAndNarrowInletsStayApart() {
        QFETCH(PathKinds, kinds);
        Tally together;
        int crossedAlone = 0;
        for (int seed = 0; seed < 4; ++seed) {
            Random random(seed);
            const auto hill = ripple(random, 3), step = ripple(random, 0.5);
            const auto contour = [&](int k) {
                return roundLine(
                    {50, 50}, [&](double t) { return 25 + hill(t) + k * (0.1 + std::abs(step(t))); }, 150);
            };
            Line inlet = contour(3), back = contour(4);
            inlet.resize(100);
            inlet.insert(inlet.end(), back.rend() - 100, back.rend());
            const std::string file = svgWith(ringElement(contour(1)) + ringElement(contour(2)) + ringElement(inlet));
            const auto crosses = [&](Linking linking) {
                const auto lines =
                    linesIn(provenInPlace(file, {.tolerance = 0.5, .to = kinds, .linking = linking}).bytes, 60);
                return linesCross(lines[0], lines[1]) || linesCross(lines[1], lines[2]) || crossesItself(lines[2]);
            };
            together.add(seed, [&] { return !crosses(Linking::Network); });
            crossedAlone += crosses(Linking::Independent);
        }
        EXPECT_ALL(together);
        QVERIFY(crossedAlone > 0);
    }

    void isletsStayOnTheirSideOfTheCoast_data() { addRowForEachKind(); }
    void isletsStayOnTheirSideOfTheCoast() {
        QFETCH(PathKinds, kinds);
        Random random(5);
        const auto coast = ripple(random, 2, 40);
        std::string body = ringElement(roundLine(
            {50, 50}, [&](double t) { return 30 + coast(t); }, 400));
        for (int k = 0; k < 40; ++k) {
            const double t = k * fullTurn / 40, offshore = k % 2 == 0 ? 0.25 : -0.25;
            body += ringElement(roundLine(
                Point{50, 50} + (30 + coast(t) + offshore) * turnOf(t), [](double) { return 0.03; }, 8));
        }
        const auto flipsWith = [&](Linking linking) {
            const auto lines =
                linesIn(reducedInPlace(svgWith(body), {.tolerance = 1, .to = kinds, .linking = linking}).bytes);
            int flips = 0;
            for (int k = 0; k < 40; ++k)
                flips +=
                    surrounds(lines[0], lines[k + 1].front()) == (k % 2 == 0) || linesCross(lines[0], lines[k + 1]);
            return flips;
        };
        QCOMPARE(flipsWith(Linking::Network), 0);
        QVERIFY(flipsWith(Linking::Independent) > 0);
    }

    void outlinesThatCrossAlreadyCostNothingMore() {
        const std::string file = svgWith(ringElement(roundLine(
                                             {40, 50}, [](double) { return 20; }, 200)) +
                                         ringElement(roundLine(
                                             {60, 50}, [](double) { return 21; }, 200)));
        QCOMPARE(
            reducedInPlace(file, {.tolerance = 0.2, .to = PathKinds::Arcs}).bytes,
            reducedInPlace(file, {.tolerance = 0.2, .to = PathKinds::Arcs, .linking = Linking::Independent}).bytes);
    }

    void keepingApartComesToAnEnd() {
        const auto holds = [](const std::string& body, PathKinds kinds, double tolerance) {
            const Delivery delivery = reducedInPlace(svgWith(body), {.tolerance = tolerance, .to = kinds});
            return std::ranges::all_of(delivery.results, &ShapeResult::holds);
        };
        // A line of its result stands for a single point of the original.
        QVERIFY(holds("<path fill='none' stroke='red' stroke-width='3' d='M-.7 1C-26.8 6.9-25.5 8.2-24.9 7.7"
                      "C-21.6 4.2-21.2 3.8-21.3 4.1C-21.5 4.3-22.5 5.8-22.8 6.1C-23.1 6.3-23 5.4-23 5.6"
                      "C-23 5.9-22.7 7.4-22.6 7.6C-22.6 7.8-22.2 7.2-22.6 7C-25.1 6.4-25.1 6.2-25.2 6.3"
                      "C-23 9.3-23.1 9.5-23.4 9.9'/>",
                      PathKinds::Lines, 1.89));
        // A curve of no size lies just on the point by which the other's side is tested.
        QVERIFY(holds("<path d='M-21 27C25 19 24 19 24 19'/><path d='M-20 26C24 17 24 18 24 18C25 19 25 19 24 19"
                      "C24 19 24 19 24 18C23 18 23 18 23 18C22 18 22 18 22 18'/>",
                      PathKinds::CubicsAndArcs, 0.171));
    }

    void tooFewDigitsToKeepOutlinesApartAreAFailure() {
        const auto ring = [](double radius) {
            return ringElement(roundLine(
                {50, 50}, [=](double) { return radius; }, 90));
        };
        const ReducedFile file = DrawingFile::fromBytes(svgWith(ring(30) + ring(30.2)))
                                     .reduce({.reduction = {{.tolerance = 2, .to = PathKinds::Lines}}, .digits = 0});
        QVERIFY(!file.holds);
        QVERIFY(!file.network.value().clashes.empty());
    }

    void copiesAreFittedOnceAndATangleIsOwnedUpTo() {
        Random random(6);
        std::string copies, tangle;
        for (int k = 0; k < 150; ++k) {
            copies += ringElement(roundLine(
                {50, 50}, [](double) { return 20; }, 60));
            const auto aside = ripple(random, 4);
            tangle += ringElement(roundLine(
                {50, 50}, [&](double t) { return 20 + aside(t); }, 150));
        }
        const ReduceOptions options{.tolerance = 1, .to = PathKinds::Lines};
        QCOMPARE(reducedInPlace(svgWith(copies), options).network, (NetworkReport{.shared = 1}));
        const Delivery tangled = reducedInPlace(svgWith(tangle), options);
        QVERIFY(tangled.network.value().tangled > 0);
        QVERIFY(2 * summarise(tangled.results).after.segments < summarise(tangled.results).before.segments);
    }

    void anEditRefitsOnlyTheEdgesThatItTouches() {
        Random random(7);
        std::string body;
        for (int k = 0; k < 6; ++k) {
            const Line border = mapped(windingBorder(random), [=](Point point) { return point + Point{100.0 * k, 0}; });
            body += ringElement(beside(border, 100 * k + 10)) + ringElement(beside(border, 100 * k + 90));
        }
        Drawing drawing = readDrawing(svgWith(body)).drawing;
        drawing.target.reduction = {.tolerance = 0.4, .to = PathKinds::Cubics};
        const JobOptions options{.destination = {Format::Svg}, .memory = std::make_shared<NetworkMemory>()};
        static_cast<void>(reduceDrawing(drawing, options));
        const long before = options.memory->made();
        std::get<Path>(drawing.entries[0].shape).points.end()[-2].x -= 1;
        const std::string remembered = deliver(drawing, "svg", options).bytes;
        // The edge that was edited, and the outline that has it.
        QCOMPARE(options.memory->made() - before, 2);
        QCOMPARE(remembered, deliver(drawing, "svg").bytes);
    }
};

BALLPOINT_TEST(NetworkTest)
#include "network_test.moc"
