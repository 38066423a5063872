// Size, layers and colours carry over between SVG and DXF, and what does not show is not cut.

#include "core/check/counterparts.h"
#include "core/formats/colour.h"
#include "core/formats/scale.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/random_shapes.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Drawing converted(const std::string& bytes, const char* ending) {
    return readDrawing(deliver(readDrawing(bytes).drawing, ending).bytes).drawing;
}

double widthInMillimetres(const Drawing& drawing) {
    return bounds(drawing.entries.at(0).shape).size().x * scaleOf(drawing).millimetres.value_or(0);
}

} // namespace

class BetweenFormatsTest : public QObject {
    Q_OBJECT

private slots:
    void physicalSizeCarriesOver() {
        EXPECT_NEAR(widthInMillimetres(converted(svgWith("<line x2='30'/>"), "dxf")), 15, 1e-12);
        EXPECT_NEAR(widthInMillimetres(converted("<svg style='width:96px'><line x2='96'/></svg>", "dxf")), 25.4, 1e-12);
        QCOMPARE(converted("<svg width='3in' viewBox='0 0 3 3'><line x2='1'/></svg>", "dxf").units, "in");
        QCOMPARE(converted("<svg viewBox='0 0 3 3'><line x2='1'/></svg>", "dxf").units, "");
        for (const auto& [code, millimetres] : {std::pair("1", 25.4), {"2", 304.8}, {"6", 1000}}) {
            const std::string bytes = dxfText(std::string("0 SECTION 2 HEADER 9 $INSUNITS 70 ") + code +
                                              " 0 ENDSEC 0 SECTION 2 ENTITIES 0 LINE 11 2 0 ENDSEC");
            EXPECT_NEAR(widthInMillimetres(converted(bytes, "svg")), 2 * millimetres, 1e-9);
        }
    }

    void layersAndColoursGoToDxfAndBack() {
        const std::string bytes =
            "<svg xmlns='http://www.w3.org/2000/svg' xmlns:i='http://www.inkscape.org/namespaces/inkscape'>"
            "<g i:groupmode='layer' i:label='Cut'><g id='inner'><line x2='1' stroke='red'/></g></g>"
            "<g i:groupmode='layer' i:label='A &amp; B'><circle r='1' fill='#123456'/></g></svg>";
        const Delivery delivery = deliver(readDrawing(bytes).drawing, "dxf");
        QCOMPARE(delivery.remarks.warnings().at(0), "not carried over: fills (2), groups (1)");
        const std::string& dxf = delivery.bytes;
        const auto entries = readDrawing(dxf).drawing.entries, again = converted(dxf, "svg").entries;
        QCOMPARE(entries.at(0).appearance.layer, "Cut");
        QVERIFY(entries[0].appearance.colour == DxfColour{1});
        QCOMPARE(entries.at(1).appearance.colour.rgb, std::optional(0x123456));
        QCOMPARE(again.at(1).appearance.layer, "A & B");
        QCOMPARE(again[0].appearance.paint.properties.at("stroke"), "#ff0000");
        QCOMPARE(again[1].appearance.paint.properties.at("stroke"), "#123456");
    }

    void whatDoesNotShowIsNotCut() {
        const Delivery delivery = deliver(
            readDrawing(svgWith("<g visibility='hidden'><line x2='1'/></g><rect width='9' height='9' fill='none'/>"
                                "<line x2='1' opacity='0'/><circle r='2'/>"))
                .drawing,
            "dxf");
        QCOMPARE(entityTypesIn(delivery.bytes), "CIRCLE");
        QCOMPARE(delivery.remarks.omitted.at("hidden or unpainted shapes"), 3);
        const std::string frozen = dxfText(dxfWith("0 LINE 8 old 11 1 0 INSERT 8 Old 2 B 0 CIRCLE 8 CUT 40 1",
                                                   "0 BLOCK 2 B 0 LINE 8 Cut 11 1 0 ENDBLK"));
        const Drawing drawn = converted(frozen, "svg");
        QCOMPARE(count(drawn.entries), 1);
        QCOMPARE(drawn.entries[0].appearance.paint.properties.at("stroke"), "#ff0000");
        QCOMPARE(count(drawn.file->unlisted), 2);
    }

    void eachOutlineIsThePlainestEntity() {
        const std::string bytes =
            svgWith("<line x2='1'/><circle r='2'/><path d='M0 0A2 2 0 0 1 2 2'/><rect width='3' height='2' rx='.5'/>"
                    "<ellipse rx='3' ry='5' transform='translate(70 9) skewX(20)'/><path d='M0 0A9 4 30 1 0 5 1'/>"
                    "<path d='M0 0A9 4 30 0 1 5 1'/><path d='M0 0A9 4 0 0 1 5 1A9 3 0 0 1 9 2'/>");
        const Drawing drawing = readDrawing(bytes).drawing;
        const std::string dxf = deliver(drawing, "dxf").bytes;
        QCOMPARE(entityTypesIn(dxf), "LINE CIRCLE ARC LWPOLYLINE ELLIPSE ELLIPSE ELLIPSE SPLINE");
        const std::vector<Shape> shapes = counterpartsIn(readDrawing(dxf).drawing, drawing);
        for (int k = 0; k < count(shapes); ++k)
            EXPECT_AT_MOST(check(drawing.entries[k].shape, shapes[k], {1e-4, Measure::Shape}).error.reached, 1e-4);
    }

    void aCandidateThatIsGroupedByLayerIsStillPaired() {
        const std::string bytes = dxfText(dxfWith("0 LINE 8 Cut 11 1 0 LINE 8 B 11 2 0 LINE 8 Cut 11 3"));
        const auto shapes = counterpartsIn(converted(bytes, "svg"), readDrawing(bytes).drawing);
        for (int k = 0; k < 3; ++k)
            QCOMPARE(bounds(shapes.at(k)).high.x, k + 1);
    }

    void coloursAreReadAsTheirSpecificationsSay() {
        for (const char* teal :
             {"Teal", "#008080", "#008080ff", "rgb(0, 128, 128)", "rgb(0 50.2% 50.2% / 1)", "hsl(180deg, 100%, 25.1%)"})
            QCOMPARE(cssColourIn(teal).value_or(CssColour{}).rgb, 0x008080);
        for (const char* none : {"null", "#12", "rgb(1, 2)", "", "e"})
            QVERIFY2(!cssColourIn(none), none);
        for (const auto& [index, rgb] :
             {std::pair(30, 0xff7f00), {11, 0xff7f7f}, {92, 0x00cc00}, {170, 0x0000ff}, {250, 0x333333}})
            QCOMPARE(rgbOf({index}), rgb);
    }

    void anAirfoilFileHoldsPointsOnTheCurve() {
        const std::string foil = "Wing 12\n1 0\n0.5 0.05\n0.1 0.04\n0 0\n0.1 -0.04\n0.5 -0.05\n1 0\n";
        QCOMPARE(deliver(readDrawing(foil, "dat").drawing, "dat").bytes, foil);
        Drawing drawing{{{"2412", Random(1).bezier(7)}, {"", Spline{1, {0, 0, 1, 2, 2}, {{0, 0}, {1, 0}, {1, 1}}}}}};
        drawing.target.reduction = {.degree = 3, .tolerance = 1e-3};
        const Delivery delivery = deliver(drawing, "dat");
        const auto read = readDrawing(delivery.bytes, "dat").drawing.entries;
        for (int k = 0; k < 2; ++k) {
            const Verdict verdict = delivery.results[k]->reduction.value_or(Reduction{}).verdict;
            QCOMPARE(verdict.toleranceMet, std::optional(true));
            EXPECT_AT_MOST(check(drawing.entries[k].shape, read.at(k).shape, {.measure = Measure::Shape}).error.reached,
                           1.05 * verdict.error.max);
        }
    }
};

BALLPOINT_TEST(BetweenFormatsTest)
#include "between_formats_test.moc"
