#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <bit>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// `entities` are codes and values between spaces. The block B holds a line from its base point, two units long.
std::string dxfFileWith(const QString& entities) {
    return dxfText("0 SECTION 2 BLOCKS 0 BLOCK 2 B 10 1 0 LINE 62 0 10 1 11 3 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES " +
                   entities.toStdString() + " 0 ENDSEC 0 EOF");
}

std::string lostFromDxf(const QString& entities) {
    return writeDrawing(readDrawing(dxfFileWith("0 INSERT 2 B " + entities)).drawing, "dxf").remarks.warnings().at(0);
}

} // namespace

class DxfTest : public QObject {
    Q_OBJECT

private slots:
    void entitiesLandWhereTheyShould_data() {
        QTest::addColumn<QString>("groups");
        QTest::addColumn<double>("fraction");
        QTest::addColumn<QList<double>>("point");
        const auto row = [](const char* name, const QString& groups, double fraction, const QList<double>& point) {
            QTest::newRow(name) << groups << fraction << point;
        };
        row("line", "0 LINE 10 1 20 2 11 3 21 4 31 2", 0.5, {2, 3, 1});
        row("arc through 0", "0 ARC 10 1 40 2 50 270 51 90", 0.5, {3, 0, 0});
        row("mirrored arc", "0 ARC 10 1 40 2 50 270 51 90 230 -1", 0.5, {-3, 0, 0});
        row("circle on its side", "0 CIRCLE 30 5 40 1 210 1 220 0 230 0", 0.25, {5, 0, 1});
        row("ellipse", "0 ELLIPSE 11 0 21 4 40 0.5 41 0 42 6.283185307179586", 0.25, {-2, 0, 0});
        row("bulge", "0 LWPOLYLINE 10 0 20 0 42 1 10 2 20 0", 0.5, {1, -1, 0});
        row("closed polyline", "0 POLYLINE 70 1 0 VERTEX 10 0 0 VERTEX 10 2 42 -1 0 SEQEND", 2.0 / 3, {1, -1, 0});
        row("no degree", "0 SPLINE 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 2 10 2 20 0", 0.5, {1, 1, 0});
        row("periodic, short form", "0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 10 0 20 0 10 4 20 0 10 0 20 4", 1,
            {2, 0, 0});
        row("helix", "0 HELIX 71 1 40 0 40 0 40 1 40 1 10 0 10 4 100 AcDbHelix 10 9 40 0.5", 0.5, {2, 0, 0});
        row("fit points", "0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 6 21 0", 0.5, {3, 4, 0});
        row("insert", "0 INSERT 2 b 10 10 41 2 50 90", 1, {10, 4, 0});
    }

    void entitiesLandWhereTheyShould() {
        QFETCH(QString, groups);
        QFETCH(double, fraction);
        QFETCH(QList<double>, point);
        const Shape shape = readDrawing(dxfFileWith(groups)).drawing.entries.at(0).shape;
        EXPECT_AT_MOST(
            length(exactPoint(shape, parameterRange(shape).at(fraction)) - Point{point[0], point[1], point[2]}), 1e-14);
    }

    void aFullTurnMayBeRoundedEitherWay() {
        const auto gapOf = [](const QString& entity) {
            const auto points = controlPoints(readDrawing(dxfFileWith(entity)).drawing.entries.at(0).shape);
            return points.size() == 9 ? length(points.front() - points.back()) : HUGE_VAL;
        };
        for (const QString angles :
             {"42 6.28318531", "42 6.2831853", "42 6.2831855", "42 6.2832", "42 6.283", "41 -3.141593 42 3.141593"})
            QCOMPARE(gapOf("0 ELLIPSE 11 1 40 0.5 " + angles), 0);
        QCOMPARE(gapOf("0 ARC 40 1 51 360.000001"), 0);
        QVERIFY(gapOf("0 ELLIPSE 11 1 40 0.5 42 6.282912345") > 0);
        QVERIFY(gapOf("0 ARC 40 1 51 359.99") > 0);
    }

    void entitiesInBlocksTakeTheInsertsLayerAndColour() {
        const auto entries = readDrawing(dxfFileWith("0 INSERT 2 B 8 Cut 62 3 70 2 44 5")).drawing.entries;
        QVERIFY(entries.size() == 2 && entries[1].appearance.layer == "Cut" &&
                entries[1].appearance.colour.index == 3 && controlPoints(entries[1].shape)[0].x == 5);
    }

    void binaryFilesAndCodePagesAreRead() {
        using namespace std::string_literals;
        const auto bits = std::bit_cast<std::array<char, 8>>(2.5);
        const std::string binary = "AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0\2\0ENTITIES\0\0\0LINE\0\x0b\0"s +
                                   std::string(bits.data(), 8) + "\0\0ENDSEC\0\0\0EOF\0"s;
        QCOMPARE(controlPoints(readDrawing(binary).drawing.entries.at(0).shape)[1].x, 2.5);
        EXPECT_REFUSED("cut off", readDrawing(binary.substr(0, 55)));
        const std::string czech = "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_"
                                  "1250\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nLINE\n8\n\xf8\\U+0065z\n0\nENDSEC\n";
        QCOMPARE(readDrawing(czech).drawing.entries.at(0).appearance.layer, "řez");
    }

    void aRoundTripKeepsGeometryLayersColoursUnitsAndNames() {
        Random random(1);
        Drawing drawing{.layers = {{"0", {7}}, {"Řez", {1, 0xff8000}}}, .units = "in", .kind = DrawingKind::Artwork};
        for (int trial = 0; trial < 20; ++trial)
            drawing.entries.push_back(
                {"^J\n0\nEOF \\U+0041 " + std::string(300, 'x'),
                 trial % 2 == 0 ? random.nurbs(trial / 2 + 2, 14) : random.spline(3, 6, Dimension::Space),
                 {},
                 DxfOrigin{},
                 {.layer = "Řez", .colour = {trial + 1}}});
        identify(drawing.entries);
        Loaded loaded = readDrawing(writeDrawing(drawing, "dxf").bytes);
        dropFile(loaded);
        QVERIFY(loaded.drawing == drawing);
    }

    void faultsAndOmissionsAreNamed() {
        QCOMPARE(
            lostFromDxf("0 TEXT 0 HATCH 0 LINE 67 1"),
            "not carried over: entities in paper space (1), hatches (1), outlines that are not drawn (1), text (1)");
        QCOMPARE(lostFromDxf("0 LINE 60 1 0 LINE 6 DASHED"),
                 "not carried over: invisible entities (1), line types (1), outlines that are not drawn (1)");
        EXPECT_REFUSED("line 30: group 10", readDrawing(dxfFileWith("0 LINE 10 oops")));
        EXPECT_REFUSED("line 28: SPLINE: knots", readDrawing(dxfFileWith("0 SPLINE 71 1 40 0 10 0 10 1")));
        const std::string whole = dxfFileWith("0 LINE 10 1 0 LINE 10 2");
        EXPECT_REFUSED("cut off", readDrawing(whole.substr(0, whole.rfind("0\nENDSEC"))));
    }
};

BALLPOINT_TEST(DxfTest)
#include "dxf_test.moc"
