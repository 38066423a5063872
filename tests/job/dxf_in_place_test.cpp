// A DXF comes back with only its outlines changed, in its own release and spelling.

#include "core/formats/dxf/layout.h"
#include "core/formats/encoding.h"
#include "core/job/summary.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/path_rules.h"
#include "tests/support/random_shapes.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

const std::string cubic = "100 AcDbSpline 70 8 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 0 20 0 10 10 20 30 10 "
                          "30 20 -5 10 40 20 10 ",
                  spline = "0 SPLINE 5 A0 100 AcDbEntity 8 Cut " + cubic;
const ReduceOptions arcs{.tolerance = 0.02, .to = PathKinds::Arcs};

std::string binary(const std::string& text, dxf::Spelling spelling) {
    dxf::GroupWriter out({.spelling = spelling}, 0);
    out.append({"AutoCAD Binary DXF\r\n\x1a\0", 22});
    for (const dxf::Record& record : dxf::readRecords(text, {})) {
        out.put(0, record.type);
        for (const dxf::Group& group : record.groups)
            dxf::storageOf(group.code) == dxf::Storage::Text ? out.put(group.code, group.text)
                                                             : out.put(group.code, group.number);
    }
    return out.put(0, "EOF").take();
}

} // namespace

class DxfInPlaceTest : public QObject {
    Q_OBJECT

private slots:
    void everyOtherByteStays_data() {
        QTest::addColumn<std::string>("bytes");
        const std::string groups = dxfWith("0 TEXT 5 A1 1 caf\xe9 " + spline + "0 CIRCLE 5 A2 40 1.500 0 UNKNOWN 5 A3");
        QTest::newRow("line feeds") << dxfText(groups);
        QTest::newRow("Windows") << dxfText(groups, "\r\n");
        QTest::newRow("old Macintosh") << dxfText(groups, "\r");
        QTest::newRow("UTF-16") << "\xff\xfe" + encoded(toUtf8(dxfText(groups, "\r\n")), "UTF-16LE");
        QTest::newRow("binary") << binary(dxfText(groups), dxf::Spelling::Binary);
        QTest::newRow("binary with narrow codes") << binary(dxfText(groups), dxf::Spelling::NarrowBinary);
    }
    void everyOtherByteStays() {
        QFETCH(std::string, bytes);
        const Drawing drawing = readDrawing(bytes).drawing;
        QCOMPARE(deliver(drawing, "dxf").bytes, bytes);
        QCOMPARE(deliver(readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing, "dxf").bytes, bytes);
        const Delivery delivery = reducedInPlace(bytes, arcs);
        QCOMPARE(entityTypesIn(delivery.bytes), "TEXT LWPOLYLINE CIRCLE UNKNOWN");
        QCOMPARE(mismatchIn(delivery, drawing), "");
        const dxf::Layout before(bytes, {}), after(delivery.bytes, {});
        QCOMPARE(after.transcript.lineEnd(), before.transcript.lineEnd());
        QCOMPARE(after.records.size(), before.records.size());
        for (std::size_t k = 0; k < after.records.size(); ++k)
            if (before.records[k].type != "SPLINE")
                QCOMPARE(after.records[k].range.in(after.transcript.text()),
                         before.records[k].range.in(before.transcript.text()));
    }

    void anEntityKeepsItsAttributes() {
        const std::string head =
                              "5 A0 102 {ACAD_REACTORS 330 77 102 } 330 1F 100 AcDbEntity 8 Cut 6 DASHED 62 4 370 70 ",
                          tail = "1001 OTHER 1000 note 1010 1.50 0 ENDSEC";
        const std::string bytes =
            reducedInPlace(dxfText(dxfWith("0 SPLINE " + head + cubic + "1001 OTHER 1000 note 1010 1.50")), arcs).bytes;
        QVERIFY2(bytes.find(dxfText("LWPOLYLINE " + head)) != std::string::npos, bytes.c_str());
        QVERIFY(bytes.find(dxfText(tail)) != std::string::npos);
    }

    void aPolylineKeepsItsWidthAndThickness() {
        const std::string wide = "0 LWPOLYLINE 70 128 43 2 39 5 230 -1 10 0 20 0 10 1 20 0 10 2 20 0 ";
        const Delivery delivery = reducedInPlace(dxfText(dxfWith(wide + "0 LWPOLYLINE 10 0 40 1 41 2 42 1 10 1")),
                                                 {.tolerance = 0.1, .to = PathKinds::Lines});
        const dxf::Layout layout(delivery.bytes, {});
        const dxf::Record& record = layout.entities.entities.at(0)[0];
        QCOMPARE(record.integer(90), 2);
        QCOMPARE(record.integer(70), 128);
        QCOMPARE(record.number(43), 2);
        QCOMPARE(record.number(39), -5);
        QCOMPARE(delivery.remarks.unreached.at("polylines of varying width"), 1);
    }

    void eachReleaseGetsOnlyItsOwnEntities() {
        QCOMPARE(entityTypesIn(reducedInPlace(dxfText(dxfWith(spline, "", "AC1012")), arcs).bytes), "POLYLINE");
        Drawing old = readDrawing(dxfText(dxfWith("0 CIRCLE 5 A0 40 2", "", "AC1009"))).drawing;
        old.entries[0].shape = transformed(old.entries[0].shape, Affine::scaling({2, 1, 1}));
        const Delivery delivery = deliver(old, "dxf");
        QCOMPARE(entityTypesIn(delivery.bytes), "POLYLINE");
        QVERIFY(delivery.bytes.find("AcDb") == std::string::npos);
        QCOMPARE(mismatchIn(delivery, old), "");
    }

    void newHandlesAreUniqueAndBelowTheSeed() {
        const std::string bytes =
            reducedInPlace(dxfText(dxfWith(spline + "0 LINE 5 200 11 1", "", "AC1012")), arcs).bytes;
        const dxf::Layout layout(bytes, {});
        std::vector<int> handles;
        for (const dxf::Record& record : std::span(layout.records).subspan(1))
            if (record.find(5))
                handles.push_back(std::stoi(std::string(record.text(5)), nullptr, 16));
        std::ranges::sort(handles);
        QVERIFY(handles.size() > 6 && std::ranges::adjacent_find(handles) == handles.end());
        QVERIFY(handles.back() < std::stoi(std::string(layout.variable("$HANDSEED")->text), nullptr, 16));
    }

    void blocksAreReducedOnceAndPaperSpaceToo() {
        const std::string blocks = "0 BLOCK 2 B " + spline + "0 ENDBLK 0 BLOCK 2 Unused " + spline +
                                   "0 ENDBLK 0 BLOCK 2 *D1 0 ARC 40 9 51 90 0 ENDBLK";
        const std::string bytes =
            dxfText(dxfWith("0 INSERT 2 B 41 0.1 42 0.1 0 INSERT 2 B 41 4 42 -2 50 30 0 SPLINE 67 1 " + cubic, blocks));
        const Delivery delivery = reducedInPlace(bytes, {.tolerance = 0.02, .to = PathKinds::Lines});
        const Summary summary = summarise(delivery.results);
        QCOMPARE(summary.unlisted, 2);
        QCOMPARE(summary.before.segments, 3);
        EXPECT_AT_MOST(summary.error, 0.02);
        QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
        QCOMPARE(entityTypesIn(delivery.bytes), "INSERT INSERT LWPOLYLINE");
        QVERIFY(delivery.bytes.find("SPLINE") == std::string::npos);
        QVERIFY(delivery.bytes.find(dxfText("ARC 40 9 51 90")) != std::string::npos); // it belongs to a dimension
    }

    void anArrowheadIsReducedAtTheScaleOfItsDimension() {
        const std::string bytes =
            dxfText(dxfWith("0 LINE 11 1", "0 BLOCK 2 Arrow " + spline +
                                               "0 ENDBLK 0 BLOCK 2 *D1 0 INSERT 2 Arrow 41 50 42 50 0 ENDBLK"));
        QCOMPARE(readDrawing(bytes).drawing.file->unlisted.at(0).anchor->definition->largestScale, 50);
    }

    void aTiltedWallStays() {
        const std::string bytes = dxfText(dxfWith("0 LWPOLYLINE 39 3 220 1 230 0 10 0 20 0 10 1 20 0 10 2 20 0"));
        QCOMPARE(reducedInPlace(bytes, arcs).bytes, bytes);
    }

    void hatchBoundariesAboveTheDegreeAreCounted() {
        const std::string bytes = dxfText(dxfWith("0 HATCH 72 4 94 3 0 HATCH 72 2 0 HATCH 72 1"));
        QCOMPARE(reducedInPlace(bytes, {.degree = 2}).remarks.unreached.at("hatch boundaries"), 1);
        QCOMPARE(reducedInPlace(bytes, {.degree = 1}).remarks.unreached.at("hatch boundaries"), 2);
        QCOMPARE(reducedInPlace(bytes, arcs).bytes, bytes);
    }

    void aDegenerateEntityIsSkippedAndStays() {
        const std::string bytes = dxfText(dxfWith("0 SPLINE 71 3 10 2 20 2 10 2 20 2 0 LINE 11 1"));
        const Loaded loaded = readDrawing(bytes);
        QCOMPARE(count(loaded.drawing.entries), 1);
        QCOMPARE(loaded.remarks.warnings().at(0),
                 "line 52: SPLINE: points: degree 3 needs at least 4, not 2; the entity is skipped");
        QCOMPARE(deliver(loaded.drawing, "dxf").bytes, bytes);
    }

    void aClosedSplineIsNotFlaggedToWrapRound() {
        const std::string bytes =
            deliver(readDrawing(svgWith("<path d='M10 10H50C90 10 90 90 50 90H10Z'/>")).drawing, "dxf").bytes;
        const dxf::Layout layout(bytes, {});
        QCOMPARE(entityTypesIn(bytes), "SPLINE");
        QCOMPARE(layout.entities.entities[0][0].integer(70) & 3, 0);
    }

    void anArcOfNoLengthIsAPoint() {
        const std::string bytes = dxfText(dxfWith("0 ARC 40 9 50 45 51 45 0 ELLIPSE 11 9 40 0.5 41 1 42 1"));
        const std::string written = reducedInPlace(bytes, arcs).bytes;
        QCOMPARE(entityTypesIn(written), "LINE LINE");
        for (const Entry& entry : readDrawing(written).drawing.entries)
            QCOMPARE(bounds(entry.shape).size(), Point{});
    }

    void aBlockThatALeaderPlacesStaysWithThoseInIt() {
        const std::string blocks = "0 BLOCK 2 Tag 0 INSERT 2 Inner 0 ENDBLK 0 BLOCK 2 Inner " + spline + "0 ENDBLK",
                          bytes = dxfText("0 SECTION 2 TABLES 0 BLOCK_RECORD 5 B1 2 Tag 0 ENDSEC " +
                                          dxfWith("0 LINE 11 1 0 MULTILEADER 341 B1", blocks));
        const Delivery delivery = reducedInPlace(bytes, arcs);
        QCOMPARE(delivery.bytes, bytes);
        QCOMPARE(count(delivery.remarks.unreached), 1);
    }

    void aStretchedBlockGetsNoArcs() {
        const auto degreeUnder = [](const std::string& insert) {
            const std::string bytes = dxfText(dxfWith(insert, "0 BLOCK 2 B " + spline + "0 ENDBLK"));
            return degreeOf(readDrawing(reducedInPlace(bytes, arcs).bytes).drawing.entries.at(0).shape).u;
        };
        QCOMPARE(degreeUnder("0 INSERT 2 B 41 2 42 -2"), 2);
        QCOMPARE(degreeUnder("0 INSERT 2 B 0 INSERT 2 B 41 2"), 1);
    }

    void aWidthOutlastsEveryRequestAndFormat() {
        std::string wide = "0 LWPOLYLINE 43 3 ";
        for (int k = 0; k <= 100; ++k)
            wide += "10 " + std::to_string(k) + " 20 " + std::to_string(9 * std::sin(k / 15.0)) + ' ';
        const std::string bytes = dxfText(dxfWith(wide));
        for (const ReduceOptions& options : {ReduceOptions{.tolerance = 0.05, .to = PathKinds::CubicsAndArcs},
                                             {.degree = 3, .tolerance = 0.05, .simplify = true}}) {
            Drawing drawing = readDrawing(bytes).drawing;
            drawing.target.reduction = options;
            for (const bool flattens : {false, true}) {
                const Entry entry = readDrawing(deliver(drawing, "dxf", {.destination = {.flattens = flattens}}).bytes)
                                        .drawing.entries.at(0);
                QCOMPARE(entry.appearance.width, 3);
                QVERIFY(count(segmentsOf(entry.shape)) < 30);
            }
            QCOMPARE(readDrawing(deliver(drawing, "svg").bytes)
                         .drawing.entries.at(0)
                         .appearance.paint.properties.at("stroke-width"),
                     "3");
        }
    }

    void aCurveInSpaceGetsLinesAndIsNamed() {
        const std::string twisted = "0 SPLINE 5 A1 71 3 10 0 20 0 10 10 20 30 10 30 20 -5 30 9 10 40 20 10 ",
                          bytes = dxfText(dxfWith(spline + twisted));
        const Delivery delivery = reducedInPlace(bytes, arcs);
        QCOMPARE(entityTypesIn(delivery.bytes), "LWPOLYLINE POLYLINE");
        QCOMPARE(mismatchIn(delivery, readDrawing(bytes).drawing), "");
        QVERIFY(delivery.remarks.warnings().at(0).starts_with("shape 2 \"spline A1\" lies in no plane"));
    }

    void nothingRefersToADeletedEntity() {
        const auto file = [](const std::string& entities, const std::string& objects) {
            return dxfText("0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 SECTION 2 OBJECTS " + objects +
                           " 0 ENDSEC 0 EOF");
        };
        Drawing drawing =
            readDrawing(
                file("0 LINE 5 A0 11 1 0 LINE 5 A1 11 2 0 HATCH 5 A2 100 AcDbHatch 71 1 97 1 330 A0 0 HATCH 5 A3 "
                     "100 AcDbHatch 71 1 97 2 330 A0 330 A1 0 LEADER 5 A4 340 A0",
                     "0 DICTIONARY 5 B0 330 A0 0 XRECORD 5 B1 330 B0 0 GROUP 5 B2 340 A0 340 A1 "
                     "0 SORTENTSTABLE 5 B3 331 A0 5 F1 331 A1 5 F2"))
                .drawing;
        drawing.entries.erase(drawing.entries.begin());
        std::string written = deliver(drawing, "dxf").bytes;
        std::erase(written, ' ');
        QCOMPARE(written, file("0 LINE 5 A1 11 2 0 HATCH 5 A2 100 AcDbHatch 71 0 97 0 0 HATCH 5 A3 100 AcDbHatch 71 1 "
                               "97 1 330 A1 0 LEADER 5 A4 340 0",
                               "0 GROUP 5 B2 340 A1 0 SORTENTSTABLE 5 B3 331 A1 5 F2"));
    }

    void theToleranceIsMetFarFromTheOrigin() {
        Random random(1);
        for (int trial = 0; trial < 10; ++trial) {
            const Shape far =
                transformed(random.spline(3, 20), Affine::moving({1e8, 1e8}) * Affine::scaling({100, 100, 1}));
            const Delivery delivery =
                deliver({{{"", far, ReduceOptions{.tolerance = 0.0033, .to = PathKinds::Arcs}}}}, "dxf-r12");
            QVERIFY(delivery.results[0]->holds());
        }
    }
};

BALLPOINT_TEST(DxfInPlaceTest)
#include "dxf_in_place_test.moc"
