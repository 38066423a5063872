// A result is the path that a designer would draw, judged on the file as it is written.

#include "core/base/direction.h"
#include "core/base/text.h"
#include "core/path/circular_arc.h"
#include "core/path/subpath.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using Ring = std::vector<Point>;

std::string polylineData(const Ring& points) {
    std::string data;
    for (const Point point : points)
        data += (data.empty() ? "M" : " ") + exactText(roundedTo(4, point.x)) + ' ' + exactText(roundedTo(4, point.y));
    return data;
}

std::string cubicsData(const Ring& controlPoints) {
    std::string data = polylineData(controlPoints);
    return data.insert(data.find(' ', data.find(' ') + 1), "C");
}

std::string filled(const Ring& ring) {
    return "<path d='" + polylineData(ring) + "Z'/>";
}

std::string stroked(const std::string& data, double width = 0.01) {
    return "<path fill='none' stroke='black' stroke-width='" + exactText(width) + "' d='" + data + "'/>";
}

std::vector<Path> pathsIn(const std::string& svg) {
    return mapped(readDrawing(svg).drawing.entries, [](const Entry& entry) { return std::get<Path>(entry.shape); });
}

std::vector<Path> redrawnAll(const std::string& body, const ReduceOptions& options) {
    const Delivery delivery = reducedInPlace(svgWith(body), options);
    if (!std::ranges::all_of(delivery.results, &ShapeResult::holds))
        throw InvalidInput("the tolerance is not met");
    return pathsIn(delivery.bytes);
}

Path redrawn(const std::string& body, PathKinds kinds, double tolerance) {
    return redrawnAll(body, {.tolerance = tolerance, .to = kinds}).at(0);
}

/// The digits that give the fewest bytes may move each point by half the tolerance, and so hide a likeness.
std::vector<Path> redrawnInFull(const std::string& body, PathKinds kinds, double tolerance) {
    Drawing drawing = readDrawing(svgWith(body)).drawing;
    drawing.target.reduction = {.tolerance = tolerance, .to = kinds};
    const auto digits = kinds == PathKinds::CubicsAndArcs ? std::optional(4) : std::nullopt;
    return pathsIn(deliver(drawing, "svg", {.destination = {.digits = digits}}).bytes);
}

long countOf(const Path& path, SegmentKind kind) {
    return std::ranges::count(path.segments, kind, &PathSegment::kind);
}

std::vector<Point> nodesTurningBy(const Path& path, double degrees) {
    std::vector<Point> nodes;
    for (const Turn& turn : turnsOf(path))
        if (turn.degrees >= degrees)
            nodes.push_back(turn.point);
    return nodes;
}

/// Those between segments. A long arc has more between its spans.
std::vector<Point> nodesOf(const Path& path) {
    std::vector<Point> nodes{inSpace(path.points.back())};
    forEachSpan(path, [&](const PathSpan& span) {
        if (span.part == 0)
            nodes.push_back(inSpace(span.points.front()));
    });
    return nodes;
}

double nearestOf(const std::vector<Point>& points, Point point) {
    return std::ranges::min(mapped(points, [=](Point own) { return length(own - point); }));
}

/// How far the images of one path's nodes and samples lie from another's.
double mismatchOf(const Path& one, const Path& other, const std::function<Point(Point)>& image) {
    const Ring line = polylineOf(other, 200), nodes = nodesOf(other);
    double largest = 0;
    for (const Point node : nodesOf(one))
        largest = std::max(largest, nearestOf(nodes, image(node)));
    for (const Point point : polylineOf(one, 5))
        largest = std::max(largest, distanceTo(line, image(point)));
    return largest;
}

Ring ringOf(int points, const std::function<double(double)>& radius) {
    Ring ring;
    for (int k = 0; k < points; ++k)
        ring.push_back(radius(fullTurn * k / points) * turnOf(fullTurn * k / points));
    return ring;
}

std::function<double(double)> lopsided(Random& random, double size) {
    return [size, heights = random.numbers(4, -0.25, 0.25), phases = random.numbers(4, 0, fullTurn)](double t) {
        double sum = 1;
        for (int k = 0; k < count(heights); ++k)
            sum += heights[k] / (k + 2) * std::cos((k + 2) * t + phases[k]);
        return size * sum;
    };
}

Ring begunAnywhere(Ring ring, Random& random) {
    std::ranges::rotate(ring, ring.begin() + random.integer(0, count(ring) - 1));
    return ring;
}

Ring roundedRectangle(Point half, double radius, int facets) {
    Ring ring;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Point outwards = turnOf(fullTurn * (quarter + 0.5) / 4);
        const Point centre{std::copysign(half.x - radius, outwards.x), std::copysign(half.y - radius, outwards.y)};
        for (int k = 0; k <= facets; ++k)
            ring.push_back(centre + radius * turnOf(fullTurn * (quarter + 1.0 * k / facets) / 4));
    }
    return ring;
}

/// As a scanner sees a polygon: in steps of a half, each smeared over a few of its neighbours, and shaken.
Ring scanned(const Ring& corners, double noise, Random& random) {
    Ring dense;
    for (int k = 0; k < count(corners); ++k) {
        const Point from = corners[k], along = corners[(k + 1) % count(corners)] - from;
        for (int step = 0, steps = ceilOf(2 * length(along)); step < steps; ++step)
            dense.push_back(from + (1.0 * step / steps) * along +
                            Point{random.uniform(-noise, noise), random.uniform(-noise, noise)});
    }
    for (int pass = 0; pass < 5; ++pass) {
        const Ring before = dense;
        for (int k = 0; k < count(dense); ++k)
            dense[k] = 0.5 * before[k] + 0.25 * (before[wrapped(k - 1, count(dense))] + before[(k + 1) % count(dense)]);
    }
    return begunAnywhere(dense, random);
}

std::vector<CircularArc> arcsOf(const Path& path) {
    std::vector<CircularArc> arcs;
    const auto spans = spansOf(path);
    for (int first = 0; first < count(spans); first = endOfSegment(spans, first))
        if (spans[first].kind == SegmentKind::Arc)
            arcs.push_back(
                circularArcOf(std::span(spans).subspan(first, endOfSegment(spans, first) - first)).value().arc);
    return arcs;
}

/// Of those joins that stand out from a round one by more than `least`, under the usual limit.
std::vector<Point> mitresOf(const Path& path, double width, double least) {
    const IndexedPath spans(path);
    std::vector<Point> tips;
    for (int node = path.isClosed ? 0 : 1; node < spans.size(); ++node) {
        const PlanePoint point = spans.at(node), in = normalised(point - spans.at(node - 1e-6)),
                         out = normalised(spans.at(node + 1e-6) - point);
        if (const double ratio = 2 / norm(in + out); ratio <= 4 && (ratio - 1) * width / 2 > least)
            tips.push_back(inSpace(point + (ratio * width / 2) * normalised(in - out)));
    }
    return tips;
}

void addRowsFor(std::initializer_list<PathKinds> all) {
    QTest::addColumn<PathKinds>("kinds");
    for (const PathKinds kinds : all)
        QTest::newRow(std::string(nameOf(kinds)).c_str()) << kinds;
}

void addRowsForAllKinds() {
    addRowsFor({PathKinds::Lines, PathKinds::Arcs, PathKinds::Quadratics, PathKinds::Cubics, PathKinds::CubicsAndArcs});
}

} // namespace

class DesignerTest : public QObject {
    Q_OBJECT

private slots:
    void aFlattenedPlateIsFourLinesAndFourArcs_data() { addRowsFor({PathKinds::Arcs, PathKinds::CubicsAndArcs}); }
    void aFlattenedPlateIsFourLinesAndFourArcs() {
        QFETCH(PathKinds, kinds);
        Tally plates;
        for (int seed = 0; seed < 40; ++seed)
            plates.add(seed, [&] {
                Random random(seed);
                // From a fillet that a corner would cover, and from a side that is too short to be a line of itself.
                const double radius = 0.12 * std::pow(30, random.uniform(0, 1));
                const Point half{radius + random.uniform(0.4, 20), radius + random.uniform(0.4, 2)};
                const Point turn = turnOf(seed % 2 * random.uniform(0, 3));
                const Ring ring = mapped(roundedRectangle(half, radius, random.integer(6, 16)),
                                         [&](Point own) { return turnedBy(turn, own); });
                const Path plate = redrawn(filled(begunAnywhere(ring, random)), kinds, 0.1);
                return plate.segments.size() == 8 && countOf(plate, SegmentKind::Line) == 4 &&
                       std::ranges::count_if(arcsOf(plate), [&](const CircularArc& arc) {
                           return std::abs(arc.radius() - radius) < 0.02;
                       }) == 4;
            });
        EXPECT_ALL(plates);
    }

    void aScanComesBackWithItsCornersAndLevelLines_data() { addRowsForAllKinds(); }
    void aScanComesBackWithItsCornersAndLevelLines() {
        QFETCH(PathKinds, kinds);
        const Ring letter{{0, 0},   {90, 0},  {90, 24}, {32, 24},  {32, 52},
                          {74, 52}, {70, 78}, {32, 78}, {32, 130}, {0, 130}};
        Tally letters;
        for (int seed = 0; seed < 10; ++seed)
            letters.add(seed, [&] {
                Random random(seed);
                const Path result = redrawn(filled(scanned(letter, 0.3, random)), kinds, 1);
                const auto& points = result.points;
                int level = 0;
                for (int k = 1; k < count(points); ++k)
                    level += std::min(std::abs(points[k].x - points[k - 1].x),
                                      std::abs(points[k].y - points[k - 1].y)) < 1e-9;
                const auto isNearANode = [&](Point corner) {
                    return nearestOf(nodesOf(result), {corner.x, -corner.y}) < 0.3;
                };
                return isPolyline(result) && result.segments.size() == letter.size() && level == 9 &&
                       std::ranges::all_of(letter, isNearANode);
            });
        EXPECT_ALL(letters);
    }

    void aTracersCurvesBecomeTheLinesThatTheyFollow() {
        // Each side is half a line and half a curve that bows into its corner.
        const Path result =
            redrawn("<path d='M50 .2L100 .4L100.2 30C100.4 55 100.2 59 99.4 59.6C98 60.3 60 60.3 50 60.2"
                    "C10 60.3 1.5 60.2.7 59.4C0 58 0 40 .1 30L.3 0Z'/>",
                    PathKinds::Cubics, 2);
        QVERIFY(isPolyline(result));
        QCOMPARE(count(result.segments), 4);
        for (int k = 0; k < 4; ++k)
            QCOMPARE(std::min(std::abs(result.points[k].x - result.points[k + 1].x),
                              std::abs(result.points[k].y - result.points[k + 1].y)) < 1e-9,
                     true);
    }

    void aJogThatTheToleranceHidesTiltsNoStem() {
        const Path result =
            redrawn("<path d='M0 0h400v1h400v80h-360v700h-80v-350h1v-350h-361z'/>", PathKinds::CubicsAndArcs, 2);
        QCOMPARE(count(result.segments), 8);
        for (int k = 0; k < 8; ++k)
            QVERIFY(result.points[k].x == result.points[k + 1].x || result.points[k].y == result.points[k + 1].y);
    }

    void aCleanSlantStays() {
        const Path result = redrawn("<path d='M0 0H20H40L40.3 50 40.6 100H.6Z'/>", PathKinds::Cubics, 1);
        QCOMPARE(count(result.segments), 4);
        EXPECT_AT_MOST(nearestOf(nodesOf(result), {40.6, -100}), 1e-9);
    }

    void aSmoothShapeGainsNoCornersAndHardlyAnyLines() {
        Tally smooth, free;
        for (int seed = 0; seed < 40; ++seed) {
            Random random(seed);
            const double noise = seed % 2 * 0.025;
            Ring ring = ringOf(600, lopsided(random, random.uniform(4, 14)));
            for (Point& point : ring)
                point += Point{random.uniform(-noise, noise), random.uniform(-noise, noise)};
            // Open and shaken, it is a freehand stroke.
            const Path result =
                redrawn(seed % 4 < 2 ? filled(ring) : stroked(polylineData({ring.begin(), ring.end() - 100})),
                        PathKinds::Cubics, 0.1);
            smooth.add(seed, [&] { return nodesTurningBy(result, 2).empty(); });
            free.add(seed, [&] { return countOf(result, SegmentKind::Line) == 0; });
        }
        EXPECT_ALL(smooth);
        EXPECT_SHARE(free, 0.9);
    }

    void aGentleArcIsNoRowOfLines() {
        Ring arc;
        for (int k = 0; k <= 12; ++k) // each facet is 80 tolerances long
            arc.push_back(800 * turnOf(0.01 * k));
        const Path result = redrawn(stroked(polylineData(arc)), PathKinds::CubicsAndArcs, 0.1);
        QCOMPARE(count(result.segments), 1);
        QCOMPARE(countOf(result, SegmentKind::Arc), 1);
    }

    void symmetryStays_data() { addRowsForAllKinds(); }
    void symmetryStays() {
        QFETCH(PathKinds, kinds);
        Tally mirrors, rotations, open;
        for (int seed = 0; seed < 8; ++seed) {
            Random random(seed);
            const Point axis = turnOf(random.uniform(0, 3));
            const auto half = lopsided(random, 30);
            // The vertices themselves are not symmetric.
            const double shift = random.uniform(0, 1);
            const Ring mirrored = mapped(ringOf(401, [&](double t) { return half(t + shift) + half(-t - shift); }),
                                         [&](Point own) { return 0.5 * turnedBy(turnedBy(axis, turnOf(shift)), own); });
            const auto image = [&](Point own) {
                return turnedBy(turnBetween(turnedBy(axis, axis), {1, 0}), {own.x, -own.y});
            };
            mirrors.add(seed, [&] {
                const Path result = redrawnInFull(filled(mirrored), kinds, 0.3).at(0);
                return mismatchOf(result, result, image) < 0.02;
            });
            const int order = 2 + seed;
            const Ring wheel =
                ringOf(701, [&](double t) { return 30 + 4 * std::cos(order * t) + std::sin(2 * order * t + 1); });
            rotations.add(seed, [&] {
                const Path result = redrawnInFull(filled(begunAnywhere(wheel, random)), kinds, 0.3).at(0);
                return mismatchOf(result, result, [&](Point own) { return turnedBy(turnOf(fullTurn / order), own); }) <
                       0.02;
            });
            Ring bow;
            for (int k = -100; k <= 100; ++k)
                bow.push_back({0.4 * k, half(k / 50.0) + half(-k / 50.0)});
            open.add(seed, [&] {
                const Path result = redrawnInFull(stroked(polylineData(bow)), kinds, 0.1).at(0);
                return mismatchOf(result, result, [](Point own) { return Point{-own.x, own.y}; }) < 0.02;
            });
        }
        EXPECT_ALL(mirrors);
        EXPECT_ALL(rotations);
        EXPECT_ALL(open);
    }

    void copiesGetCongruentResults_data() { addRowsForAllKinds(); }
    void copiesGetCongruentResults() {
        QFETCH(PathKinds, kinds);
        Tally copies;
        for (int seed = 0; seed < 8; ++seed)
            copies.add(seed, [&] {
                Random random(seed);
                const Ring model = ringOf(200, lopsided(random, 20));
                const Point turn = turnOf(random.uniform(0, fullTurn));
                const double flip = seed % 2 == 0 ? 1 : -1;
                const auto moved = [&](Point own) { return turnedBy(turn, {own.x, flip * own.y}) + Point{70.123, 5}; };
                Ring copy = begunAnywhere(mapped(model, moved), random);
                if (seed % 4 < 2)
                    std::ranges::reverse(copy);
                const auto results = redrawnInFull(filled(model) + filled(copy), kinds, 0.2);
                const auto upright = [](Point own) { return Point{own.x, -own.y}; };
                return results[0].segments.size() == results[1].segments.size() &&
                       mismatchOf(results[0], results[1], [&](Point own) { return upright(moved(upright(own))); }) <
                           0.01;
            });
        EXPECT_ALL(copies);
    }

    void anOvalHasItsNodesAtItsExtremes() {
        const Path egg = pathOf("M0-50C24-50 40-30 40 2C40 30 20 46-2 46C-26 46-38 24-38-4C-38-30-22-50 0-50Z");
        Random random(1);
        const Path result = redrawn(filled(begunAnywhere(polylineOf(egg, 40), random)), PathKinds::Cubics, 0.5);
        QCOMPARE(count(result.segments), 4);
        for (const Point node : nodesOf(egg))
            EXPECT_AT_MOST(nearestOf(nodesOf(result), {node.x, -node.y}), 0.2);
    }

    void everyExtremeGetsANode_data() { addRowsForAllKinds(); }
    void everyExtremeGetsANode() {
        QFETCH(PathKinds, kinds);
        Tally covered, level;
        for (int seed = 0; seed < 10; ++seed) {
            Random random(seed);
            // The second is one cubic already, and so gains segments.
            const std::string body = filled(ringOf(300, lopsided(random, 30))) + stroked("M100 0C60 90 220 70 150 10");
            for (const Path& result : redrawnAll(body, {.tolerance = 0.2, .to = kinds, .extremes = true})) {
                const Ring line = polylineOf(result, 100), nodes = nodesOf(result);
                for (const Point up : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
                    const auto heightOf = [&](Point own) { return dot(own, up); };
                    const Point top = std::ranges::max(nodes, {}, heightOf);
                    covered.add(seed,
                                [&] { return heightOf(std::ranges::max(line, {}, heightOf)) <= heightOf(top) + 0.2; });
                    const auto isInLine = [&](PlanePoint own) { return std::abs(heightOf(inSpace(own) - top)) < 1e-9; };
                    if (kinds == PathKinds::Cubics && result.isClosed)
                        level.add(seed, [&] { return std::ranges::count_if(result.points, isInLine) >= 3; });
                }
            }
        }
        EXPECT_ALL(covered);
        QVERIFY2(kinds != PathKinds::Cubics || level.reaches(1), qPrintable(level.report()));
        QVERIFY(refusalOf([] { validate(ReduceOptions{.degree = 3, .extremes = true}); }).contains("extremes"));
    }

    void aCleanCubicIsOnlyCutAtItsExtreme() {
        const std::string arch = "M10 90C10 0 80 0 90 70";
        for (const double tolerance : {0.01, 0.05, 0.2, 1.0}) {
            const Path result =
                redrawnAll(stroked(arch), {.tolerance = tolerance, .to = PathKinds::Cubics, .extremes = true}).at(0);
            QCOMPARE(count(result.segments), 2);
            const Ring original = polylineOf(pathsIn(svgWith(stroked(arch))).at(0), 2000);
            for (const Point point : polylineOf(result, 20))
                EXPECT_AT_MOST(distanceTo(original, point), tolerance / 20);
        }
    }

    void arcsAreNeitherTinyNorHuge_data() { addRowsFor({PathKinds::Arcs, PathKinds::CubicsAndArcs}); }
    void arcsAreNeitherTinyNorHuge() {
        QFETCH(PathKinds, kinds);
        Tally usable;
        for (int seed = 0; seed < 30; ++seed) {
            Random random(seed);
            Ring hooks{{0, 0}};
            for (int k = 0; k < 9; ++k)
                hooks.push_back(hooks.back() +
                                std::pow(10, random.uniform(-1.5, 1.5)) * turnOf(random.uniform(0, fullTurn)));
            const std::string data = polylineData(hooks);
            const std::string curves = "M0 0C" + data.substr(std::string("M0 0 ").size());
            const double bow = std::pow(10, random.uniform(-1, 1));
            // A unit of the page is half a millimetre, so 10 m are 20,000.
            for (const auto& [path, largest] : {std::pair{curves, 20'000.0},
                                                {"M0 0Q50 " + exactText(bow / 10) + " 100 0 ", 10'000},
                                                {"M0 0Q500 " + exactText(bow) + " 1000 0", 20'000}})
                usable.add(seed, [&, path = path, largest = largest] {
                    return std::ranges::all_of(
                        arcsOf(redrawn(stroked(path), kinds, 0.02)), [&](const CircularArc& arc) {
                            return arc.radius() <= largest && arc.radius() * std::abs(arc.sweep) >= 0.02;
                        });
                });
        }
        EXPECT_ALL(usable);
    }

    void mitresStay_data() { addRowsForAllKinds(); }
    void mitresStay() {
        QFETCH(PathKinds, kinds);
        constexpr double width = 8, tolerance = 0.1;
        for (const char* data : {"M20 90L35 55 50 20h.05L65 55 80 90 50 90Z", "M10 80L30 55 50 30h.03l.03.01L85 80",
                                 "M0 0C10 0 15 0 20 2C25 4 30 9 40 20C30 22 22 26 16 32C10 38 5 45 0 60"}) {
            const std::string body = stroked(data, width);
            const Path before = pathsIn(svgWith(body)).at(0), after = redrawn(body, kinds, tolerance);
            for (const auto& [one, other] : {std::pair{&before, &after}, {&after, &before}})
                for (const Point tip : mitresOf(*one, width, 2 * tolerance))
                    EXPECT_AT_MOST(nearestOf(mitresOf(*other, width, 0), tip), 2 * tolerance);
        }
    }

    void roundingKeepsAMitreNearItsLimitAndAtAJunction() {
        constexpr double width = 2, tolerance = 0.2;
        Random random(1);
        for (int k = 0; k < 40; ++k) {
            // Every other tip is a junction, whose two edges are rounded apart and so need more of a margin.
            const bool isJunction = k % 2 == 1;
            const double margin = random.uniform(isJunction ? 0.003 : 0.0002, 0.01);
            const double angle = 2 * std::asin(0.25) + (k % 4 < 2 ? margin : -margin),
                         heading = random.uniform(0, fullTurn);
            const Point tip{random.uniform(40, 41), random.uniform(40, 41)};
            const auto arm = [&](double turn, double reach) { return tip + reach * turnOf(heading + turn); };
            const Ring side{arm(-0.5, 30), arm(-0.2, 20), arm(0, 8), tip};
            Ring both = side;
            both.insert(both.end(), {arm(angle, 8), arm(angle + 0.2, 20), arm(angle + 0.5, 30)});
            const std::string body =
                stroked(cubicsData(both), width) + (isJunction ? stroked(cubicsData(side), width) : "");
            const Path before = pathsIn(svgWith(body)).at(0),
                       after = redrawn(body, PathKinds::CubicsAndArcs, tolerance);
            QCOMPARE(mitresOf(after, width, 1).size(), mitresOf(before, width, 1).size());
        }
    }

    void denseNoiseCostsNoSegments() {
        for (const int points : {3'000, 30'000}) {
            Random random(points);
            Ring wave;
            for (int k = 0; k < points; ++k) {
                const double x = 100.0 * k / points;
                wave.push_back({x + random.uniform(-0.03, 0.03), 20 * std::sin(x / 16) + random.uniform(-0.03, 0.03)});
            }
            EXPECT_AT_MOST(count(redrawn(stroked(polylineData(wave), 1), PathKinds::CubicsAndArcs, 0.1).segments), 4);
        }
    }

    void landmarksThatCoincideLeaveNoSpike() {
        const Path scribble = redrawn(
            "<path d='M-3.8 2.1C-4.6 1-4.1 1.4-4 1.3-3.3 1.1-2.7.4-2.8.4-3 .4-4.2 1.2-4.3 1.2-4.5 1.2-4 .5-3.9.4-3.8.3"
            "-3.6.5-3.5.4-3.5.4-3.4.3-3.4.3-3.4.3-3.7.3-3.7.3-3.1.4-2.7.7-2.7.8-2.7.8-3.2.7-3.3.6-2.8.2-2.9-.3-2.9-.4"
            "-2.8-.5-2.4-.2-2.4-.1-2.4 0-3.1.4-3.1.4-3.2.4-2.8-.1-2.8 0-2.8 0-3.3.7-3.1.6-2.6-1.4-2.3-2.1-2.3-2.1'/>",
            PathKinds::Quadratics, 0.16);
        forEachSpan(scribble, [](const PathSpan& span) {
            EXPECT_AT_MOST(0.1 * 0.16, norm(span.points.back() - span.points.front()));
        });
    }

    void theTipOfAHairpinMeetsTheTolerance() {
        for (const auto& [data, tolerance] : {std::pair{"M85 99C1 41 82 74 62 98", 1.0},
                                              {"M16 37C5 49 27 15 64 10", 0.5},
                                              {"M37 50C64 20 11 83 81 61", 0.3},
                                              {"M2.793 47.031C2.549 47.327 2.657 47.19 2.803 46.802", 0.004}}) {
            const ReduceOptions options{
                .tolerance = tolerance, .to = PathKinds::Quadratics, .linking = Linking::Independent};
            EXPECT_AT_MOST(count(redrawnAll(stroked(data), options).at(0).segments), 6);
        }
    }

    void curvesThatMeetAtCornersCostNoMoreThanApart() {
        const auto segmentsFor = [](const Ring& points) {
            return count(redrawnAll(stroked(cubicsData(points)), {.degree = 2, .tolerance = 0.01}).at(0).segments);
        };
        Random random(1);
        int together = 0, apart = 0;
        for (int scribble = 0; scribble < 30; ++scribble) {
            const Ring points = random.points(31);
            together += segmentsFor(points);
            for (auto first = points.begin(); first + 1 < points.end(); first += 3)
                apart += segmentsFor({first, first + 4});
        }
        EXPECT_AT_MOST(together, apart);
    }

    void aThinWallStaysEven() {
        Random random(3);
        const Ring middle = ringOf(500, lopsided(random, 35));
        std::array<Ring, 2> sides;
        for (int k = 0; k < count(middle); ++k)
            for (const int side : {0, 1})
                sides[side].push_back(middle[k] + (0.4 * side - 0.2) *
                                                      leftOf(unit(middle[(k + 1) % 500] - middle[(k + 499) % 500])));
        const auto results =
            redrawnAll(filled(sides[0]) + filled(sides[1]), {.tolerance = 0.15, .to = PathKinds::Cubics});
        const Ring outer = polylineOf(results[1], 200);
        for (const Point point : polylineOf(results[0], 20))
            EXPECT_NEAR(distanceTo(outer, point), 0.4, 0.06);
    }

    void aLooserToleranceSeldomCostsTwoSegments_data() { addRowsForAllKinds(); }
    void aLooserToleranceSeldomCostsTwoSegments() {
        QFETCH(PathKinds, kinds);
        const auto segmentsAt = [&](const Path& path, double tolerance) {
            return count(segmentsOf(reduce(path, {.tolerance = tolerance, .to = kinds}).shape));
        };
        // Loops and a hook that are as small as the tolerance.
        const Path curls = pathOf("M85 9C151 75 19 75 37 78.4c.27.27-.27.27 0 0c.33.33-.33.33 0 0c.38.38-.38.38-.18 0");
        EXPECT_AT_MOST(segmentsAt(curls, 0.5), segmentsAt(curls, 0.4) + 1);
        Tally steady;
        for (int seed = 0; seed < 20; ++seed) {
            Random random(seed);
            const Path path = flattened(letter(random), 20, 0, random);
            steady.add(seed, [&] { return segmentsAt(path, 0.5) <= segmentsAt(path, 0.4) + 1; });
        }
        EXPECT_SHARE(steady, 0.9);
    }
};

BALLPOINT_TEST(DesignerTest)
#include "designer_test.moc"
