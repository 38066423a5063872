#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::string repeated(const std::string& text, int times) {
    std::string result;
    while (times-- > 0)
        result += text;
    return result;
}

/// A line inside this many blocks. `groups` go into the outermost INSERT.
std::string blocks(int depth, const std::string& groups = {}) {
    std::string text = "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nB1\n0\nLINE\n11\n1\n0\nENDBLK\n";
    for (int k = 2; k <= depth; ++k)
        text += "0\nBLOCK\n2\nB" + std::to_string(k) + "\n0\nINSERT\n2\nB" + std::to_string(k - 1) + "\n0\nENDBLK\n";
    return text + "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB" + std::to_string(depth) + '\n' + groups +
           "0\nENDSEC\n0\nEOF\n";
}

} // namespace

class LimitsTest : public QObject {
    Q_OBJECT

private slots:
    void degree() {
        Random random(1);
        QCOMPARE(degreeOf(reduce(random.bezier(64), {.degree = 1}).shape).u, 1);
        EXPECT_REFUSED("1 to 64", validate(random.bezier(65)));
        EXPECT_REFUSED("1 to 64", validate(random.bezier(0)));
        EXPECT_REFUSED("1 to 64", convert(random.bezier(3), {.degree = 65}));
    }

    void coordinates() {
        QVERIFY(refusalOf([] { validate(Curve{{}, {{1e15, -1e15}, {}}}); }).isEmpty());
        for (const double bad : {std::nextafter(1e15, 2e15), HUGE_VAL})
            EXPECT_REFUSED("1e15", validate(Curve{{}, {{0, bad}, {}}}));
        EXPECT_REFUSED("points[0]: it is not a number", validate(Curve{{}, {{0, NAN}, {}}}));
    }

    void weightsAndKnots() {
        const auto faultOf = [](double weight, double knot) {
            return refusalOf([&] { validate(Spline{1, {0, 0, knot, 1, 1}, {{}, {1, 1}, {2, 0}}, {1, weight, 1}}); });
        };
        QVERIFY(faultOf(1e100, 1e-200).isEmpty());
        QVERIFY(faultOf(1.01e100, 0.5).contains("1e100") && faultOf(1, 0.99e-200).contains("1e-200"));
    }

    void tolerance() {
        const Curve curve{{}, {{0, 0}, {0.3, 1}, {0.6, 0.2}, {0.2, 0.1}, {1, 0.5}}};
        QVERIFY(reduce(curve, {.degree = 3, .tolerance = 1e-12}).verdict.holds());
        EXPECT_REFUSED("1e-12 times", reduce(curve, {.degree = 3, .tolerance = 0.99e-12}));
    }

    void controlPoints() {
        QVERIFY(refusalOf([] { requirePointCount(10'000'000); }).isEmpty());
        EXPECT_REFUSED("10,000,000", requirePointCount(10'000'001));
        // A thousand and one copies of ten thousand points, which must be refused without being made.
        const std::string svg = "<svg><defs><polyline id='a' points='" + repeated("0 0 1 1 ", 5000) + "'/></defs>" +
                                repeated("<use href='#a'/>", 1001) + "</svg>";
        EXPECT_REFUSED("10,000,000", readDrawing(svg));
        EXPECT_REFUSED("10,000,000", readDrawing(blocks(1, "70\n30000\n71\n30000\n")));
    }

    void aDrawingIsKeptSmallEnoughToWorkOn() {
        const auto copies = [](int columns, int rows) {
            return blocks(1, "70\n" + std::to_string(columns) + "\n71\n" + std::to_string(rows) + '\n');
        };
        QCOMPARE(count(readDrawing(copies(30, 50)).drawing.entries), 1500);
        EXPECT_REFUSED("150,000 shapes", readDrawing(copies(301, 500)));
        const std::string svg = "<svg><defs><polyline id='a' points='" + repeated("0 0 1 1 ", 5000) + "'/></defs>" +
                                repeated("<use href='#a'/>", 201) + "</svg>";
        EXPECT_REFUSED("2,000,000 control points", readDrawing(svg));
        EXPECT_REFUSED("10,000,000 values", readDrawing(repeated(",", 10'000'001) + "1\n1,2\n3,4\n"));
    }

    void aShapeIsKeptSmallEnoughToReduce() {
        Path path{std::vector<PlanePoint>(1'000'001), std::vector<PathSegment>(1'000'000)};
        path.points.back() = {1, 1};
        EXPECT_REFUSED("1,000,000 control points", reduce(path, {.tolerance = 1, .to = PathKinds::Lines}));
    }

    void fileSize() {
        QVERIFY(refusalOf([] { requireFileSize(std::size_t{128} << 20, Format::Svg); }).isEmpty());
        QVERIFY(refusalOf([] { requireFileSize(std::size_t{512} << 20, Format::Ballpoint); }).isEmpty());
        EXPECT_REFUSED("512 MiB", requireFileSize((std::size_t{512} << 20) + 1, Format::Ballpoint));
        EXPECT_REFUSED("128 MiB", readDrawing("<svg>" + std::string(std::size_t{128} << 20, ' ')));
    }

    void nesting() {
        const auto json = [](int depth) {
            return R"({"format": "ballpoint", "version": 1, "shapes": [], "deep": )" + repeated("[", depth - 1) +
                   repeated("]", depth - 1) + '}';
        };
        const auto xml = [](int depth) {
            return "<svg>" + repeated("<g>", depth - 2) + "<line x2='1'/>" + repeated("</g>", depth - 2) + "</svg>";
        };
        const auto uses = [](int depth) {
            std::string svg = "<svg><defs><line id='u2' x2='1'/>";
            for (int k = 3; k <= depth; ++k)
                svg += "<use id='u" + std::to_string(k) + "' href='#u" + std::to_string(k - 1) + "'/>" +
                       (k + 1 == depth ? "</defs>" : "");
            return svg + "</svg>";
        };
        for (const auto& make :
             std::vector<std::function<std::string(int)>>{json, xml, uses, [](int depth) { return blocks(depth); }}) {
            QCOMPARE(refusalOf([&] { return readDrawing(make(256)); }), QString());
            EXPECT_REFUSED("limit of 256", readDrawing(make(257)));
        }
    }

    void cyclesAndRunawayExpansion() {
        EXPECT_REFUSED("cycle", readDrawing("<svg><g id='a'><use href='#a'/></g></svg>"));
        EXPECT_REFUSED("cycle", readDrawing("0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nA\n0\nINSERT\n2\nA\n0\nENDBLK\n0\nENDS"
                                            "EC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nA\n0\nENDSEC\n"));
        std::string entities = "<!DOCTYPE svg [<!ENTITY e0 'aaaaaaaaaa'>", groups = "<svg><g id='g0'/>";
        for (int k = 1; k < 12; ++k) {
            entities +=
                "<!ENTITY e" + std::to_string(k) + " '" + repeated("&e" + std::to_string(k - 1) + ';', 10) + "'>";
            groups += "<g id='g" + std::to_string(k) + "'>" +
                      repeated("<use href='#g" + std::to_string(k - 1) + "'/>", 10) + "</g>";
        }
        EXPECT_REFUSED("entities expand past", readDrawing(entities + "]><svg id='&e11;'/>"));
        EXPECT_REFUSED("10,000,000", readDrawing(groups + "</svg>"));
    }
};

BALLPOINT_TEST(LimitsTest)
#include "limits_test.moc"
