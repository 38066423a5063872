// An SVG comes back with only its outlines changed.

#include "core/formats/encoding.h"
#include "core/formats/gzip.h"
#include "core/job/summary.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

const std::string arch = "M10 90C10 0 90 0 90 90", halves = "M0 0C0 20 10 35 25 45C70 75 160 60 160 0";
const ReduceOptions quadratics{.degree = 2, .tolerance = 0.05};

std::string path(const std::string& data, const std::string& more = {}) {
    return "<path " + more + " d='" + data + "'/>";
}

QString reduced(const std::string& body, const ReduceOptions& options = quadratics) {
    return QString::fromStdString(reducedInPlace(svgWith(body), options).bytes);
}

QString withoutPathData(const std::string& text) {
    return QString::fromLatin1(text.data(), std::ssize(text)).remove(QRegularExpression(" d='[^']*'"));
}

bool hasCubics(const QString& text) {
    return text.contains(QRegularExpression(" d=.[^'\"]*[CcSs]"));
}

} // namespace

class SvgInPlaceTest : public QObject {
    Q_OBJECT

private slots:
    void everyOtherByteStays_data() {
        QTest::addColumn<std::string>("before");
        QTest::addColumn<std::string>("after");
        QTest::addColumn<std::string>("encoding");
        const auto row = [](const char* name, const std::string& declared, const std::string& title,
                            const std::string& encoding) {
            QTest::newRow(name) << declared + "<!-- Licence -->\r\n<svg\txmlns='http://www.w3.org/2000/svg'><title>" +
                                       title + "</title>\r\n<g class = \"a\" transform='scale(3)'><path d='"
                                << "' id='" + title + "' /></g><text>a &amp; b</text></svg>\r\n\r\n"
                                << encoding;
        };
        row("UTF-8 with a mark", "\ufeff", "Řez", "UTF-8");
        row("blank lines first", "\n\n<?xml version='1.0'?>", "a", "UTF-8");
        row("UTF-16, little end", "\ufeff", "Řez 𝄞", "UTF-16LE");
        row("UTF-16, big end, no mark", "<?xml version='1.0' encoding='UTF-16BE'?>", "Řez", "UTF-16BE");
        row("UTF-8 that calls itself UTF-16", "<?xml version='1.0' encoding='utf-16'?>", "Řez", "UTF-8");
        row("Latin 1 that does not say so", "", "café", "ISO-8859-1");
        row("Latin 1", "<?xml version='1.0' encoding='ISO-8859-1'?>", "café", "ISO-8859-1");
        row("Shift JIS", "<?xml version='1.0' encoding='Shift_JIS'?>", "表示", "Shift_JIS");
        row("Hebrew", "<?xml version='1.0' encoding='CP1255'?>", "שלום", "CP1255");
    }
    void everyOtherByteStays() {
        QFETCH(std::string, before);
        QFETCH(std::string, after);
        QFETCH(std::string, encoding);
        const std::string bytes = encoded(before + arch + after, encoding);
        const Drawing drawing = readDrawing(bytes).drawing;
        QCOMPARE(deliver(drawing, "svg").bytes, bytes);
        QCOMPARE(deliver(readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing, "svg").bytes, bytes);
        const Delivery delivery = reducedInPlace(bytes, quadratics);
        QCOMPARE(delivery.bytes, encoded(before + delivery.results.at(0)->inPlace->text + after, encoding));
        QCOMPARE(mismatchIn(delivery, drawing), "");
    }

    void bytesThatCannotBeDecodedStayToo() {
        const std::string bytes = svgWith("<desc>\x81\xe9</desc>" + path(arch) + "<desc>\x8d</desc>");
        QCOMPARE(withoutPathData(reducedInPlace(bytes, quadratics).bytes), withoutPathData(bytes));
    }

    void aCompressedFileGoesBackCompressed() {
        const std::string plain = svgWith(path(arch)), packed = gzipped(plain.substr(0, 9)) + gzipped(plain.substr(9));
        Drawing drawing = readDrawing(packed).drawing;
        QCOMPARE(deliver(drawing, "svgz").bytes, packed);
        QCOMPARE(deliver(drawing, "svg").bytes, plain);
        drawing.target.reduction = quadratics;
        QCOMPARE(gunzipped(deliver(drawing, "svgz").bytes), deliver(drawing, "svg").bytes);
        EXPECT_REFUSED("cut off", readDrawing(packed.substr(0, packed.size() - 9)));
        EXPECT_REFUSED("unpack it", readDrawing(gzipped("0,0\n1,1\n")));
    }

    void subpathsThatDoNotChangeKeepTheirPlaceAndText_data() {
        QTest::addColumn<std::string>("data");
        QTest::addColumn<QString>("ending");
        const auto row = [](const char* name, const std::string& data, const char* ending) {
            QTest::newRow(name) << data << ending;
        };
        row("absolute", arch + "\n M 1.000,2 L 3,4", "\n M 1.000,2 L 3,4'");
        row("relative", arch + " m 1.0,2 3,4", " m 1.0,2 3,4'");
        row("no move", arch + "zl 5.0,5", "M10 90l 5.0,5'");
        row("a lone move between", arch + "m1 1m1 1 2.0 2", "m1 1m1 1 2.0 2'");
        row("a comma between", arch + ", M1 1L2.0 2", "M1 1L2.0 2'");
        row("references", arch + "&#10;M1 1L2.0 2", "M1 1L2.0 2'");
    }
    void subpathsThatDoNotChangeKeepTheirPlaceAndText() {
        QFETCH(std::string, data);
        QFETCH(QString, ending);
        const std::string bytes = svgWith(path(data));
        const Delivery delivery = reducedInPlace(bytes, quadratics);
        QVERIFY2(QString::fromStdString(delivery.bytes).contains(ending), delivery.bytes.c_str());
        QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
    }

    void whatFollowsAnErrorIsNotBroughtToLife() {
        const std::string bytes = svgWith(path(arch + " 4 4"));
        const Delivery delivery = reducedInPlace(bytes, {.degree = 1, .tolerance = 1});
        QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
        QVERIFY(delivery.remarks.omitted.contains("data after an error in a path"));
    }

    void anOutlineIsReducedAtTheLargestScaleOfItsUses_data() {
        QTest::addColumn<std::string>("body");
        QTest::addColumn<double>("scale");
        const auto row = [](const char* name, const std::string& body, double scale) {
            QTest::newRow(name) << body << scale;
        };
        const std::string own = path(arch), box = "<rect width='40' height='10' ";
        row("unused", "<defs>" + own + "</defs><line/>", 1);
        row("hidden", "<g display='none' transform='scale(2 3)'>" + own + "</g><line/>", 3);
        row("uses", "<defs><g id='a'>" + own + "</g></defs><use href='#a'/><use href='#a' transform='scale(7)'/>", 7);
        row("a hidden use", "<g id='a'>" + own + "</g><use href='#a' transform='scale(7)' display='none'/>", 7);
        row("a symbol in a mask",
            "<symbol id='s' viewBox='0 0 10 10'>" + own +
                "</symbol><mask id='m'><use href='#s' width='30' height='30'/></mask>" + box +
                "mask='url(#m)' transform='scale(2)'/>",
            6);
        row("a clip",
            "<clipPath id='c' transform='scale(2)'>" + own + "</clipPath><g transform='scale(4)'>" + box +
                "clip-path='url(#c)'/></g>",
            8);
        row("a clip in box units",
            "<clipPath id='c' clipPathUnits='objectBoundingBox'>" + own + "</clipPath><g clip-path='url(#c)'>" + box +
                "/></g>",
            40);
        row("a pattern",
            "<pattern id='p'>" + own +
                "</pattern><pattern id='q' href='#p' patternTransform='scale(5)'/><g fill='url(#q)'>" + box + "/></g>",
            5);
        row("a marker",
            "<marker id='m' viewBox='0 0 1 1'>" + own + "</marker><line x2='9' stroke-width='4' marker-end='url(#m)'/>",
            12);
        row("a clip of a picture",
            "<clipPath id='c' clipPathUnits='objectBoundingBox'>" + own +
                "</clipPath><line/><image width='5000' height='9' transform='scale(.002)' clip-path='url(#c)'/>",
            10);
        row("a span's pattern",
            "<pattern id='p'>" + own + "</pattern><line/><text transform='scale(8)'><tspan fill='url(#p)'/></text>", 8);
        row("a filter's picture",
            "<defs>" + path(arch, "id='t'") +
                "</defs><filter id='f'><feImage href='#t'/></filter><line filter='url(#f)' transform='scale(8)'/>",
            8);
        row("under text",
            "<defs>" + path(arch, "id='t'") + "</defs><line/><text transform='scale(9)'><textPath href='#t'/></text>",
            9);
    }
    void anOutlineIsReducedAtTheLargestScaleOfItsUses() {
        QFETCH(std::string, body);
        QFETCH(double, scale);
        const Delivery delivery = reducedInPlace(svgWith(body), quadratics);
        const QString text = QString::fromStdString(delivery.bytes);
        QCOMPARE(withoutPathData(delivery.bytes), withoutPathData(svgWith(body)));
        QVERIFY(!hasCubics(text));
        const auto shapeOf = [](const std::string& data) {
            return readDrawing(svgWith(path(data))).drawing.entries.at(0).shape;
        };
        const Shape written = shapeOf(text.section(" d='", 1).section('\'', 0, 0).toStdString());
        const double distance = scale * check(shapeOf(arch), written, {.measure = Measure::Shape}).error.reached;
        EXPECT_AT_MOST(distance, 0.05);
        EXPECT_AT_MOST(0.01, distance); // and no finer than it needs
    }

    void theListIsWhatIsDrawnUnlessNothingIs() {
        const std::string symbols =
            "<symbol id='a'>" + path(arch) + "</symbol><symbol id='b'>" + path(arch) + "</symbol>";
        QCOMPARE(readDrawing(svgWith(symbols)).drawing.entries.at(1).name, "b");
        const std::string bytes = svgWith(symbols + "<use href='#a'/><use href='#a' x='5'/><use href='#a' y='5'/>");
        QCOMPARE(count(readDrawing(bytes).drawing.entries), 3);
        const Delivery delivery = reducedInPlace(bytes, quadratics);
        const Summary summary = summarise(delivery.results);
        QCOMPARE(summary.unlisted, 1);
        QCOMPARE(summary.before.segments, 2);
        QCOMPARE(delivery.results[2]->inPlace, delivery.results[0]->inPlace);
    }

    void whatCannotBeReachedStaysAndIsCounted_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::addColumn<std::string>("what");
        const auto row = [](const char* name, const std::string& bytes, const std::string& what) {
            QTest::newRow(name) << bytes << what;
        };
        row("animation",
            svgWith("<path d='" + arch + "'><animate attributeName='d'/></path><line><set attributeName='x2'/></line>"),
            "animated outlines");
        row("markers", svgWith("<g marker-mid='url(#m)'>" + path(arch) + "</g>"),
            "outlines with markers at their nodes");
        row("an entity", "<!DOCTYPE svg [<!ENTITY a \"" + path(arch) + "\">]>" + svgWith("&a;"),
            "outlines in XML entities");
        row("markers by a rule",
            svgWith("<style>.a{marker:url(#m)}</style>" + path(arch, "class='a' marker-mid='none'")),
            "outlines with markers at their nodes");
        row("markers by an undrawn use",
            svgWith("<line/><defs>" + path(arch, "id='a'") + "<use href='#a' marker-mid='url(#m)'/></defs>"),
            "outlines with markers at their nodes");
        row("a transform of CSS", svgWith(path(arch, "style='transform:scale(calc(3*3))'")),
            "outlines whose scale is animated or not known");
        row("an animated scale", svgWith("<g><animateTransform type='scale'/>" + path(arch) + "</g>"),
            "outlines whose scale is animated or not known");
        row("a font", svgWith("<font><glyph d='" + arch + "'/></font>"), "the glyphs of fonts");
    }
    void whatCannotBeReachedStaysAndIsCounted() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, what);
        const Delivery delivery = reducedInPlace(bytes, quadratics);
        QCOMPARE(delivery.bytes, bytes);
        QVERIFY((delivery.remarks.unreached == std::map<std::string, int>{{what, 1}}));
        QVERIFY(reducedInPlace(bytes, {.degree = 3}).remarks.unreached.empty());
    }

    void aBasicShapeBecomesAPathOnlyIfItMustAndKeepsItsStyle() {
        const ReduceOptions lines{.tolerance = 0.5, .to = PathKinds::Lines};
        QVERIFY(
            reduced("<polygon points='0,0 5,0 10,0 10,10'/>", lines).contains("<polygon points='0,0 10,0 10,10'/>"));
        const QString text = reduced(
            "<style>circle{fill:red}path{stroke:blue}</style><circle id='a' cx='5' r='9'><title>t</title></circle>",
            lines);
        QVERIFY2(text.contains("<path id='a' d=\"M") && text.contains("<title>t</title></path>"), qPrintable(text));
        const Paint paint = readDrawing(text.toStdString()).drawing.entries.at(0).appearance.paint;
        QVERIFY((paint.properties == Properties{{"fill", "red"}}));
    }

    void aBasicShapeStaysIfAPathWouldLookOtherwise() {
        for (const std::string& bytes :
             {svgWith("<line/><clipPath><circle r='1em'/></clipPath>"), std::string("<svg><circle r='40%'/></svg>"),
              svgWith("<style>[r]{fill:red}</style><circle r='9'/>")}) {
            const Delivery delivery = reducedInPlace(bytes, {.tolerance = 0.1, .to = PathKinds::Lines});
            QCOMPARE(delivery.bytes, bytes);
            QCOMPARE(count(delivery.remarks.unreached), 1);
        }
    }

    void anArrowheadDoesNotTurn() {
        for (const auto& [data, options] :
             {std::pair("M10 50C30 20 60 50 60 49.5", quadratics),
              {"M10 50L60 50L60.00 49.95", {.tolerance = 0.1, .to = PathKinds::CubicsAndArcs}}}) {
            const QString text = reduced(path(data, "marker-end='url(#m)'"), options);
            const auto points = controlPoints(readDrawing(text.toStdString()).drawing.entries.at(0).shape);
            const Point last = points.back() - points[points.size() - 2];
            QVERIFY(!hasCubics(text));
            EXPECT_AT_MOST(std::abs(last.x), 0.05 * last.y);
        }
    }

    void anOutlineInAStyleIsReducedThere() {
        const std::string bytes = svgWith("<path style=\"fill:red;d:path('" + arch + "')\"/>");
        const Delivery delivery = reducedInPlace(bytes, quadratics);
        QVERIFY2(delivery.bytes.find('C') == std::string::npos, delivery.bytes.c_str());
        QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
    }

    void dashesKeepTheirStart() {
        const std::string loop =
            "M50 10C61 10 71 14.5 78.25 21.75S90 39 90 50C90 72 72 90 50 90S10 72 10 50 28 10 50 10Z";
        QVERIFY(reduced(path(loop, "stroke-dasharray='3'"), {.tolerance = 1, .to = PathKinds::Quadratics})
                    .contains("d='M50 10"));
    }

    void fewerNodesNeverCostBytes() {
        std::string steps = "M0 0";
        for (int k = 1; k < 9; ++k)
            steps += 'l' + std::to_string(k) + ' ' + std::to_string(9 - k);
        for (const std::string& body : {path(steps), path(halves + "m1 1h1"), path("M0 0h1h1m1 1 1 1m1 1h1v1h1"),
                                        std::string("<rect width='.1' height='.1' rx='.01'/>")})
            for (const double tolerance : {0.003, 0.03, 0.3, 3.0})
                EXPECT_AT_MOST(
                    static_cast<double>(reduced(body, {.tolerance = tolerance, .to = PathKinds::CubicsAndArcs}).size()),
                    static_cast<double>(svgWith(body).size()));
        QVERIFY(reduced(path(halves), {.tolerance = 0.1, .to = PathKinds::CubicsAndArcs}).size() <
                std::ssize(svgWith(path(halves))));
    }

    void flatteningSaysWhatItLoses() {
        const Drawing drawing =
            readDrawing(svgWith("<!-- a --><title/><g class='a'>" + path(arch) + "</g><text/><defs><line/></defs>"))
                .drawing;
        QVERIFY(deliver(drawing, "svg").remarks.warnings().empty());
        QCOMPARE(deliver(drawing, "svg", {.destination = {.flattens = true}}).remarks.warnings().at(0),
                 "not carried over: classes (1), comments (1), groups (1), outlines that are not drawn (1), text (1), "
                 "titles, descriptions and metadata (1)");
    }
};

BALLPOINT_TEST(SvgInPlaceTest)
#include "svg_in_place_test.moc"
