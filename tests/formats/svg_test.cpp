#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <QTemporaryFile>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using Segments = std::vector<std::vector<Point>>;

Loaded read(const std::string& body) {
    return readDrawing("<svg xmlns='http://www.w3.org/2000/svg' width='20mm' viewBox='0 0 200 100'>" + body + "</svg>");
}

Remarks lostByFlattening(const std::string& body) {
    return writeDrawing(read(body).drawing, "svg").remarks;
}

Shape shapeIn(const std::string& body) {
    return read(body).drawing.entries.at(0).shape;
}

} // namespace

class SvgTest : public QObject {
    Q_OBJECT

private slots:
    /// The right answers are worked out by hand from the SVG specification: each segment's Bézier points, with y down.
    void pathDataFollowsTheGrammar_data() {
        QTest::addColumn<std::string>("data");
        QTest::addColumn<Segments>("segments");
        const auto row = [](const char* name, const std::string& data, const Segments& segments) {
            QTest::newRow(name) << data << segments;
        };
        row("run-together numbers", "M.5.5-1e1-.25", {{{0.5, 0.5}, {-10, -0.25}}});
        row("commas, signs and exponents", "M+1,2E1\n\tL 3e-1 , -4", {{{1, 20}, {0.3, -4}}});
        row("relative and implicit", "m1 1 2 0 0 2h-1v1z",
            {{{1, 1}, {3, 1}}, {{3, 1}, {3, 3}}, {{3, 3}, {2, 3}}, {{2, 3}, {2, 4}}, {{2, 4}, {1, 1}}});
        row("absolute H and V", "M1 2H5V7", {{{1, 2}, {5, 2}}, {{5, 2}, {5, 7}}});
        row("repeated c", "M1 1c0 1 1 2 2 2 1 0 2-1 2-2",
            {{{1, 1}, {1, 2}, {2, 3}, {3, 3}}, {{3, 3}, {4, 3}, {5, 2}, {5, 1}}});
        row("S after C", "M0 0C0 1 1 2 2 2S4 1 4 0",
            {{{0, 0}, {0, 1}, {1, 2}, {2, 2}}, {{2, 2}, {3, 2}, {4, 1}, {4, 0}}});
        row("S after Q", "M0 0Q1 1 2 0s2 1 2 0", {{{0, 0}, {1, 1}, {2, 0}}, {{2, 0}, {2, 0}, {4, 1}, {4, 0}}});
        row("T after T", "M0 0Q1 1 2 0T4 0t2 0",
            {{{0, 0}, {1, 1}, {2, 0}}, {{2, 0}, {3, -1}, {4, 0}}, {{4, 0}, {5, 1}, {6, 0}}});
        row("an error part-way", "M0 0L1 1L2 oops 3", {{{0, 0}, {1, 1}}});
        row("no radius", "M0 0A0 5 0 0 0 3 4", {{{0, 0}, {3, 4}}});
    }

    void pathDataFollowsTheGrammar() {
        QFETCH(std::string, data);
        QFETCH(Segments, segments);
        const Shape path = shapeIn("<path d='" + data + "'/>");
        QCOMPARE(parameterRange(path), (Interval{0, 1.0 * count(segments)}));
        for (int k = 0; k < count(segments); ++k) {
            for (const double t : {0.0, 0.25, 0.5, 1.0}) {
                const Point wanted = exactPoint(Curve{.points = segments[k]}, t);
                EXPECT_AT_MOST(length(exactPoint(path, k + t) - Point{wanted.x, -wanted.y}), 1e-14);
            }
        }
    }

    void arcFlagsPickOneOfFourArcs_data() {
        QTest::addColumn<std::string>("flags");
        QTest::addColumn<double>("middle");
        // The centres of radius 5 over a chord of 6 lie 4 to either side of it.
        QTest::newRow("small, anticlockwise") << std::string("0 0 ") << 1.0;
        QTest::newRow("small, clockwise") << std::string("0,1,") << -1.0;
        QTest::newRow("large, anticlockwise") << std::string("10") << 9.0;
        QTest::newRow("large, clockwise") << std::string("11") << -9.0;
    }

    void arcFlagsPickOneOfFourArcs() {
        QFETCH(std::string, flags);
        QFETCH(double, middle);
        const Shape arc = shapeIn("<path d='M1 0a5 5 0 " + flags + "6 0'/>");
        EXPECT_AT_MOST(length(exactPoint(arc, parameterRange(arc).middle()) - Point{4, -middle}), 1e-14);
    }

    void arcsAreExact() {
        const Shape arc = shapeIn("<path d='M5 0A5 5 0 1 1 0 -5'/>"), ellipse = shapeIn("<ellipse rx='3' ry='2'/>");
        for (int k = 0; k <= 30; ++k) {
            const Point point = exactPoint(ellipse, 4 * k / 30.0);
            EXPECT_NEAR(length(exactPoint(arc, 3 * k / 30.0)), 5, 1e-14);
            EXPECT_NEAR(std::hypot(point.x / 3, point.y / 2), 1, 1e-15);
        }
        EXPECT_AT_MOST(length(exactPoint(arc, 1) - Point{0, -5}), 1e-14);
    }

    void transformsViewportsAndUnitsPlaceThePoints_data() {
        QTest::addColumn<std::string>("body");
        QTest::addColumn<QPointF>("end");
        const auto row = [](const char* name, const std::string& body, QPointF end) {
            QTest::newRow(name) << body << end;
        };
        row("nested", "<g transform='translate(10,20) scale(2)'><line x2='1' transform='rotate(90)'/></g>", {10, 22});
        row("units", "<line x2='1in' y2='50%'/>", {96, 50});
        row("use", "<defs><line id='a' x2='1'/></defs><use href='#a' x='5' transform='scale(2)'/>", {12, 0});
        row("symbol",
            "<symbol id='s' viewBox='0 0 1 1'><line x2='1' y2='1'/></symbol><use href='#s' width='40' height='20'/>",
            {30, 20});
        row("inner viewport",
            "<svg x='5' width='40' height='20' viewBox='0 0 1 1' preserveAspectRatio='none'><line x2='100%' "
            "y2='1'/></svg>",
            {45, 20});
        row("prefix", "<s:line xmlns:s='http://www.w3.org/2000/svg' x2='3'/>", {3, 0});
    }

    void transformsViewportsAndUnitsPlaceThePoints() {
        QFETCH(std::string, body);
        QFETCH(QPointF, end);
        EXPECT_AT_MOST(length(controlPoints(shapeIn(body)).back() - Point{end.x(), -end.y()}), 1e-12);
    }

    void onlyInternalEntitiesAreExpanded() {
        QTemporaryFile outside;
        QVERIFY(outside.open() && outside.write("<line x2='9'/>") > 0 && outside.flush());
        const std::string text = "<!DOCTYPE svg [<!ENTITY in '7'><!ENTITY out SYSTEM '" +
                                 outside.fileName().toStdString() + "'>]><svg><line x2='&in;'/>&out;</svg>";
        const auto entries = readDrawing(text).drawing.entries;
        QVERIFY(entries.size() == 1 && controlPoints(entries[0].shape)[1].x == 7);
    }

    void stylesCascadeAsCssSays_data() {
        QTest::addColumn<std::string>("body");
        const auto row = [](const char* name, const std::string& body) { QTest::newRow(name) << body; };
        row("a wide-gamut colour", "<line style='fill:red;fill:color(display-p3 1 0 0)'/>");
        row("a value that is not valid", "<g fill='red'><line fill='null' style='fill:'/></g>");
        row("a child further up", "<style>.a > g line{fill:red}</style><g class='a'><g><g><line/></g></g></g>");
        row("no child", "<style>line{fill:red}.a>line{fill:blue}</style><g class='a'><g><line/></g></g>");
        row("important", "<style>line{fill:red!important}</style><line style='fill:blue'/>");
        row("a semicolon in a URL", "<line style='fill:red;mask:url(data:a;fill:blue)'/>");
        row("a switch", "<switch><metadata/><line systemLanguage='fr'/><line fill='red'/><line/></switch>");
    }

    void stylesCascadeAsCssSays() {
        QFETCH(std::string, body);
        const auto entries = read(body).drawing.entries;
        QCOMPARE(count(entries), 1);
        QCOMPARE(entries[0].appearance.paint.properties.at("fill"), "red");
    }

    void aDrawingKeepsItsLook() {
        const Drawing drawing = read("<style>.a{fill:red;stroke:blue}</style><linearGradient id='g'><stop "
                                     "stop-color='lime'/></linearGradient>"
                                     "<g transform='scale(2)' fill-rule='evenodd'><path id='ring' class='a' d='M0 "
                                     "0H9V9H0ZM3 3H6V6H3Z'/></g><circle r='4' fill='url(#g)'/>")
                                    .drawing;
        const QString text = QString::fromStdString(writeDrawing(drawing, "svg").bytes);
        for (const char* part : {"width=\"20mm\"", "viewBox=\"0 0 200 100\"", "id=\"ring\"", "fill=\"red\"",
                                 "fill-rule=\"evenodd\"", "stroke-width=\"2\"", "ZM6 6", "stop-color=\"lime\"", "A4 4"})
            QVERIFY2(text.contains(part), part);
        QCOMPARE(text.count("<path"), 2);
    }

    void eachPieceGetsTheCommandThatItNeeds() {
        const Written written =
            writeDrawing(read("<path d='M0 0L4 0Q5 1 4 2C3 3 2 1 1 2A2 1 30 0 1 0 1'/>").drawing, "svg");
        const QString data = QString::fromStdString(written.bytes).section(" d=\"", 1);
        for (const char command : {'H', 'Q', 'C', 'A'})
            QCOMPARE(data.count(command), 1);
        QVERIFY(written.remarks.notes.empty());
    }

    void namesStayText() {
        Entry entry{"\"/><script>&",
                    Random(2).bezier(2),
                    {},
                    SvgOrigin{.id = "a\"<b"},
                    {.paint = {{{"onload", "x"}, {"fill", "url(other.svg#a)"}, {"stroke", "\"/>"}}}}};
        const std::string text = writeDrawing({{entry}}, "svg").bytes;
        QVERIFY(text.find("<script") == std::string::npos && text.find("onload") == std::string::npos &&
                text.find("other.svg") == std::string::npos);
        QCOMPARE(readDrawing(text).drawing.entries.at(0).name, entry.name);
    }

    void nothingIsDroppedInSilence() {
        QCOMPARE(lostByFlattening("<text>a</text><image/><text/>").warnings().at(0),
                 "not carried over: images (1), text (2)");
        for (const char* body :
             {"<line x2='1' stroke='red' transform='scale(5 1)'/>", "<g opacity='.5'><g><line/><line/></g></g>",
              "<svg width='3' height='3'><circle r='9'/></svg>"})
            QVERIFY2(lostByFlattening(body).omitted.size() > lostByFlattening(body).omitted.count("groups"), body);
        QVERIFY(writeDrawing(read("<line x2='1'/>").drawing, "csv").remarks.omitted.contains("fills and strokes"));
        const Drawing dashed =
            read("<line x2='9' fill='none' stroke='red' stroke-dasharray='2' stroke-width='3' opacity='.5'/>").drawing;
        QCOMPARE(writeDrawing(dashed, "dxf").remarks.warnings().at(0),
                 "not carried over: dashes (1), opacity (1), stroke widths (1)");
        QVERIFY(!canWrite("step") || writeDrawing(dashed, "step").remarks.omitted.contains("fills and strokes"));
        Random random(3);
        for (const Shape& shape :
             std::vector<Shape>{random.disk(2), random.curve(2, Dimension::Space), random.surface(1, 2)})
            QVERIFY(!writeDrawing({{{"", shape}}}, "svg").remarks.omitted.empty());
        EXPECT_REFUSED("line 3", readDrawing("<svg>\n<g>\n</svg>"));
        EXPECT_REFUSED("line 2: points[1]", readDrawing("<svg>\n<path d='M0 0L1e400 0'/></svg>"));
        EXPECT_REFUSED("line 2: points[1]", readDrawing("<svg>\n<path d='m0 0h1v1zm2 2l1e200 0z'/></svg>"));
    }
};

BALLPOINT_TEST(SvgTest)
#include "svg_test.moc"
