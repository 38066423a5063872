// A reduced SVG is the same drawing on a screen, and in the program that made it.

#include "core/base/direction.h"
#include "core/base/text.h"
#include "core/shape/magnitude.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

const ReduceOptions fewerNodes{.tolerance = 0.1, .to = PathKinds::CubicsAndArcs},
    lines{.tolerance = 0.5, .to = PathKinds::Lines};

/// A flattened wave, 20 long.
std::string wave(const std::string& more = {}, double height = 2) {
    std::string data;
    for (int k = 0; k <= 100; ++k)
        data += (k == 0 ? "M" : "L") + roundedText(k / 5.0, 6) + ' ' + roundedText(5 + height * std::sin(k / 9.0), 7);
    return "<path " + more + " d='" + data + "'/>";
}

Shape firstShapeIn(const std::string& bytes) {
    return readDrawing(bytes).drawing.entries.at(0).shape;
}

} // namespace

class SvgAsDrawnTest : public QObject {
    Q_OBJECT

private slots:
    void theBoundHoldsUnderTheRulesThatApply_data() {
        QTest::addColumn<std::string>("sheet");
        QTest::addColumn<double>("scale");
        const std::vector<std::pair<const char*, double>> rows{
            {"[data-big]{transform:scale(4)}", 4},
            {"g:first-of-type{scale:4}", 4},
            {"@media screen{g{transform:scale(4)}}", 4},
            {"@media print{g{transform:scale(.02)}}", 1},
            {"g:hover{transform:translateY(2px) rotate(9deg);fill:red}", 1},
            {"@keyframes k{to{transform:rotate(1turn)}} g{animation:2s k}", 1},
            {"@keyframes unused{to{scale:9}}", 1},
            {"g{--s:4;scale:var(--s)} g:hover{--c:red;transform:translateY(var(--d))}", 4},
            {"g{}; g{scale:.1}", 1}};
        for (const auto& [sheet, scale] : rows)
            QTest::newRow(sheet) << std::string(sheet) << scale;
    }
    void theBoundHoldsUnderTheRulesThatApply() {
        QFETCH(std::string, sheet);
        QFETCH(double, scale);
        const QString text = QString::fromStdString(
            reducedInPlace(svgWith("<style>" + sheet + "</style><g data-big=''>" + wave() + "</g>"), fewerNodes).bytes);
        const Shape own = firstShapeIn(svgWith(text.section("''>", 1).section("</g>", 0, 0).toStdString()));
        const double distance =
            scale * check(firstShapeIn(svgWith(wave())), own, {.measure = Measure::Shape}).error.reached;
        EXPECT_AT_MOST(distance, 0.1);
        EXPECT_AT_MOST(0.01, distance);
    }

    void whatARuleOrAProgramMayNeedStaysAndIsCounted_data() {
        QTest::addColumn<std::string>("bytes");
        const auto row = [](const char* name, const std::string& body) { QTest::newRow(name) << svgWith(body); };
        for (const char* sheet :
             {"path:hover{transform:scale(4)}", "@media (min-width:9in){path{scale:4}}",
              "@supports (a:b){path{marker:url(#m)}}", "[d]{stroke:red}", "path:hover{d:path('M0 0')}",
              "path:not(.a){marker-mid:url(#m)}", "@keyframes k{to{transform:scale(4)}} path:hover{animation-name:k}",
              "svg:hover{--s:4} path{scale:var(--s,1)}", "path{transform:scale(2);transform-box:fill-box}",
              "@import 'site.css';", "@media screen{path{scale:.1}}"})
            row(sheet, "<style>" + std::string(sheet) + "</style>" + wave());
        QTest::newRow("a linked sheet") << "<?xml-stylesheet href='a.css'?>" + svgWith(wave());
        row("a turn in place of a scale",
            "<g transform='scale(.1)'><animateTransform type='rotate'/>" + wave() + "</g>");
        row("an animated marker", "<g><set attributeName='marker-mid' to='url(#m)'/>" + wave() + "</g>");
        row("markers around a mask", "<g marker-mid='url(#m)'><mask>" + wave("style='marker:unset'") + "</mask></g>");
        row("a marker that a bad value does not undo", wave("marker-mid='url(#m)' style='marker-mid:m'"));
        row("a marker on a repeated end", "<path marker-end='url(#m)' d='M0 0 1 1 2 2 3 3 4 4 5 5 5 5'/>");
        row("a marker on a repeated start", "<polyline marker-start='url(#m)' points='0 0 0 0 1 1 2 2 3 3 4 4 5 5'/>");
        row("stitches", wave("xmlns:s='http://inkstitch.org/namespace' s:stroke_method='manual_stitch'"));
        row("a group's effect", "<g xmlns:i='http://www.inkscape.org/namespaces/inkscape' i:path-effect='#e'>" +
                                    wave("i:original-d='M0 0'") + "</g>");
    }
    void whatARuleOrAProgramMayNeedStaysAndIsCounted() {
        QFETCH(std::string, bytes);
        const Delivery delivery = reducedInPlace(bytes, fewerNodes);
        QCOMPARE(delivery.bytes, bytes);
        QCOMPARE(count(delivery.remarks.unreached), 1);
    }

    void aBoxThatPaintGoesByKeepsItsHeight() {
        const std::string resources =
            "<linearGradient id='g'/><linearGradient id='u' gradientUnits='userSpaceOnUse'/><filter id='f'/>";
        const auto heightOf = [&](const std::string& body, const ReduceOptions& options) {
            return tightBounds(firstShapeIn(reducedInPlace(svgWith(resources + body), options).bytes)).size().y;
        };
        for (const ReduceOptions& options : {fewerNodes, lines, {.degree = 1, .points = 2}}) {
            // The stroke reaches 125 heights past the box, and its paint may move by the tolerance on either side.
            EXPECT_NEAR(heightOf(wave("stroke='url(#g)' stroke-width='10'", 0.02), options), 0.04,
                        2 * options.tolerance.value_or(0.3) / 125);
            EXPECT_NEAR(heightOf("<g filter='url(#f)'>" + wave("", 0.02) + "</g>", options), 0.04, 0.02);
        }
        QCOMPARE(
            pointCount(firstShapeIn(reducedInPlace(svgWith(resources + wave("stroke='url(#u)'", 0.02)), lines).bytes)),
            2);
    }

    void anArrowheadOnLinesDoesNotTurn() {
        for (const ReduceOptions& options : {lines, {.degree = 1, .tolerance = 0.5}}) {
            const Shape result = firstShapeIn(
                reducedInPlace(svgWith("<path marker-end='url(#m)' d='M0 0C20 0 30 10 30 30'/>"), options).bytes);
            const auto points = controlPoints(result);
            QCOMPARE(degreeOf(result), Extent(1));
            EXPECT_AT_MOST(std::abs(angleBetween(points.back() - points[points.size() - 2], {0, -1})), 0.05);
        }
    }

    void arcsAreCircularAsDrawn() {
        const ReduceOptions arcs{.tolerance = 0.05, .to = PathKinds::Arcs};
        const auto hasArcs = [&](const std::string& bytes) {
            return QString::fromStdString(reducedInPlace(bytes, arcs).bytes)
                .contains(QRegularExpression(" d=.[^'\"]*[Aa]"));
        };
        QVERIFY(hasArcs(svgWith(wave("transform='rotate(9) scale(-2 2)'"))));
        QVERIFY(!hasArcs(svgWith(wave("transform='scale(1 2)'"))));
        QVERIFY(!hasArcs("<svg width='9cm' height='3cm' viewBox='0 0 9 9' preserveAspectRatio='none'>" + wave() +
                         "</svg>"));
    }

    void aShapeThatBecomesAPathKeepsItsVariables() {
        const std::string bytes =
            reducedInPlace(svgWith("<style>circle{fill:var(--c,black)}</style><symbol id='s'><circle r='9'/></symbol>"
                                   "<use href='#s' style='--c:red'/>"),
                           lines)
                .bytes;
        QVERIFY(bytes.find("<path") != std::string::npos);
        QCOMPARE(readDrawing(bytes).drawing.entries.at(0).appearance.paint.properties.at("fill"), "red");
    }

    void aRecipeGoesWithItsOutline() {
        const std::string recipe = " s:type='star' s:r1='5' s:nodetypes='cc' i:original-d='M0 0' i:path-effect='#e'",
                          kept = " s:insensitive='1' i:label='A'", line = "<path" + recipe + " d='M0 0H1'/>";
        const std::string bytes =
            reducedInPlace(svgWith("<g xmlns:s='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd' "
                                   "xmlns:i='http://www.inkscape.org/namespaces/inkscape'>" +
                                   line + wave(recipe + kept) + "</g>"),
                           lines)
                .bytes;
        QVERIFY2(bytes.find(line + "<path" + kept + " d='") != std::string::npos, bytes.c_str());
    }

    void illustratorsCopyGoesOnceItIsStale() {
        const std::string bytes = svgWith("<switch xmlns:a='http://ns.adobe.com/AdobeIllustrator/10.0/'><foreignObject "
                                          "requiredExtensions='a'><a:pgfRef/></foreignObject><g>" +
                                          wave() + "</g><a:pgf>old</a:pgf></switch>");
        QCOMPARE(deliver(readDrawing(bytes).drawing, "svg").bytes, bytes);
        const Delivery delivery = reducedInPlace(bytes, lines);
        QVERIFY2(delivery.bytes.find("pgf") == std::string::npos, delivery.bytes.c_str());
        QCOMPARE(count(delivery.remarks.omitted), 1);
    }
};

BALLPOINT_TEST(SvgAsDrawnTest)
#include "svg_as_drawn_test.moc"
