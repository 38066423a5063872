#include "core/base/direction.h"
#include "core/drawing/entry_path.h"
#include "core/path/node_moves.h"
#include "core/path/node_surgery.h"
#include "core/shape/edit.h"
#include "core/shape/magnitude.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "tests/support/reference.h"

#include <numbers>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

constexpr const char* pebble = "M0 0C0 -30 30 -50 60 -50C100 -50 130 -20 130 0C130 40 90 60 60 60C20 60 0 30 0 0Z";
constexpr const char* roundedBox = "M10 0H90A10 10 0 0 1 100 10V50H0V10A10 10 0 0 1 10 0Z";

Entry entryFrom(const std::string& data) {
    return readPathData(data).value_or(Loaded{}).drawing.entries.at(0);
}

NodePath pathFrom(const std::string& data, const std::vector<int>& selected = {}) {
    NodePath path = pathOf(entryFrom(data)).value_or(NodePath{});
    path.select(selected);
    return path;
}

/// As the editor has it after the edit.
NodePath stored(const NodePath& path) {
    Entry entry = entryFrom("M0 0L1 1");
    setPath(entry, path);
    validate(entry.shape);
    return pathOf(entry).value_or(NodePath{});
}

double turnAt(const NodePath& path, int node) {
    return std::abs(
        angleBetween(-1 * path.inwards(path.endAt(node, 1).value_or(SegmentEnd{})), path.inwards({node, 0})));
}

/// The furthest that samples of either lie from the other.
double gapBetween(const NodePath& one, const NodePath& other) {
    double gap = 0;
    for (const auto& [from, to] : {std::pair(&one, &other), std::pair(&other, &one)}) {
        for (int k = 0; k < 7 * count(from->segments); ++k) {
            const Point sample = from->at({k / 7, (k % 7 + 0.5) / 7});
            double least = HUGE_VAL;
            for (int segment = 0; segment < count(to->segments); ++segment)
                least = std::min(least, length(to->at({segment, to->nearestShare(segment, sample)}) - sample));
            gap = std::max(gap, least);
        }
    }
    return gap;
}

QString lettersOf(const NodePath& path) {
    QString letters;
    for (int index = 0; index < count(path.nodes); ++index) {
        letters += "csy"[static_cast<int>(path.nodes[index].kind)];
        if (index < count(path.segments))
            letters += "LQCA"[static_cast<int>(path.segments[index].kind)];
    }
    return letters;
}

void addPaths() {
    QTest::addColumn<QString>("data");
    QTest::newRow("smooth loop") << pebble;
    QTest::newRow("rounded box") << roundedBox;
    QTest::newRow("circle") << "M0 0a50 50 0 0 1 100 0a50 50 0 0 1 -100 0z";
    QTest::newRow("ellipse") << "M0 0a50 20 0 0 1 100 0a50 20 0 0 1 -100 0z";
    QTest::newRow("long arc between corners") << "M0 0L20 0A30 30 0 1 1 40 20L40 60";
    QTest::newRow("quadratics") << "M0 0Q20 40 40 0T80 0T120 0";
    QTest::newRow("retracted handles") << "M0 0C0 0 20 30 40 30C60 30 80 0 80 0L80 -20Z";
    QTest::newRow("one loop") << "M0 0C80 60 80 -60 0 0Z";
}

} // namespace

class NodesTest : public QObject {
    Q_OBJECT

private slots:
    void aNodeTakesItsHandlesAlongAndALoopStaysClosed() {
        const NodePath before = pathFrom(pebble, {0}), after = stored(withNodesMoved(before, {7, 3}));
        QCOMPARE(lettersOf(after), "sCsCsCsC");
        QCOMPARE(after.segments[0].controls[0], (Point{7, 33}));
        QCOMPARE(after.segments[3].controls[1], (Point{7, -27}));
        QCOMPARE(after.segments[0].controls[1], before.segments[0].controls[1]);
    }

    void aHandleTurnsItsOppositeByTheKindOfItsNode() {
        const auto opposite = [](NodeKind kind) {
            const NodePath path = withNodeKind(pathFrom(pebble, {1}), kind);
            return stored(withHandleMoved(path, {1, 0}, {60, 70})).segments[0].controls[1];
        };
        QCOMPARE(opposite(NodeKind::Corner), (Point{30, 50}));
        EXPECT_AT_MOST(length(opposite(NodeKind::Smooth) - Point{60, 20}), 1e-12);
        EXPECT_AT_MOST(length(opposite(NodeKind::Symmetric) - Point{60, 30}), 1e-12);
    }

    void aHandleNextToALineSlidesAlongIt() {
        const NodePath path = withHandleMoved(pathFrom("M0 0H10C20 0 30 10 30 20"), {1, 0}, {25, 9});
        QCOMPARE(path.segments[1].controls[0], (Point{25, 0}));
    }

    void smoothStaysSmoothAndStraightStaysStraight_data() { addPaths(); }
    void smoothStaysSmoothAndStraightStaysStraight() {
        QFETCH(QString, data);
        Random random(3);
        const NodePath start = pathFrom(data.toStdString());
        NodePath path = start;
        for (int step = 0; step < 60; ++step) {
            const Point by{random.uniform(-3, 3), random.uniform(-3, 3)};
            const SegmentEnd end{random.integer(0, count(path.segments) - 1), random.integer(0, 1)};
            path.select({path.nodeIndex(end), random.integer(0, 2 * count(path.nodes))});
            const auto handle = path.handleAt(end);
            path =
                stored(handle && step % 2 == 1 ? withHandleMoved(path, end, *handle + by) : withNodesMoved(path, by));
            QCOMPARE(lettersOf(path).replace('A', 'C').replace('Q', 'C'),
                     lettersOf(start).replace('A', 'C').replace('Q', 'C'));
            for (int node = 0; node < count(path.nodes); ++node)
                if (path.nodes[node].kind != NodeKind::Corner)
                    EXPECT_AT_MOST(turnAt(path, node), 1e-8);
        }
    }

    void addingANodeOrReversingChangesNothing_data() { addPaths(); }
    void addingANodeOrReversingChangesNothing() {
        QFETCH(QString, data);
        const NodePath before = pathFrom(data.toStdString());
        for (int segment = 0; segment < count(before.segments); ++segment) {
            NodePath path = before;
            insertNode(path, {segment, 0.37});
            path = stored(reversed(stored(path)));
            QCOMPARE(count(path.nodes), count(before.nodes) + 1);
            QCOMPARE(path.isClosed(), before.isClosed());
            EXPECT_AT_MOST(gapBetween(path, before), 1e-3); // as near as the search for a foot point comes
            EXPECT_AT_MOST(length(path.nodes[(count(before.segments) - segment) % count(path.nodes)].point -
                                  before.at({segment, 0.37})),
                           1e-12);
        }
    }

    void deletingAnAddedNodeGivesTheSegmentBack() {
        for (const char* data : {pebble, roundedBox}) {
            const NodePath before = pathFrom(data);
            for (int segment = 0; segment < count(before.segments); ++segment) {
                NodePath path = before;
                insertNode(path, {segment, 0.3}).isSelected = true;
                path = stored(withNodesDeleted(path));
                QCOMPARE(lettersOf(path), lettersOf(before));
                EXPECT_AT_MOST(length(path.at({segment, 0.6}) - before.at({segment, 0.6})), 1e-7);
            }
        }
    }

    void deletingANodeRefitsItsNeighbours() {
        const NodePath before = pathFrom(pebble, {0}), after = stored(withNodesDeleted(before));
        QCOMPARE(lettersOf(after), "sCsCsC");
        EXPECT_AT_MOST(gapBetween(after, before), 3); // with the old handles it would be over 25
        QCOMPARE(lettersOf(withNodesDeleted(pathFrom("M0 0L9 9L20 0L30 9", {1, 3}))), "cLc");
        QVERIFY(withNodesDeleted(pathFrom("M0 0L9 9", {1})).segments.empty());
    }

    void aBentSegmentPassesThroughThePointer_data() { addPaths(); }
    void aBentSegmentPassesThroughThePointer() {
        QFETCH(QString, data);
        NodePath before = pathFrom(data.toStdString());
        before.select({0, 1, 2, 3, 4, 5});
        before = withNodeKind(before, NodeKind::Corner);
        for (int segment = 0; segment < count(before.segments); ++segment) {
            const Point wanted = before.at({segment, 0.5}) + Point{2, 3};
            const NodePath after = withSegmentBent(before, {segment, 0.5}, {2, 3});
            EXPECT_AT_MOST(length(after.at({segment, after.nearestShare(segment, wanted)}) - wanted), 1e-3);
            QCOMPARE(after.segments[segment].sweep.has_value(), before.segments[segment].sweep.has_value());
        }
    }

    void kindsCanBeChanged() {
        const char* zigzag = "M0 0L30 30L60 0";
        QCOMPARE(lettersOf(stored(withNodeKind(pathFrom(zigzag, {0, 1}), NodeKind::Smooth))), "cCsCc");
        QCOMPARE(lettersOf(stored(withNodeKind(pathFrom(zigzag, {1}), NodeKind::Symmetric))), "cCyCc");
        QCOMPARE(lettersOf(stored(withSegmentKind(pathFrom(zigzag, {0, 1}), SegmentKind::Cubic))), "cCcLc");
        QCOMPARE(lettersOf(stored(withSegmentKind(pathFrom(zigzag, {1, 2}), SegmentKind::Arc))), "cLcAc");
        QCOMPARE(lettersOf(stored(withSegmentKind(pathFrom(pebble, {0, 1}), SegmentKind::Line))), "cLcCsCsC");
        const NodePath arc = pathFrom("M0 0A30 30 0 1 1 20 20", {0, 1});
        QCOMPARE(lettersOf(withSegmentKind(arc, SegmentKind::Cubic)), "cCsCsCsCc");
        EXPECT_AT_MOST(gapBetween(withSegmentKind(arc, SegmentKind::Cubic), arc), 0.01);
    }

    void aSplitPathIsOpenAndCanBeJoinedAgain() {
        const NodePath before = pathFrom(pebble, {1, 3});
        const auto parts = splitAtNodes(before);
        QCOMPARE(count(parts), 2);
        QCOMPARE(lettersOf(parts[0]), "cCsCc");
        const NodePath open = stored(joined(parts[0], parts[1], Joining::Merging));
        QCOMPARE(lettersOf(open), "cCsCsCsCc"); // though its ends lie together
        const NodePath again = stored(closed(open, Joining::Bridging));
        QCOMPARE(lettersOf(again), lettersOf(before));
        EXPECT_AT_MOST(gapBetween(again, before), 1e-3);
        QCOMPARE(lettersOf(withoutSegments(pathFrom(pebble, {3, 0})).at(0)), "cCsCsCc");
        QCOMPARE(closed(pathFrom("M0 0L9 9L10 0"), Joining::Merging).nodes[0].point, (Point{5, 0}));
    }

    void aPointAddedToAnyCurveOrBandKeepsIt() {
        Random random(5);
        for (int trial = 0; trial < 40; ++trial) {
            const int degree = random.integer(2, 9);
            for (const Shape& shape :
                 std::vector<Shape>{random.curve(degree), random.rational(degree), random.disk(degree),
                                    random.interval(degree), random.nurbs(3, 8)}) {
                const Shape added = withPointAdded(shape, trial % 5 == 0 ? 1 : random.uniform()).shape;
                QCOMPARE(pointCount(added), pointCount(shape) + 1);
                EXPECT_AT_MOST(sampledDistance(shape, added, 20), 1e-11);
                if (isBand(shape))
                    EXPECT_AT_MOST(-std::min(sampledRoom(shape, added, 20), sampledRoom(added, shape, 20)), 1e-11);
            }
        }
    }

    void aClosedSplineStaysClosed() {
        const Spline periodic{3,
                              {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
                              {{0, 0}, {2, 0}, {3, 2}, {1, 3}, {-1, 2}, {0, 0}, {2, 0}, {3, 2}}};
        for (const Shape& shape : {Shape(periodic), withPointAdded(periodic, 3.2).shape,
                                   Shape(Curve{{}, {{0, 0}, {3, 0}, {0, 3}, {0, 0}}})}) {
            for (int index = 0; index < pointCount(shape); ++index) {
                const Shape moved = withPointsMoved(shape, {index}, {0.5, 0.25});
                const Interval range = parameterRange(moved);
                EXPECT_AT_MOST(length(exactPoint(moved, range.low) - exactPoint(moved, range.high)), 1e-14);
            }
        }
    }

    void aBandThatCannotTakeAMapExactlyHoldsItsImage() {
        const DiskCurve disks{{}, {{0, 0}, {4, 0}}, {1, 2}};
        const IntervalCurve boxes{{}, {{{0, 0}, {2, 2}}, {{4, 0}, {6, 2}}}};
        QVERIFY(!widens(disks, Affine::turning(30) * Affine::scaling({-2, 2, 1})));
        QVERIFY(!widens(boxes, Affine::turning(90) * Affine::scaling({1, 3, 1})));
        QVERIFY(widens(disks, Affine::scaling({1, 3, 1})));
        QVERIFY(widens(boxes, Affine::turning(45)));
        QCOMPARE(std::get<DiskCurve>(enclosingImage(disks, Affine::scaling({1, 3, 1}))).radii, (std::vector{3.0, 6.0}));
        const Box turned = std::get<IntervalCurve>(enclosingImage(boxes, Affine::turning(45))).boxes[0];
        EXPECT_AT_MOST(length(turned.size() - 2 * std::numbers::sqrt2 * Point{1, 1}), 1e-14);
    }

    void tightBoundsTouchTheCurve() {
        const Box box = tightBounds(Curve{{}, {{0, 0}, {0, 4}, {4, 4}, {4, 0}}});
        EXPECT_AT_MOST(length(box.high - Point{4, 3}) + length(box.low), 1e-6);
    }

    void pinsAreKeptByEveryReduction_data() {
        QTest::addColumn<ReduceOptions>("options");
        for (const PathKinds kinds :
             {PathKinds::Lines, PathKinds::Arcs, PathKinds::Quadratics, PathKinds::CubicsAndArcs})
            QTest::newRow(std::string(nameOf(kinds)).c_str()) << ReduceOptions{.tolerance = 0.03, .to = kinds};
        QTest::newRow("a degree") << ReduceOptions{.degree = 3};
        QTest::newRow("a tolerance") << ReduceOptions{.degree = 2, .tolerance = 0.03};
        QTest::newRow("by shape") << ReduceOptions{.degree = 3, .tolerance = 0.03, .measure = Measure::Shape};
    }
    void pinsAreKeptByEveryReduction() {
        QFETCH(ReduceOptions, options);
        Random random(7);
        for (int trial = 0; trial < 6; ++trial) {
            Entry entry{.shape = blob(random), .reduction = options};
            const Interval range = parameterRange(entry.shape);
            entry.pins = {range.at(random.uniform()), range.at(random.uniform()), range.at(trial % 2 * 0.5)};
            const auto pinned = mapped(entry.pins, [&](double t) { return exactPoint(entry.shape, t); });
            const auto reduction = runJob(jobFor(entry, {}, {}))->reduction;
            QVERIFY(reduction && !reduction->unchanged && reduction->verdict.holds());
            adopt(entry, {.reduction = reduction});
            for (int k = 0; k < count(pinned); ++k)
                EXPECT_AT_MOST(length(exactPoint(entry.shape, entry.pins[k]) - pinned[k]), 1e-9);
            if (options.to && options.to != PathKinds::Lines)
                QVERIFY(std::ranges::all_of(segmentsOf(entry.shape),
                                            [](PathSegment own) { return own.node != NodeKind::Corner; }));
        }
    }

    void aPinnedNodeOnAStraightSideIsInTheSvg() {
        Drawing drawing = readDrawing(svgWith(R"(<path d="M10 10H20H30H40H50H60V70Z"/>)")).drawing;
        drawing.target.reduction = {.tolerance = 0.1, .to = PathKinds::CubicsAndArcs};
        drawing.entries[0].pins = {2};
        const Entry written = readDrawing(deliver(drawing, "svg").bytes).drawing.entries.at(0);
        QCOMPARE(controlPoints(written.shape),
                 (std::vector<Point>{{10, -10}, {30, -10}, {60, -10}, {60, -70}, {10, -10}}));
    }

    void pinsThatCannotBeKeptAreRefused() {
        const Curve curve = Random(1).bezier(6);
        EXPECT_REFUSED("pins[1]: 2 lies outside", reduce(curve, {.degree = 3, .pins = {0.5, 2}}));
        EXPECT_REFUSED("count of points",
                       reduce(curve, {.degree = 3, .points = 5, .measure = Measure::Shape, .pins = {0.5}}));
        EXPECT_REFUSED("only curves", reduce(Random(1).disk(6), {.degree = 3, .pins = {0.5}}));
    }

    void versionThreeOpensWholeAndIsWrittenAgainUnchanged() {
        const std::string text = savedFixture("version-3");
        const Drawing drawing = readDrawing(text).drawing;
        const NodePath path = pathOf(drawing.entries.at(0)).value_or(NodePath{});
        QCOMPARE(lettersOf(path), "cCyCc");
        QVERIFY(path.nodes[1].isPinned);
        QVERIFY(drawing.entries[0].isSetAside);
        QCOMPARE(writeDrawing(drawing, "ballpoint").bytes, inNewestVersion(text));
    }
};

BALLPOINT_TEST(NodesTest)
#include "nodes_test.moc"
