#include "core/formats/formats.h"
#include "core/shape/geometry.h"
#include "core/shape/transform.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <bit>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::string fileWith(const std::string& shape) {
    return R"({"format": "ballpoint", "version": 1, "shapes": [)" + shape + "]}";
}

} // namespace

class JsonTest : public QObject {
    Q_OBJECT

private slots:
    void versionOneOpensWholeAndIsWrittenAgainUnchanged() {
        const std::string text = savedFixture("version-1");
        const Drawing drawing = readDrawing(text).drawing;
        QCOMPARE(count(drawing.entries), 7);
        QVERIFY((drawing.entries[0].shape ==
                 Shape(Curve{{Family::SaidBezier, 1}, {{0, 0}, {1, 2}, {3, 3}, {5, 2}, {6, 0}}})));
        QVERIFY((drawing.entries[0].reduction == ReduceOptions{3,
                                                               {End::g(1), End::free()},
                                                               Method::Minimax,
                                                               6,
                                                               KnotPlacement::Uniform,
                                                               0.01,
                                                               Measure::Shape,
                                                               true,
                                                               true}));
        QVERIFY(std::get<Surface>(drawing.entries[5].shape).points[1] == (Point{0, 1, 0.5}));
        QCOMPARE(drawing.entries[4].appearance.layer, "Cut");
        QCOMPARE(writeDrawing(drawing, "ballpoint").bytes, inNewestVersion(text));
    }

    void aTargetOpensWholeAndUnknownFieldsAreNamed() {
        const std::string text = savedFixture("version-1-target");
        const Loaded loaded = readDrawing(text);
        const Target& target = loaded.drawing.target;
        QVERIFY((target.reduction == ReduceOptions{.degree = 2, .tolerance = 0.4, .simplify = true}));
        QCOMPARE(target.format, Format::Svg);
        QCOMPARE(target.unit, std::optional(Unit::Inch));
        QCOMPARE(segmentsOf(loaded.drawing.entries[0].shape),
                 (std::vector<PathSegment>{{.kind = SegmentKind::Arc, .spans = 2}}));
        const QString saved = QString::fromStdString(writeDrawing(loaded.drawing, "ballpoint").bytes);
        QCOMPARE(saved, QString::fromStdString(inNewestVersion(text))
                            .replace(R"("imported")", R"("segment_kinds": "A+", "node_kinds": "c", "imported")")
                            .remove(R"(, "arc_joints": [1])"));
        QCOMPARE(loaded.remarks.warnings().at(0), "unknown fields, which are kept but have no effect: \"later\" in the "
                                                  "document's reduction, \"weight\" in shape 2 \"Hook\"");
    }

    void numbersSurviveBitForBit() {
        Random random(1);
        Drawing drawing;
        for (int trial = 0; trial < 40; ++trial) {
            const double scale = std::pow(10.0, random.uniform(-300, 13));
            for (const Shape& shape :
                 std::vector<Shape>{random.curve(4), random.rational(3), random.disk(3), random.interval(3),
                                    random.nurbs(2, 6), random.rationalSurface(2, 3 + trial % 2)})
                drawing.entries.push_back(
                    {"\"quoted\"\n\\ é", transformed(shape, Affine::scaling({scale, scale, scale}))});
        }
        drawing.entries.push_back({"", Curve{{}, {{-0.0, 5e-324}, {1e15, 0.1}}}});
        identify(drawing.entries);
        const Drawing again = readDrawing(writeDrawing(drawing, "json").bytes).drawing;
        QVERIFY(again == drawing);
        QVERIFY(std::signbit(controlPoints(again.entries.back().shape)[0].x));
    }

    void byteOrderMarksAndUtf16AreRead() {
        const std::string text = fileWith(R"({"type": "curve", "basis": "bezier", "points": [[0, 0], [1, 1]]})");
        std::string wide = "\xff\xfe";
        for (const char c : text)
            wide += {c, '\0'};
        for (const std::string& bytes : {"\xef\xbb\xbf" + text, wide})
            QVERIFY(readDrawing(bytes).drawing == readDrawing(text).drawing);
        EXPECT_REFUSED("line 1", readDrawing(wide.substr(2)));
    }

    void faultsNameThePlaceAndTheCause_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<QString>("words");
        const auto curve = [](const std::string& fields) {
            return fileWith(R"({"type": "curve", "name": "Hook", )" + fields + '}');
        };
        QTest::newRow("broken") << std::string("{\n\"format\": \"ballpoint\",\n oops") << "line 3, column 2";
        QTest::newRow("too new") << std::string(R"({"format": "ballpoint", "version": 7})") << "newer";
        QTest::newRow("not ours") << std::string(R"({"points": []})") << "not a Ballpoint file";
        QTest::newRow("ragged") << curve(R"("basis": "bezier", "points": [[0, 0], [1]])")
                                << "shape 1 \"Hook\": points[1]: a point needs 2";
        QTest::newRow("text for a number")
            << curve(R"("basis": "bezier", "points": [[0, 0], [1, "a"]])") << "points[1][1]: expected a number";
        QTest::newRow("overflow") << curve(R"("basis": "bezier", "points": [[0, 0], [1, 1e999]])") << "line 1";
        QTest::newRow("unknown basis") << curve(R"("basis": "hermite")") << "basis: unknown basis \"hermite\"";
        QTest::newRow("missing") << curve(R"("basis": "bezier")") << "\"points\" is missing";
        QTest::newRow("ragged net")
            << fileWith(R"({"type": "surface", "degree": [1, 1], "points": [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0]]]})")
            << "points[1]: the net is ragged";
    }

    void faultsNameThePlaceAndTheCause() {
        QFETCH(std::string, text);
        QFETCH(QString, words);
        EXPECT_REFUSED(words, readDrawing(text, "json"));
    }

    void geomdlKeepsCurvesAndSurfaces() {
        Random random(2);
        for (const Shape& shape : std::vector<Shape>{random.nurbs(3, 7), random.spline(2, 5, Dimension::Space),
                                                     random.rationalSurface(2, 5)}) {
            const Loaded loaded = readDrawing(writeDrawing({{{"a", shape}}}, "geomdl").bytes, "json");
            QVERIFY(loaded.format == Format::Geomdl && loaded.drawing.entries.at(0).shape == shape);
        }
        QVERIFY(writeDrawing({{{"", random.bezier(2)}, {"", random.surface(1, 2)}}}, "geomdl")
                    .remarks.warnings()
                    .at(0)
                    .find("curves") != std::string::npos);
    }
};

BALLPOINT_TEST(JsonTest)
#include "json_test.moc"
