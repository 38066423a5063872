// An SVG's shapes are where a screen draws them. The right answers are worked out by hand from the specifications.

#include "core/drawing/source_file.h"
#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// The ids of the lines that a sheet fills with red.
QString redLinesUnder(const std::string& sheet) {
    const Drawing drawing =
        readDrawing(svgWith("<g class='a b' data-k='en-GB'><line id='p' class='x'/><rect/><line id='q' "
                            "data-n='Part 12'/><g><line id='r' class='x:y'/></g><line id='s'/></g><style>" +
                            sheet + "</style>"))
            .drawing;
    QString ids;
    for (const Entry& entry : drawing.entries)
        if (entry.appearance.paint.properties.at("fill") == "red")
            ids += QString::fromStdString(entry.name);
    return ids;
}

} // namespace

class CssTest : public QObject {
    Q_OBJECT

private slots:
    void selectorsMatch_data() {
        QTest::addColumn<std::string>("selector");
        QTest::addColumn<QString>("ids");
        const std::vector<std::pair<const char*, const char*>> rows{{"[data-n]", "q"},
                                                                    {"[ data-n = 'Part 12' ]", "q"},
                                                                    {"[data-n~=Part]", "q"},
                                                                    {"[data-n^=part i]", "q"},
                                                                    {"[data-n$='2'],[data-n*=',']", "q"},
                                                                    {"[data-k|=en] > line", "pqs"},
                                                                    {"[data-n^='']", ""},
                                                                    {"line:first-child", "pr"},
                                                                    {"line:last-of-type", "rs"},
                                                                    {"line:only-child", "r"},
                                                                    {"line:nth-child(2n + 3)", "qs"},
                                                                    {"line:nth-of-type(even)", "q"},
                                                                    {"line:nth-last-child(-n+3)", "qrs"},
                                                                    {":root > g > g line", "r"},
                                                                    {"rect+line", "q"},
                                                                    {".x ~ line", "qs"},
                                                                    {".a rect ~ g > *", "r"},
                                                                    {"line:not(.x, #s)", "qr"},
                                                                    {":is(#p, g g line)", "pr"},
                                                                    {".x\\:y", "r"},
                                                                    {".x\\3a y", "r"},
                                                                    {"svg|line#p", "p"},
                                                                    {"line:hover", ""},
                                                                    {"#q:not(:hover)", "q"},
                                                                    {"line::before", ""},
                                                                    {"line >", ""},
                                                                    {"#p, #1", ""},
                                                                    {":is(#p, #1)", "p"},
                                                                    {"g:empty *, :host", ""},
                                                                    {"g:nth-of-type(1) > :nth-child(3)", "q"}};
        for (const auto& [selector, ids] : rows)
            QTest::newRow(selector) << std::string(selector) << ids;
    }
    void selectorsMatch() {
        QFETCH(std::string, selector);
        QFETCH(QString, ids);
        QCOMPARE(redLinesUnder(selector + "{fill:red}"), ids);
    }

    void rulesHoldAsOnAScreen() {
        QCOMPARE(
            redLinesUnder("@media screen{#p{fill:red}} @media print{#q{fill:red}} @media not print,tv{#r{fill:red}}"
                          "@media (prefers-color-scheme:dark){#s{fill:red}}"),
            "pr");
        QCOMPARE(redLinesUnder("[id]{fill:red} line{fill:blue} :where(#p){fill:blue} line:first-child{fill:blue}"),
                 "qs");
        QCOMPARE(
            redLinesUnder(":root{--c:red} g g{--c:blue} line{fill:blue;fill:var(--c)} #s{fill:var(--no,var(--c))}"),
            "pqs");
        QCOMPARE(redLinesUnder("line{--a:var(--a) var(--a);fill:var(--a)} g g{fill:red}"), "r");
        QCOMPARE(redLinesUnder("@font-face{src:url(a;b)} .a{fill:blue; #p{fill:red} &amp; > #q{fill:red}}"), "pq");
        QCOMPARE(redLinesUnder("/* } */ #p{content:'}/*';fill:red} @keyframes k{to{fill:red}}"), "p");
    }

    void transformsPlaceThePoints_data() {
        QTest::addColumn<std::string>("style");
        QTest::addColumn<QPointF>("end");
        const std::vector<std::pair<const char*, QPointF>> rows{
            {"transform:translateX(1in) translateY(10%)", {126, 50}},
            {"transform:rotate(.25turn) scaleX(2)", {-40, 60}},
            {"transform:skew(45deg)", {70, 40}},
            {"transform:scale3d(2,300%,9) translate3d(1px,0,5px)", {62, 120}},
            {"transform:rotateY(60deg)", {15, 40}},
            {"-webkit-transform:matrix(1,0,0,1,2,3)", {32, 43}},
            {"scale:2 3;rotate:90deg;translate:5px", {-115, 60}},
            {"transform:none", {30, 40}},
            {"transform:scale(2);transform-origin:center top", {10, 80}},
            {"--s:2;transform:scale(var(--s))", {60, 80}},
            {"transform:scale(2);transform-box:fill-box", {50, 60}},
            {"transform:rotate(180deg);transform-box:fill-box;transform-origin:50% 50%", {10, 20}},
            {"transform:translate(100%);transform-box:fill-box", {50, 40}}};
        for (const auto& [style, end] : rows)
            QTest::newRow(style) << std::string(style) << end;
    }
    void transformsPlaceThePoints() {
        QFETCH(std::string, style);
        QFETCH(QPointF, end);
        const std::string line = "<line x1='10' y1='20' x2='30' y2='40'", styled = " style='" + style + "'";
        const std::array bodies{line + styled + "/>", "<g" + styled + '>' + line + "/></g>"};
        for (const std::string& body : bodies) {
            const Drawing drawing = readDrawing(svgWith(body)).drawing;
            EXPECT_AT_MOST(length(controlPoints(drawing.entries.at(0).shape).back() - Point{end.x(), -end.y()}), 1e-12);
            QCOMPARE(drawing.file->misplaced, 0);
        }
    }

    void aUseHandsOnItsVariables() {
        const auto entries = readDrawing(svgWith("<defs><line id='a' x2='1' style='scale:var(--s)'/></defs>"
                                                 "<use href='#a' style='--s:7'/>"))
                                 .drawing.entries;
        QCOMPARE(controlPoints(entries.at(0).shape).back(), (Point{7, 0}));
    }

    void anInnerViewportGoesByItsAttributes() {
        const auto entries =
            readDrawing(svgWith("<style>use{width:1px;height:1px}</style><symbol id='s' viewBox='0 0 1 1'>"
                                "<line x2='1'/></symbol><use href='#s' width='8' height='8'/>"))
                .drawing.entries;
        QCOMPARE(controlPoints(entries.at(0).shape).back(), (Point{8, 0}));
    }

    void conditionsHideWhatTheyRuleOutAnywhere() {
        const auto entries = readDrawing(svgWith("<line systemLanguage='de,ben'/><line requiredExtensions='x'/>"
                                                 "<line id='a' systemLanguage='fr, en-US'/>"))
                                 .drawing.entries;
        QCOMPARE(count(entries), 1);
        QCOMPARE(entries[0].name, "a");
    }

    void whatCannotBeEvaluatedFailsANewFile() {
        for (const char* body :
             {"<line style='transform:translate(5,5)'/>", "<line transform='rotate(5deg)'/>",
              "<line x1='calc(100% - 4px)'/>",
              "<style>.a line{scale:.1}</style><defs class='a'><line id='l'/></defs><use href='#l'/>",
              "<line style='offset-path:ray(0)'/>", "<style>@media (max-width:9em){line{display:none}}</style><line/>",
              "<style>g:has(line){stroke:red}</style><g fill='none'><line/></g>",
              "<style>@import 'site.css';</style><line/>",
              "<g style='rotate:9deg;transform-box:fill-box'><text>a</text><line/></g>",
              "<switch><g requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'/><line/></switch>"})
            QVERIFY2(deliver(readDrawing(svgWith(body)).drawing, "dxf").isAmiss(), body);
        for (const char* body :
             {"<style>line:hover{scale:2}</style><line/>",
              "<style>@layer a{line{display:block;transform-box:fill-box}}</style><line/>",
              "<line/><g display='none'><line x1='3vw'/></g>", "<style>@import url(fonts.css?a;b);</style><line/>"})
            QVERIFY2(!deliver(readDrawing(svgWith(body)).drawing, "dxf").isAmiss(), body);
    }

    /// Backtracking would take for ever on these, and recursion over the siblings would overrun the stack.
    void longSelectorsAndLongListsAreMatched() {
        std::string selector = "a", body;
        for (int k = 0; k < 40; ++k)
            selector += " ~ line";
        for (int k = 0; k < 5000; ++k)
            body += "<line/>";
        QCOMPARE(readDrawing(svgWith("<style>" + selector + "{fill:red}</style>" + body))
                     .drawing.entries.back()
                     .appearance.paint.properties.at("fill"),
                 "black");
    }
};

BALLPOINT_TEST(CssTest)
#include "css_test.moc"
