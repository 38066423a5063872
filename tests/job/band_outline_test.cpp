// Bands in files: saved in pieces, and written as their outlines.

#include "core/basis/bspline.h"
#include "core/formats/look.h"
#include "core/job/job.h"
#include "core/shape/evaluator.h"
#include "core/shape/grid.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <fstream>
#include <numbers>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// How far outside a band places lie, by many of its disks or boxes. Negative inside.
class Outside {
public:
    explicit Outside(const Shape& band) {
        for (const double t : evenParameters(parameterRange(band), std::max(6000, 300 * pointCount(band)))) {
            if (const auto* disks = std::get_if<DiskCurve>(&band))
                disks_.push_back(diskAt(*disks, t));
            else
                boxes_.push_back(boxAt(std::get<IntervalCurve>(band), t));
        }
    }

    double operator()(Point place) const {
        double least = HUGE_VAL;
        for (const Disk& disk : disks_)
            least = std::min(least, length(place - disk.centre) - disk.radius);
        for (const auto& [low, high] : boxes_)
            least = std::min(least, std::max({low.x - place.x, place.x - high.x, low.y - place.y, place.y - high.y}));
        return least;
    }

private:
    std::vector<Disk> disks_;
    std::vector<Box> boxes_;
};

std::vector<Point> samplesOf(const Shape& curve) {
    const Evaluator path(curve);
    return mapped(evenParameters(path.range(), 24 * path.pieceCount()), [&](double t) { return path.at(t); });
}

bool isWoundRound(Point place, const std::vector<std::vector<Point>>& loops) {
    double angle = 0;
    for (const auto& loop : loops)
        for (int k = 1; k < count(loop); ++k)
            angle +=
                std::atan2(cross(loop[k - 1] - place, loop[k] - place).z, dot(loop[k - 1] - place, loop[k] - place));
    return std::abs(angle) > std::numbers::pi;
}

Delivery outlineOf(const Shape& band, double tolerance, const char* ending = "svg") {
    return deliver({{{"Stroke", band}}}, ending, {.destination = {.tolerance = tolerance}});
}

} // namespace

class BandOutlineTest : public QObject {
    Q_OBJECT

private slots:
    void versionFourOpensWhole() {
        const std::string text = savedFixture("version-4");
        const Drawing drawing = readDrawing(text).drawing;
        QCOMPARE(writeDrawing(drawing, "ballpoint").bytes, inNewestVersion(text));
        QCOMPARE(drawing.entries[0].shape, Shape(DiskCurve{{}, {{0, 0}, {4, 0}, {4, 6}}, {1, 3, 2}, {2, 2, 3, 6, 6}}));
        QCOMPARE(degreeOf(drawing.entries[1].shape), Extent(2));
    }

    void knotsMustSuitTheDegreeAndMeanNothingBesideABasis() {
        const auto read = [](const std::string& fields) {
            return readDrawing("{\"format\": \"ballpoint\", \"version\": 1, \"shapes\": [{\"type\": \"disk\", "
                               "\"radii\": [1, 1, 1], "
                               "\"points\": [[0, 0], [1, 1], [2, 0]], \"knots\": [0, 0, 1, 2, 2], " +
                               fields + "}]}")
                .drawing.entries.front();
        };
        EXPECT_REFUSED("need 6 knots, not 5", read("\"degree\": 2"));
        const Entry old = read("\"basis\": \"said-ball\"");
        QCOMPARE(degreeOf(old.shape), Extent(2));
        QVERIFY(old.unknown.contains("knots"));
    }

    void theFileIsTheFilledBand_data() {
        QTest::addColumn<Shape>("band");
        QTest::addColumn<int>("paths");
        const std::vector<Point> loop{{0, 0}, {3, 2}, {-1, 2}, {2, 0}};
        QTest::newRow("it crosses itself") << Shape(DiskCurve{{}, loop, {0.02, 0.1, 0.1, 0.05}}) << 2;
        QTest::newRow("the radius outruns the centre")
            << Shape(DiskCurve{{}, {{0, 0}, {2, 0}, {2, 0}, {2.1, 0}}, {0.1, 0, 0, 1}}) << 1;
        QTest::newRow("one disk holds all") << Shape(DiskCurve{{}, {{0, 0}, {0.1, 0.1}, {0.2, 0}}, {0, 3, 0.1}}) << 1;
        QTest::newRow("boxes that cross") << toBand(Curve{{}, loop}, Kind::Interval, 0.07) << 2;
        QTest::newRow("a box that only swells") << Shape(IntervalCurve{{}, {{{0, 1}, {3, 2}}, {{1, 0}, {2, 3}}}}) << 1;
        QTest::newRow("a jump") << toBand(Spline{1, {0, 0, 1, 1, 2, 2}, loop}, Kind::Disk, 0.01) << 1;
        QTest::newRow("two strokes") << toBand(Spline{1, {0, 0, 1, 1, 2, 2}, {{0, 0}, {2, 0}, {0, 1}, {2, 1}}},
                                               Kind::Disk, 0.2)
                                     << 2;
        Spline coil{3, bspline::uniform({0, 1}, 3, 100)};
        for (int k = 0; k < 100; ++k)
            coil.points.push_back(
                {0.3 * k + std::cos(k * std::numbers::pi / 3), 2 * std::sin(k * std::numbers::pi / 3)});
        QTest::newRow("so long that it is united in tiles") << toBand(coil, Kind::Disk, 0.15) << 0;
        Random random(1);
        for (int k = 0; k < 8; ++k)
            QTest::addRow("random %d", k) << random.bandAlong(random.spline(2 + k % 3, 6),
                                                              k % 2 == 0 ? Kind::Disk : Kind::Interval, 0.03 * (k + 1))
                                          << 0;
    }

    void theFileIsTheFilledBand() {
        QFETCH(Shape, band);
        QFETCH(int, paths);
        constexpr double tolerance = 0.004;
        const Delivery delivery = outlineOf(band, tolerance);
        const Drawing written = readDrawing(delivery.bytes).drawing;
        QVERIFY(paths == 0 || count(written.entries) == paths);
        QVERIFY(delivery.remarks.omitted.empty());
        QVERIFY(delivery.remarks.notes.at(0).ends_with("(sampled, not proven)"));
        const Outside outside(band);
        std::vector<std::vector<Point>> loops;
        for (const Entry& entry : written.entries) {
            QVERIFY(std::get<SvgOrigin>(entry.origin).hasClosePath);
            QCOMPARE(elementOf(entry.origin), elementOf(written.entries.front().origin));
            QVERIFY(lookOf(entry.appearance, written).fill && !lookOf(entry.appearance, written).stroke);
            for (const Point point : loops.emplace_back(samplesOf(entry.shape)))
                EXPECT_NEAR(outside(point), 0, 1.2 * tolerance);
        }
        const Box box = bounds(band);
        for (const Point share : Random(2).points(400)) {
            const Point place = box.low + Point{share.x * box.size().x, share.y * box.size().y};
            if (const double distance = outside(place); std::abs(distance) > 2 * tolerance)
                QCOMPARE(isWoundRound(place, loops), distance < 0);
        }
    }

    void aPlainStrokeTakesFewSegments() {
        const Drawing written = readDrawing(outlineOf(example("disk-tightest"), 0.05).bytes).drawing;
        EXPECT_AT_MOST(count(segmentsOf(written.entries.at(0).shape)), 16);
        const Shape dot = DiskCurve{{}, {{5, 5}, {5, 5}}, {0, 0}};
        QCOMPARE(count(readDrawing(deliver({{{"", dot}}}, "svg").bytes).drawing.entries), 1);
        EXPECT_REFUSED("below the limit for an outline", outlineOf(example("ismail"), 1e-9));
    }

    void dxfGetsClosedOutlines() {
        for (const char* ending : {"dxf", "dxf-r12"}) {
            const Shape band = example("ismail");
            const Drawing written = readDrawing(outlineOf(band, 0.004, ending).bytes).drawing;
            const auto points = samplesOf(written.entries.at(0).shape);
            EXPECT_AT_MOST(length(points.front() - points.back()), 1e-12);
            const Outside outside(band);
            for (const Point point : points)
                EXPECT_NEAR(outside(point), 0, 0.0048);
        }
    }

    void aPathGivenARadiusKeepsItsColourAndItsCompany() {
        Drawing drawing =
            readDrawing(
                svgWith("<text>Kept</text><path id=\"line\" fill=\"none\" stroke=\"#f00\" d=\"M10 10 90 10 90 90\"/> "
                        "<rect width=\"5\" height=\"5\"/> "))
                .drawing;
        drawing.target.reduction = {.tolerance = 0.05, .to = PathKinds::CubicsAndArcs};
        drawing.entries[0].shape = toBand(drawing.entries[0].shape, Kind::Disk, 3);
        const Delivery delivery = deliver(drawing, "svg");
        QVERIFY(delivery.bytes.find("<text>Kept</text>") != std::string::npos);
        const Drawing written = readDrawing(delivery.bytes).drawing;
        QCOMPARE(count(written.entries), 2);
        const Entry& line = written.entries.front();
        QCOMPARE(lookOf(line.appearance, written).fill.value_or(Ink{}).rgb, 0xff0000);
        EXPECT_AT_MOST(count(segmentsOf(line.shape)), 9);
    }

    void anOutlineTakesItsPathsPlaceWithItsClipAndItsTransform() {
        Drawing drawing =
            readDrawing(svgWith("<clipPath id='c'><rect width='50' height='50'/></clipPath>"
                                "<g clip-path='url(#c)' transform='scale(2)'>"
                                "<circle id='ring' cx='20' cy='20' r='10' fill='none' stroke='blue'/></g>"))
                .drawing;
        Shape& ring = drawing.entries.at(0).shape;
        ring = toBand(ring, Kind::Disk, 4);
        const Drawing written =
            readDrawing(deliver(drawing, "svg", {.destination = {.tolerance = 0.05}}).bytes).drawing;
        QCOMPARE(count(written.entries), 2);
        const Outside outside(ring);
        for (const Entry& rim : written.entries) {
            QCOMPARE(std::get<SvgOrigin>(rim.origin).id, "ring");
            QCOMPARE(rim.anchor->place.outline, drawing.entries[0].anchor->place.outline);
            QCOMPARE(lookOf(rim.appearance, written).fill.value_or(Ink{}).rgb, 0x0000ff);
            QVERIFY(!lookOf(rim.appearance, written).stroke);
            for (const Point point : samplesOf(rim.shape))
                EXPECT_NEAR(outside(point), 0, 0.05);
        }
    }

    void aGrowthPassesOverCurvesAndNeedsTheWholeBand() {
        Drawing drawing{{{"", Random(1).disk(8)}, {"", Random(2).curve(8)}}};
        drawing.target.reduction = {.degree = 3, .growth = 1e-3};
        QCOMPARE(deliver(drawing, "ballpoint").results[1]->after.points, 4);
        EXPECT_REFUSED("only its centre curve",
                       deliver(drawing, "svg", {.destination = {.bands = BandForm::CentreCurve}}));
    }
};

BALLPOINT_TEST(BandOutlineTest)
#include "band_outline_test.moc"
