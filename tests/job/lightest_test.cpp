// The fewest bytes under cubics,arcs, and files with more copies than can be listed.

#include "core/base/direction.h"
#include "core/base/text.h"
#include "core/formats/svg/relative_data.h"
#include "core/formats/svg/syntax.h"
#include "core/job/summary.h"
#include "core/path/subpath.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::string lightened(const std::string& body, double tolerance) {
    const Delivery delivery = reducedInPlace(svgWith(body), {.tolerance = tolerance, .to = PathKinds::CubicsAndArcs});
    if (!std::ranges::all_of(delivery.results, &ShapeResult::holds))
        throw InvalidInput("the tolerance is not met");
    return delivery.bytes;
}

std::string elementWith(const std::string& data, const std::string& style = {}) {
    return "<path " + style + "d='" + data + "'/>";
}

/// A closed polyline of this radius, which is rough at every scale if `roughness` is not 0.
std::string island(Random& random, double radius, double roughness) {
    constexpr int vertices = 600;
    std::string data = "M";
    double drift = 0;
    for (int k = 0; k < vertices; ++k) {
        drift = 0.9 * drift + random.uniform(-roughness, roughness);
        const Point point = (radius + drift) * turnOf(fullTurn * k / vertices);
        data += exactText(roundedTo(4, 2 * point.x)) + ' ' + exactText(roundedTo(4, point.y)) + ' ';
    }
    return data + 'Z';
}

/// Subpaths of all commands, absolute and relative, with short numbers.
std::string anyCommands(Random& random) {
    const auto number = [&] { return exactText(roundedTo(2, random.uniform(-20, 20))) + ' '; };
    const auto pick = [&](int among) { return static_cast<int>(random.uniform(0, among)); };
    constexpr std::string_view letters = "LHVCSQTA";
    constexpr std::array numbers{2, 1, 1, 6, 4, 4, 2, 2};
    std::string data;
    for (int subpath = 0; subpath < 3; ++subpath) {
        data += "Mm"[pick(2)] + number() + number();
        for (int k = 0; k < 5; ++k) {
            const int kind = pick(count(letters));
            data += static_cast<char>(letters[kind] + pick(2) * ('a' - 'A'));
            data += letters[kind] == 'A' ? "9 9 0 " + std::to_string(pick(2)) + " 1 " : "";
            for (int i = 0; i < numbers[kind]; ++i)
                data += number();
        }
        data += pick(3) > 0 ? "Z" : "";
    }
    return data;
}

/// Whether they have the same control points, from any start.
bool haveOnePolygon(const Path& one, const Path& other) {
    const auto isInOther = [&](PlanePoint point) {
        return std::ranges::any_of(other.points, [&](PlanePoint own) { return norm(own - point) < 1e-6; });
    };
    return one.points.size() == other.points.size() && std::ranges::all_of(one.points, isInOther);
}

} // namespace

class LightestTest : public QObject {
    Q_OBJECT

private slots:
    void segmentsThatStayAreRounded() {
        QCOMPARE(lightened(elementWith("M 1.0012345 1.0023456 L 9.1234567 1.0023456 L 5.4321 8.7654321 Z"), 0.02),
                 svgWith(elementWith("m1 1h8.12l-3.69 7.77z")));
    }

    void whatSavesNothingKeepsItsBytes() {
        const std::string body = elementWith("M4 3a1 1 0 0 1 1-1h6v3H4zm1 9h6V9z");
        QCOMPARE(lightened(body, 0.02), svgWith(body));
    }

    void segmentsThatStayForTheirBytesNeedNoNote() {
        Random random(1);
        std::string body;
        for (int k = 0; k < 100; ++k)
            body += elementWith(anyCommands(random));
        const Delivery delivery = reducedInPlace(
            svgWith(body), {.tolerance = 2, .to = PathKinds::CubicsAndArcs, .linking = Linking::Independent});
        QVERIFY(std::ranges::any_of(delivery.results, [](const ResultPtr& own) {
            return own->departure == Departure::SavesBytes && !own->reduction->unchanged;
        }));
        QCOMPARE(delivery.remarks.notes, std::vector<std::string>{});
    }

    void handlesDoNotSlideOutOfAShorthand() {
        constexpr int vertices = 960;
        std::string rosette = "M";
        for (int k = 0; k < vertices; ++k) {
            const double angle = fullTurn * k / vertices;
            const Point point = Point{8, 8} + (7 + 0.6 * std::cos(8 * angle)) * turnOf(angle);
            rosette += exactText(roundedTo(4, point.x)) + ' ' + exactText(roundedTo(4, point.y)) + ' ';
        }
        const std::string body = elementWith(rosette + 'Z');
        for (const double looser : {0.05, 0.1})
            EXPECT_AT_MOST(count(lightened(body, looser)), count(lightened(body, 0.03)));
    }

    void aStrokeKeepsItsEnds() {
        const std::string bytes = lightened(
            elementWith("M 1.2345 1.2345 L 5.123456 9.123456 L 9.8765 1.9876", "fill='none' stroke='red' "), 0.2);
        const auto points = controlPoints(readDrawing(bytes).drawing.entries.at(0).shape);
        EXPECT_NEAR(length(points.front() - Point{1.2345, -1.2345}), 0, 1e-12);
        EXPECT_NEAR(length(points.back() - Point{9.8765, -1.9876}), 0, 1e-12);
        EXPECT_AT_MOST(length(points[1] - Point{5.123456, -9.123456}), 0.1);
        QVERIFY(bytes.find("123456") == std::string::npos);
    }

    void dashesKeepTheirStart() {
        const std::string data = "M 1.25 1.25 L 9.12345 8.12345 L 1.25 8.12345 Z";
        const auto startOf = [&](const std::string& style) {
            return pointAt(readDrawing(lightened(elementWith(data, style), 0.02)).drawing.entries.at(0).shape, 0);
        };
        QVERIFY(startOf("") != Point(1.25, -1.25));
        QVERIFY(startOf("stroke='red' stroke-dasharray='1' ") == Point(1.25, -1.25));
    }

    void aCoastBecomesLinesAndAnOvalDoesNot() {
        Random random(1);
        const auto resultFor = [&](double roughness) {
            const std::string bytes = lightened(elementWith(island(random, 40, roughness)), 0.3);
            return std::get<Path>(readDrawing(bytes).drawing.entries.at(0).shape);
        };
        QVERIFY(isPolyline(resultFor(0.6)));
        QCOMPARE(std::ranges::count(resultFor(0).segments, SegmentKind::Line, &PathSegment::kind), 0);
    }

    void aLooserToleranceGivesALighterFile() {
        Tally tally;
        for (int seed = 0; seed < 3; ++seed)
            tally.add(seed, [&] {
                Random random(seed);
                const std::string body = elementWith(island(random, 40, 0.6));
                std::vector sizes{svgWith(body).size()};
                for (const double tolerance : {0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0})
                    sizes.push_back(lightened(body, tolerance).size());
                return std::ranges::is_sorted(sizes, std::greater());
            });
        EXPECT_ALL(tally);
    }

    void aSharedBorderMakesNoFileHeavier() {
        const std::string body = elementWith("M13 6.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0") +
                                 elementWith("M10.4 11.7 14 15l1-1-3.3-3.6a6.5 6.5 0 0 1-1.3 1.3z");
        EXPECT_AT_MOST(count(lightened(body, 0.02)), count(svgWith(body)));
    }

    void stepsDrawWhatTheDataDrew() {
        Tally tally;
        for (int seed = 0; seed < 200; ++seed)
            tally.add(seed, [&] {
                Random random(seed);
                const std::string data = anyCommands(random);
                const std::string steps = svg::asSteps(data, data.size(), {.isOnlyFilled = seed % 2 == 0}).value();
                const auto isSame = [](const svg::Subpath& one, const svg::Subpath& other) {
                    return one.closed == other.closed && haveOnePolygon(one.outline, other.outline);
                };
                return std::ranges::equal(svg::parsePath(data).subpaths, svg::parsePath(steps).subpaths, isSame);
            });
        EXPECT_ALL(tally);
        QVERIFY(!svg::asSteps("M0 0L1.23456789 1", 100, {}));
        QVERIFY(!svg::asSteps("M0 0L1", 100, {}));
        QVERIFY(!svg::asSteps("M0 0L1 1", 5, {}));
    }

    void copiesThatStayAreRoundedToTheGivenDigits() {
        Drawing drawing =
            readDrawing(svgWith(elementWith("M1 1L9.123 1L5 8Z") + elementWith("M21 1L29.123 1L25 8Z"))).drawing;
        drawing.target.reduction = {.tolerance = 0.1, .to = PathKinds::CubicsAndArcs};
        const Delivery delivery = deliver(drawing, "svg", {.destination = {.digits = 2}});
        QCOMPARE(mismatchIn(delivery, drawing), "");
    }

    void copiesPastTheLimitAreReducedWithoutBeingListed() {
        const auto arrayOf = [](const std::string& side) {
            return dxfWith("0 INSERT 8 0 2 B 10 0 20 0 70 " + side + " 71 " + side +
                               " 44 10 45 10 0 INSERT 8 0 2 B 10 0 20 -50 41 4 42 4 43 4",
                           "0 BLOCK 8 0 2 B 70 0 10 0 20 0 0 CIRCLE 8 0 10 0 20 0 40 2 0 ENDBLK");
        };
        const auto reduced = [&](const std::string& side) {
            Drawing drawing = readDrawing(dxfText(arrayOf(side)), "dxf", {.oversize = Oversize::CountsCopies}).drawing;
            drawing.target.reduction = {.tolerance = 0.1, .to = PathKinds::Lines};
            return std::pair(drawing, deliver(drawing, "dxf"));
        };
        const auto [few, ofFew] = reduced("004");
        const auto [many, ofMany] = reduced("400");
        QCOMPARE(count(few.entries), 17);
        QCOMPARE(count(many.entries), 3);
        QCOMPARE(QByteArray::fromStdString(ofMany.bytes).replace("\n400\n", "\n004\n").toStdString(), ofFew.bytes);
        QCOMPARE(summarise(ofMany.results).error, summarise(ofFew.results).error);
        EXPECT_REFUSED("150,000 shapes", deliver(reduced("400").first, "svg"));
    }
};

BALLPOINT_TEST(LightestTest)
#include "lightest_test.moc"
