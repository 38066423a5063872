// Loose pieces, the gaps between them, and cuts that repeat another.

#include "core/base/direction.h"
#include "core/base/text.h"
#include "core/job/summary.h"
#include "core/shape/path_spans.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/tally.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

const ReduceOptions toArcs{.tolerance = 0.05, .to = PathKinds::Arcs},
    joinedArcs{.tolerance = 0.05, .to = PathKinds::Arcs, .linking = Linking::Join};

using Loose = std::array<Point, 2>;

/// The 64 sides of a circle of radius 10 about (20, 20), in any order and direction. Each may miss the next by `gap`.
std::vector<Loose> looseCircle(Random& random, double gap = 0) {
    const auto at = [](int k) { return Point{20, 20} + 10 * turnOf(k % 64 * fullTurn / 64); };
    std::vector<Loose> lines;
    for (int k = 0; k < 64; ++k) {
        Loose line{at(k), at(k + 1) + gap * turnOf(random.uniform(0, fullTurn))};
        if (random.chance(0.5))
            std::swap(line[0], line[1]);
        lines.insert(lines.begin() + random.integer(0, k), line);
    }
    return lines;
}

std::string lineEntities(const std::vector<Loose>& lines) {
    std::string groups;
    for (int k = 0; k < count(lines); ++k)
        groups += "0 LINE 8 Cut 10 " + exactText(lines[k][0].x) + " 20 " + exactText(lines[k][0].y) + " 11 " +
                  exactText(lines[k][1].x) + " 21 " + exactText(lines[k][1].y) + ' ';
    return groups;
}

std::string lineElements(const std::vector<Loose>& lines) {
    std::string elements;
    for (const auto& [from, to] : lines)
        elements += "<line x1='" + exactText(from.x) + "' y1='" + exactText(from.y) + "' x2='" + exactText(to.x) +
                    "' y2='" + exactText(to.y) + "'/>";
    return elements;
}

std::string dxfFile(const std::string& entities, const std::string& blocks = {}) {
    return dxfText(dxfWith(entities, blocks));
}

int shapesIn(const Delivery& delivery) {
    return count(readDrawing(delivery.bytes).drawing.entries);
}

} // namespace

class JoiningTest : public QObject {
    Q_OBJECT

private slots:
    void looseLinesInAnyOrderBecomeOneCircle() {
        Tally tally;
        for (int seed = 0; seed < 5; ++seed) {
            Random random(seed);
            const Delivery delivery = reducedInPlace(dxfFile(lineEntities(looseCircle(random))), toArcs);
            const Summary summary = summarise(delivery.results);
            tally.add(seed, [&] {
                return entityTypesIn(delivery.bytes) == "CIRCLE" && delivery.network == NetworkReport{.joined = 64} &&
                       summary.before.segments == 64 && summary.after.segments == 1 && summary.failed == 0;
            });
        }
        EXPECT_ALL(tally);
    }

    void piecesStayLooseIfJoiningSavesNothing() {
        const std::string file = dxfFile("0 LINE 10 0 20 5 11 10 21 5 0 ARC 10 10 20 0 40 5 50 270 51 90 "
                                         "0 LINE 10 0 20 -5 11 10 21 -5 0 LINE 10 0 20 -5 11 0 21 5 ");
        QCOMPARE(reducedInPlace(file, toArcs).bytes, file);
        const Delivery delivery = reducedInPlace(file, joinedArcs);
        QCOMPARE(entityTypesIn(delivery.bytes), "LWPOLYLINE");
        const Path whole = std::get<Path>(readDrawing(delivery.bytes).drawing.entries.at(0).shape);
        QVERIFY(whole.isClosed);
        QCOMPARE(count(whole.segments), 4);
    }

    void onlyPiecesOfOneStyleAreJoined_data() {
        QTest::addColumn<std::string>("other");
        QTest::addColumn<int>("shapes");
        const auto row = [](const char* name, const std::string& other, int shapes) {
            QTest::newRow(name) << other << shapes;
        };
        row("another layer", "8 0", 2);
        row("another colour", "8 Cut 62 1", 2);
        row("another line type", "8 Cut 6 DASHED", 2);
        row("another weight", "8 Cut 370 50", 2);
        row("another program's data", "8 Cut 1001 CAM 1000 slow", 2);
        row("the defaults spelt out", "8 Cut 6 ByLayer 370 -1 48 1", 1);
    }
    void onlyPiecesOfOneStyleAreJoined() {
        QFETCH(std::string, other);
        QFETCH(int, shapes);
        const std::string file = dxfFile("0 LINE 8 Cut 10 0 20 0 11 5 21 0 0 LINE 10 5 20 0 11 9 21 0 " + other + ' ');
        QCOMPARE(shapesIn(reducedInPlace(file, joinedArcs)), shapes);
    }

    void aForkIsNoChain() {
        const std::string file = dxfFile(lineEntities({{{{0, 0}, {5, 0}}}, {{{5, 0}, {9, 0}}}, {{{5, 0}, {5, 4}}}}));
        QCOMPARE(reducedInPlace(file, joinedArcs).bytes, file);
    }

    void gapsAndRepeatsAreReportedAndJoinMendsThem() {
        Random random(1);
        std::vector<Loose> lines = looseCircle(random, 0.02);
        lines.insert(lines.end(), {lines[3], {lines[9][1], lines[9][0]}});
        const std::string file = dxfFile(lineEntities(lines));
        const Delivery left = reducedInPlace(file, toArcs), mended = reducedInPlace(file, joinedArcs);
        QCOMPARE(left.bytes, file);
        for (const Delivery* delivery : {&left, &mended}) {
            const NetworkReport& network = delivery->network.value();
            QCOMPARE(count(network.gaps), 64);
            QCOMPARE(count(network.repeats), 2);
            EXPECT_NEAR(network.gaps[0].size, 0.02, 1e-9);
            EXPECT_NEAR(length(network.gaps[0].at - Point{20, 20}), 10, 0.02);
            QCOMPARE(std::ranges::count_if(network.gaps, &Flaw::isMended), delivery == &mended ? 64 : 0);
        }
        const auto shapes = readDrawing(mended.bytes).drawing.entries;
        QCOMPARE(count(shapes), 1);
        QVERIFY(std::get<Path>(shapes[0].shape).isClosed);
        // The bound is about the pieces as they were, and not as they were moved to meet.
        const double bound = summarise(mended.results).error;
        EXPECT_AT_MOST(bound, 0.05);
        for (const std::vector<Point> line = polylineOf(shapes[0].shape); const Loose& piece : lines)
            EXPECT_AT_MOST(std::max(distanceTo(line, piece[0]), distanceTo(line, piece[1])), bound + 1e-3);
    }

    void aGapAtACornerClosesInThatCorner() {
        const Delivery delivery =
            reducedInPlace(dxfFile(lineEntities({{{{0, 0}, {9.97, 0}}}, {{{10, 0.02}, {10, 10}}}})), joinedArcs);
        const Path path = std::get<Path>(readDrawing(delivery.bytes).drawing.entries.at(0).shape);
        QCOMPARE(count(path.points), 3);
        EXPECT_AT_MOST(length(inSpace(path.points[1]) - Point{10, 0}), 1e-12);
    }

    void aCutOnAnotherLayerAndTheCellsOfAGridAreNoRepeats() {
        QVERIFY(reducedInPlace(dxfFile("0 CIRCLE 8 Cut 10 0 20 0 40 5 0 CIRCLE 8 0 10 0 20 0 40 5 "), joinedArcs)
                    .network->repeats.empty());
        std::string grid;
        for (const char* start : {"0 0", "1 0", "2 0", "0 1", "2 1", "0 2", "1 2", "2 2", "1 1"})
            grid += "M" + std::string(start) + "h1v1h-1z";
        QVERIFY(reducedInPlace(svgWith("<path fill='none' stroke='red' d='" + grid + "'/>"), joinedArcs)
                    .network->repeats.empty());
    }

    void aChainLooksAsItsLinesDid() {
        Random random(2);
        const std::string file =
            svgWith("<g stroke='red' stroke-linecap='round'>" + lineElements(looseCircle(random)) + "</g>");
        Drawing drawing = readDrawing(file).drawing;
        drawing.target.reduction = toArcs;
        for (const bool flattens : {false, true}) {
            const auto read = readDrawing(deliver(drawing, "svg", {{.flattens = flattens}}).bytes).drawing.entries;
            QCOMPARE(count(read), 1);
            QCOMPARE(valueIn(read[0].appearance.paint.properties, "fill"), "none");
            QCOMPARE(valueIn(read[0].appearance.paint.properties, "stroke-linejoin"), "round");
            QVERIFY(std::get<SvgOrigin>(read[0].origin).hasClosePath);
        }
    }

    void wideLinesGrowNoMitres() {
        const auto joinOf = [](const std::string& width) {
            const std::string file = svgWith("<g stroke='red' stroke-width='" + width +
                                             "'><line id='line1' x2='20'/><line id='line2' x1='20' y2='12'/></g>");
            const auto read = readDrawing(reducedInPlace(file, joinedArcs).bytes).drawing.entries;
            return std::pair(count(read), std::string(valueIn(read[0].appearance.paint.properties, "stroke-linejoin")));
        };
        QVERIFY(joinOf("4") == std::pair(1, std::string("bevel")));
        QVERIFY(joinOf("0.05") == std::pair(1, std::string()));
    }

    void theRepeatThatIsDrawnOnTopStays() {
        const auto line = [](const std::string& colour) {
            return "<path fill='none' stroke='" + colour + "' d='M0 0H9'/>";
        };
        QCOMPARE(reducedInPlace(svgWith(line("black") + line("red") + line("black")), joinedArcs).bytes,
                 svgWith(line("red") + line("black")));
    }

    void whatJoiningWouldAlterStaysLoose_data() {
        QTest::addColumn<std::string>("body");
        const auto row = [](const char* name, const std::string& body) { QTest::newRow(name) << body; };
        const std::string first = "<path d='M0 0H5'/>", second = "<path d='M5 0H9'/>";
        row("dashes", "<g stroke-dasharray='1 1'>" + first + second + "</g>");
        row("markers", "<marker id='m'/><g marker-end='url(#m)'>" + first + second + "</g>");
        row("a clip", "<clipPath id='c'/><g clip-path='url(#c)'>" + first + "</g>" + second);
        row("a fill between", first + "<rect fill='blue' x='6' y='-1' width='2' height='2'/>" + second);
        row("a link", first + "<a href='#x'>" + second + "</a>");
        row("a title", first + "<path d='M5 0H9'><title>Park Road</title></path>");
        row("data", first + "<path data-width='7' d='M5 0H9'/>");
        row("names", "<path id='Rhine' d='M0 0H5'/><g id='Main'>" + second + "</g>");
        row("fills of their own", "<path fill='red' d='M0 0 2 3 5 0'/><path fill='red' d='M5 0 7 3 9 0'/>");
    }
    void whatJoiningWouldAlterStaysLoose() {
        QFETCH(std::string, body);
        const std::string file = svgWith("<g fill='none' stroke='red'>" + body + "</g>");
        QCOMPARE(reducedInPlace(file, joinedArcs).bytes, file);
    }

    void aBlockIsJoinedOnceForAllItsUses() {
        Random random(3);
        const Delivery delivery =
            reducedInPlace(dxfFile("0 INSERT 2 B 10 0 20 0 0 INSERT 2 B 10 50 20 0 50 30 ",
                                   "0 BLOCK 2 B 10 0 20 0 " + lineEntities(looseCircle(random)) + "0 ENDBLK "),
                           toArcs);
        QCOMPARE(entityTypesIn(delivery.bytes), "INSERT INSERT");
        QCOMPARE(shapesIn(delivery), 2);
        QCOMPARE(delivery.network.value().joined, 64);
        QVERIFY(delivery.bytes.find("COPY_") == std::string::npos);
    }

    void theChoiceIsSavedAndIsOnlyForPaths() {
        Drawing drawing;
        drawing.target.reduction = joinedArcs;
        QVERIFY(readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing.target.reduction == joinedArcs);
        EXPECT_REFUSED("joining is for paths", validate(ReduceOptions{.degree = 3, .linking = Linking::Join}));
    }
};

BALLPOINT_TEST(JoiningTest)
#include "joining_test.moc"
