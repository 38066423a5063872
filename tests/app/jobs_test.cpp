// Whole jobs of a designer, from a fresh start, by the mouse and the keys alone.

#include "core/base/direction.h"
#include "core/shape/magnitude.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/outlines.h"
#include "tests/support/path_rules.h"
#include "widgets/common/words.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QSlider>
#include <QTabWidget>
#include <QTableView>

#include <numbers>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// A circle as the many facets that a tracer leaves.
std::string facets(double centre, double radius) {
    QString data;
    for (int k = 0; k < 90; ++k) {
        const Point point = Point{centre, 50} + radius * turnOf(k * std::numbers::pi / 45);
        data += QString("%1%2 %3").arg(k == 0 ? 'M' : 'L').arg(point.x, 0, 'f', 3).arg(point.y, 0, 'f', 3);
    }
    return data.toStdString() + 'Z';
}

bool allSmooth(const NodePath& path) {
    return std::ranges::count(path.nodes, NodeKind::Corner, &Node::kind) == 0;
}

double gapBetween(const Shape& one, const Shape& other) {
    const auto line = polylineOf(other, 2000);
    return std::ranges::max(mapped(polylineOf(one, 10), [&](Point point) { return distanceTo(line, point); }));
}

} // namespace

class JobsTest : public QObject {
    Q_OBJECT

private slots:
    void aLighterLogo() {
        const std::string logo = svgWith("<!-- ours -->\n<path fill='#c0f' fill-rule='evenodd' d='" + facets(30, 25) +
                                         facets(30, 12) + "'/>\n<path fill='#080' d='" + facets(78, 18) + "'/>");
        Driver editor;
        editor.open("logo.svg", logo);
        QCOMPARE(editor.colourAt(editor.onPage(12, 50)), QColor("#c0f"));
        QCOMPARE(editor.colourAt(editor.onPage(30, 50)), QColor(Qt::white));
        QCOMPARE(editor.colourAt(editor.onPage(78, 50)), QColor("#080"));
        QVERIFY(!editor.find<QTabWidget>("tabs").isVisible());
        editor.type("tolerance", "0.2");
        const std::string written = editor.exportAs("light.svg");
        QVERIFY(written.find("<!-- ours -->") != std::string::npos);
        QVERIFY(written.size() < logo.size() / 4);
        const auto entries = readDrawing(written).drawing.entries;
        int segments = 0;
        for (int index = 0; index < count(entries); ++index) {
            const Reduction* shown = editor.window.editor().resultOf(editor.document().drawing().entries[index].id);
            QVERIFY(shown);
            EXPECT_AT_MOST(gapBetween(entries[index].shape, shown->shape), 1e-4);
            segments += count(segmentsOf(entries[index].shape));
        }
        const QString line = QString("270 → %1 segments, %2 → %3, worst error %4 (")
                                 .arg(segments)
                                 .arg(sizeText(logo.size()), sizeText(written.size()), editor.text("error"));
        QCOMPARE(editor.totals().left(line.size()), line);
        QVERIFY(editor.text("error").endsWith(" mm"));
    }

    void aFileForTheLaser() {
        const std::string spline = "0 SPLINE 8 Cut 70 9 71 3 72 9 73 5 40 0 40 0 40 0 40 0 40 1 40 2 40 2 40 2 40 2 "
                                   "10 0 20 0 10 2 20 0 10 3 20 2 10 0 20 2 10 0 20 0";
        std::string plan = dxfWith(spline);
        plan.insert(plan.find("9 $ACADVER"), "9 $INSUNITS 70 1 ");
        Driver editor;
        editor.open("plan.dxf", dxfText(plan));
        QVERIFY(editor.text("bannerText").contains("in inches"));
        editor.reduceTo("Lines and arcs");
        editor.type("tolerance", "0.05mm");
        const std::string written = editor.exportAs("cut.dxf");
        QCOMPARE(entityTypesIn(written), "LWPOLYLINE");
        const Entry cut = readDrawing(written).drawing.entries.at(0);
        QVERIFY(pathOf(cut).value_or(NodePath{}).isClosed());
        EXPECT_AT_MOST(gapBetween(cut.shape, editor.shape()), 0.05 / 25.4);
    }

    void reshapingAPath() {
        Driver editor;
        editor.open("poster.svg", posterSvg());
        editor.doubleClick(editor.onPage(100, 70));
        const NodePath start = editor.nodesOf("pebble");
        editor.drag(editor.onPage(170, 70), {24, 10});
        NodePath pebble = editor.nodesOf("pebble");
        const Point moved = pebble.nodes[2].point - start.nodes[2].point;
        EXPECT_AT_MOST((editor.at(pebble.nodes[2].point) - editor.onPage(170, 70) - QPoint(24, 10)).manhattanLength(),
                       2);
        EXPECT_AT_MOST(length(pebble.segments[1].controls[1] - start.segments[1].controls[1] - moved), 1e-9);
        editor.drag(editor.at(pebble.segments[2].controls[0]), {30, 0});
        QVERIFY(editor.nodesOf("pebble").segments[1].controls[1].x < pebble.nodes[2].point.x - 1);
        editor.drag(editor.onPage(30, 70), {-20, 5});
        pebble = editor.nodesOf("pebble");
        QVERIFY(pebble.isClosed() && allSmooth(pebble) && pebble.nodes[0].point.x < 25);

        const Shape before = editor.shape();
        editor.doubleClick(editor.at(pebble.at({0, 0.4})));
        QCOMPARE(count(editor.nodesOf("pebble").nodes), 5);
        EXPECT_AT_MOST(gapBetween(editor.shape(), before), 1e-4);
        editor.key(Qt::Key_Delete);
        QCOMPARE(count(editor.nodesOf("pebble").nodes), 4);
        EXPECT_AT_MOST(gapBetween(editor.shape(), before), 1e-4);

        editor.drag(editor.onPage(380, 130), {-15, 12});
        QCOMPARE(editor.document().entry()->name, "flag");
        QVERIFY(editor.nodesOf("flag").nodes[2].point.x < 378);

        editor.key(Qt::Key_S);
        editor.click(editor.onPage(90, 215));
        editor.click(editor.onPage(190, 200), Qt::ShiftModifier);
        editor.drag(editor.onPage(90, 215), {21, -17});
        const Point shift = editor.nodesOf("petal").nodes[0].point - Point{30, -240};
        QVERIFY(shift.x > 1);
        EXPECT_AT_MOST(length(tightBounds(editor.entry("spot").shape).middle() - Point{190, -200} - shift), 1e-4);

        const std::string written = editor.exportAs("new.svg");
        for (const char* kept :
             {">HHH</text>", "clip-path=\"url(#window)\"", "fill=\"url(#dawn)\"", "inkscape:label=\"Art\""})
            QVERIFY2(written.find(kept) != std::string::npos, kept);
        const auto entries = readDrawing(written).drawing.entries;
        QVERIFY(allSmooth(pathOf(entries.at(0)).value_or(NodePath{})) &&
                std::get<SvgOrigin>(entries[0].origin).hasClosePath);
        QCOMPARE(std::ranges::count(segmentsOf(entries.at(1).shape), SegmentKind::Line, &PathSegment::kind), 3);
        for (int index = 0; index < count(entries); ++index)
            EXPECT_AT_MOST(gapBetween(entries[index].shape, editor.document().drawing().entries[index].shape), 0.4);
    }

    void drawing() {
        Driver editor;
        editor.key(Qt::Key_N, Qt::ControlModifier);
        editor.click({100, 300});
        editor.drag({200, 100}, {50, 0});
        editor.click({500, 500});
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.click({300, 300});
        editor.click({103, 298});
        const NodePath drawn = editor.nodesOf("Path 1");
        QVERIFY(drawn.isClosed());
        QCOMPARE(mapped(drawn.nodes, std::mem_fn(&Node::kind)),
                 (std::vector{NodeKind::Corner, NodeKind::Smooth, NodeKind::Corner}));

        editor.click({600, 500});
        editor.key(Qt::Key_Z, Qt::ControlModifier); // takes the point, and not the shape before it
        editor.key(Qt::Key_P);
        Random hand(1);
        QPoint pencil(400, 400);
        QTest::mousePress(&editor.canvas(), Qt::LeftButton, {}, pencil);
        for (int k = 1; k <= 100; ++k) {
            pencil = {400 + 3 * k, 400 + qRound(60 * std::sin(k / 16.0) + hand.uniform(-1, 1))};
            Driver::move(editor.canvas(), pencil, Qt::LeftButton);
        }
        QVERIFY(editor.text("hint").contains("(proven)")); // before the release
        QTest::mouseRelease(&editor.canvas(), Qt::LeftButton, {}, pencil);
        const NodePath stroke = editor.nodesOf("Stroke 2");
        EXPECT_AT_MOST(count(stroke.segments), 3);
        QCOMPARE(std::ranges::count(stroke.nodes, NodeKind::Corner, &Node::kind), 2);
        QVERIFY(editor.text("bannerText").contains("of what you drew (proven)"));

        editor.key(Qt::Key_D, Qt::ControlModifier);
        editor.key(Qt::Key_H, Qt::ShiftModifier);
        EXPECT_NEAR(editor.nodesOf("Stroke 2 copy").nodes.front().point.x, stroke.nodes.back().point.x, 1e-4);
        editor.key(Qt::Key_A, Qt::ControlModifier);
        editor.key(Qt::Key_C, Qt::ControlModifier);
        const QMimeData* copied = QApplication::clipboard()->mimeData();
        QCOMPARE(copied->text().toUtf8(), copied->data("image/svg+xml"));
        const auto entries = readDrawing(copied->text().toStdString(), "svg").drawing.entries;
        QCOMPARE(count(entries), 3);
        QVERIFY(std::get<SvgOrigin>(entries[0].origin).hasClosePath);
        editor.window.editor().recovery.forget();
    }

    void aStrokeOfVaryingWidth() {
        Driver editor;
        editor.key(Qt::Key_N, Qt::ControlModifier);
        editor.command("drawDisk");
        for (int k = 0; k < 8; ++k)
            editor.click({90 + 70 * k, 120 + 170 * (k / 2 % 2)});
        editor.key(Qt::Key_Return);
        QCOMPARE(degreeOf(editor.shape()), Extent(7));
        const auto disks = [&] { return std::get<DiskCurve>(editor.shape()); };
        const double drawn = disks().radii[0];
        for (const int index : {2, 5})
            editor.drag(editor.at(disks().centres[index] + Point{0, drawn}), {0, -45});
        QCOMPARE(std::ranges::count(disks().radii, drawn), 6);

        editor.find<QSlider>("degree").setValue(3);
        const double growth = drawn / 50;
        editor.type("growth", number(growth));
        const Reduction result = editor.result();
        QCOMPARE(degreeOf(result.shape), Extent(3));
        QVERIFY(pointCount(result.shape) > 4);
        EXPECT_AT_MOST(result.verdict.growth.value_or(1), 1.01 * growth);
        QCOMPARE(editor.text("verdict"), "✓ Encloses (proven). Growth met");
        QCOMPARE(editor.text("error"), "≤ " + boundText(result.verdict.growth.value_or(1), editor.document().scale()));

        const QImage without = editor.canvas().grab().toImage();
        editor.canvas().setFocus();
        editor.key(Qt::Key_R);
        auto& table = editor.find<QTableView>("resultPoints");
        QVERIFY(table.isVisible());
        QCOMPARE(table.model()->rowCount(), pointCount(result.shape));
        QCOMPARE(table.model()->index(1, 2).data(Qt::EditRole).toDouble(), std::get<DiskCurve>(result.shape).radii[1]);
        QVERIFY(editor.canvas().grab().toImage() != without);

        const Drawing written = readDrawing(editor.exportAs("stroke.svg")).drawing;
        QVERIFY(editor.text("bannerText").contains("(sampled, not proven)"));
        QCOMPARE(count(written.entries), 1);
        QVERIFY(std::get<SvgOrigin>(written.entries[0].origin).hasClosePath);
        QCOMPARE(valueIn(written.entries[0].appearance.paint.properties, "fill"), "#000000");
        const Box band = sampledBounds(result.shape), outline = tightBounds(written.entries[0].shape);
        EXPECT_AT_MOST(length(band.low - outline.low) + length(band.high - outline.high), 0.01 * length(band.size()));
        editor.window.editor().recovery.forget();
    }
};

BALLPOINT_TEST(JobsTest)
#include "jobs_test.moc"
