// Whatever is done to the shapes, the file that is written back draws just those.

#include "core/drawing/revision.h"
#include "core/job/summary.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/reference.h"

#include <random>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// A group that is drawn and used, a symbol that uses it, and a path of several subpaths.
std::string nestedSvg() {
    return svgWith(
        "\n <style>#g path{stroke:blue}</style>\n <defs><path id='p' d='m1 1c0 9 9 9 9 0zm2 1 2 2 2-2m9 9h3'/></defs>\n"
        " <g id='g' transform='rotate(20)'>\n  <rect width='9' height='5' rx='1'/>\n  <use href='#p' x='4'/>\n </g>\n"
        " <symbol id='s' viewBox='0 0 50 50'><use href='#g'/><circle r='4'/></symbol>\n"
        " <use href='#s' width='20' height='20'/><use href='#s' x='30' width='70' height='70'/>\n"
        " <use href='#g' transform='matrix(1 0.2 0 -2 5 50)'/><polygon id='q' points='0,0 9,0 9,9'/><use "
        "href='#q'/>\n");
}

std::string nestedDxf() {
    return dxfText(
        dxfWith("0 INSERT 5 A0 2 Outer 10 50 50 30 0 INSERT 5 A1 2 Inner 70 2 71 2 44 20 45 30 50 10 41 2 42 2 "
                "0 INSERT 5 A2 2 Outer 41 -3 42 2 0 LWPOLYLINE 5 A3 70 1 10 0 20 0 42 0.5 10 9 20 0 10 9 20 9",
                "0 BLOCK 5 B0 2 Inner 10 1 0 LINE 5 B1 11 5 21 5 0 ARC 5 B2 40 3 51 100 0 ENDBLK 5 B3 "
                "0 BLOCK 5 C0 2 Outer 0 INSERT 5 C1 2 Inner 20 7 0 ELLIPSE 5 C2 11 4 40 0.5 42 2 0 ENDBLK 5 C3"));
}

void move(Entry& entry, Point by) {
    entry.shape = transformed(entry.shape, Affine::moving(by));
}

QString written(const Drawing& drawing, const char* ending = "svg") {
    return QString::fromStdString(deliver(drawing, ending).bytes);
}

} // namespace

class EditsInPlaceTest : public QObject {
    Q_OBJECT

private slots:
    void theFileDrawsTheEditedShapes_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::newRow("svg") << nestedSvg();
        QTest::newRow("dxf") << nestedDxf();
    }
    void theFileDrawsTheEditedShapes() {
        QFETCH(std::string, bytes);
        const Drawing original = readDrawing(bytes).drawing;
        for (unsigned seed = 0; seed < 60; ++seed) {
            std::mt19937 random(seed);
            Drawing drawing = original;
            for (unsigned edits = 1 + seed % 12; edits > 0 && drawing.entries.size() > 1; --edits) {
                const auto entry = drawing.entries.begin() + static_cast<long>(random() % drawing.entries.size());
                switch (random() % 3) {
                case 0: drawing.entries.erase(entry); break;
                case 1: move(*entry, {1.0 / 3, 2}); break;
                default: entry->reduction = {.tolerance = 0.05, .to = PathKinds::Lines};
                }
            }
            if (seed % 2 == 0)
                drawing.target.reduction = {.degree = 2, .tolerance = 0.02};
            const Delivery delivery = deliver(drawing, QTest::currentDataTag());
            const std::string mismatch = mismatchIn(delivery, drawing);
            QVERIFY2(mismatch.empty(), ("seed " + std::to_string(seed) + ": " + mismatch).c_str());
            const Drawing saved = readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing;
            QCOMPARE(mismatchIn(deliver(saved, QTest::currentDataTag()), saved), "");
        }
    }

    void anEditForAllUsesChangesTheDefinitionAlone() {
        Drawing drawing = readDrawing(nestedSvg()).drawing;
        std::vector edited{drawing.entries[1]};
        move(edited[0], {1.0 / 3, 2});
        std::vector<Entry> others = sameEditForOtherUses(drawing, edited);
        QCOMPARE(count(others), 3);
        others.push_back(edited[0]);
        static_cast<void>(revise(drawing, {others}));
        drawing.target.reduction = {.tolerance = 0.02, .to = PathKinds::Quadratics};
        QVERIFY(!written(drawing).contains("copy"));
        QCOMPARE(summarise(deliver(drawing, "svg").results).before.segments, 2 + 2 + 1 + 8 + 2 + 3);
        QCOMPARE(mismatchIn(deliver(drawing, "svg"), drawing), "");
        QVERIFY(!written(readDrawing(writeDrawing(drawing, "ballpoint").bytes).drawing).contains("copy"));
    }

    void aCopyKeepsTheStyleThatItsPlaceGaveIt() {
        Drawing drawing =
            readDrawing(svgWith("<style>#a{fill:red}</style><path id='a' d='M0 0H9V9'/><use href='#a'/>")).drawing;
        move(drawing.entries[1], {1, 1});
        QCOMPARE(
            readDrawing(deliver(drawing, "svg").bytes).drawing.entries.at(1).appearance.paint.properties.at("fill"),
            "red");
    }

    void aDeletedShapeLeavesNoTraceUnlessTextFollowsIt() {
        Drawing drawing =
            readDrawing("<svg>\n  <line/>\n  <path id='a' d='M0 0H9'/>\n  <text><textPath href='#a'/></text>\n</svg>")
                .drawing;
        drawing.entries.clear();
        QCOMPARE(written(drawing),
                 "<svg>\n  <defs><path id='a' d='M0 0H9'/></defs>\n  <text><textPath href='#a'/></text>\n</svg>");
    }

    void aDeletionSparesWhatIsNotDrawnAndUncoversNothing() {
        const std::string masks = "<defs><g id='a'><line x2='1'/></g></defs><mask><use href='#a'/></mask>";
        Drawing drawing =
            readDrawing(svgWith(masks + "<use href='#a'/><switch><line/><rect width='9' height='9'/></switch>"))
                .drawing;
        drawing.entries.clear();
        QCOMPARE(deliver(drawing, "svg").bytes, svgWith(masks + "<switch><g/><rect width='9' height='9'/></switch>"));
        const std::string block = "0 BLOCK 2 B 0 LINE 11 1 0 ENDBLK";
        drawing = readDrawing(dxfText(dxfWith("0 INSERT 2 B 0 INSERT 67 1 2 B", block))).drawing;
        drawing.entries.clear();
        QCOMPARE(deliver(drawing, "dxf").bytes, dxfText(dxfWith("0 INSERT 67 1 2 B", block)));
    }

    void eachCopyOfASplitArrayKeepsItsText() {
        Drawing drawing = readDrawing(dxfText(dxfWith("0 INSERT 66 1 2 B 70 3 44 25 0 ATTRIB 10 1 1 label 0 SEQEND",
                                                      "0 BLOCK 2 B 0 LINE 11 1 0 ENDBLK")))
                              .drawing;
        move(drawing.entries[1], {0, 1});
        QCOMPARE(written(drawing, "dxf").count("label"), 3);
        QVERIFY(written(drawing, "dxf").contains("10\n51\n1\nlabel"));
    }

    void anAddedShapeJoinsTheLayerOfTheOneBefore_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::addColumn<std::string>("layer");
        const auto row = [](const char* name, const std::string& bytes, const std::string& layer) {
            QTest::newRow(name) << bytes << layer;
        };
        row("a plain layer", svgWith("<g id='Cut'><g transform='scale(2)'><line x2='1'/></g></g>"), "Cut");
        row("a layer that is moved", svgWith("<g id='Cut' transform='translate(5)'><line x2='1'/></g>"), "");
        row("a prefix, and a root that is scaled",
            "<s:svg xmlns:s='http://www.w3.org/2000/svg' transform='scale(2)'><s:line/></s:svg>", "");
        row("an empty root", "<svg/>", "");
    }
    void anAddedShapeJoinsTheLayerOfTheOneBefore() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, layer);
        Drawing drawing = readDrawing(bytes).drawing;
        drawing.entries.push_back({"Ž <\"&", Curve{{}, {{0, 0}, {1, 5}, {2, -5}, {3, 5}, {4, 0}}}});
        const Delivery delivery = deliver(drawing, "svg");
        QCOMPARE(mismatchIn(delivery, drawing), "");
        const Entry added = readDrawing(delivery.bytes).drawing.entries.back();
        QCOMPARE(added.appearance.layer, layer);
        QCOMPARE(added.name, drawing.entries.back().name);
    }

    void anAddedShapeGoesIntoADxfWithItsLayer() {
        Drawing drawing = readDrawing(nestedDxf()).drawing;
        drawing.entries.push_back({"", Curve{{}, {{0, 0}, {1, 5}, {2, 0}}}, {}, DxfOrigin{}, {.layer = "Řez"}});
        const Delivery delivery = deliver(drawing, "dxf");
        QCOMPARE(mismatchIn(delivery, drawing), "");
        QCOMPARE(readDrawing(delivery.bytes).drawing.entries.back().appearance.layer, "Řez");
    }

    void aSavedDocumentStillWritesIntoItsFile() {
        const std::string text = savedFixture("version-1-file");
        const Drawing drawing = readDrawing(text).drawing;
        QCOMPARE(QString::fromStdString(writeDrawing(drawing, "ballpoint").bytes),
                 QString::fromStdString(inNewestVersion(text)));
        QCOMPARE(written(drawing),
                 "<svg><title>Kept</title><defs><path id='a' d='M0 0H4M0 2H4'/></defs><use href='#a'/>"
                 "<path fill='none' d='M0 0H7'/></svg>");
    }

    void anEarlyDocumentGetsItsShapesWhereTheyAreDrawn() {
        // Its release saw no style here, and drew the German line. The user then moved the second path by 3.
        const Drawing drawing = readDrawing(savedFixture("version-1-styled")).drawing;
        QCOMPARE(count(drawing.entries), 2);
        QCOMPARE(controlPoints(drawing.entries[0].shape).back(), (Point{40, 0}));
        QCOMPARE(written(drawing), "<svg><style>g:first-of-type{transform:scale(10)}</style><g><path d='M0 0H4'/>"
                                   "<path d='M3 2H7'/></g><path systemLanguage='de' d='M0 0H9'/></svg>");
    }

    void versionSixOpensWholeAndIsWrittenAgainUnchanged() {
        const std::string text = savedFixture("version-6");
        const Drawing drawing = readDrawing(text).drawing;
        QCOMPARE(writeDrawing(drawing, "ballpoint").bytes, inNewestVersion(text));
        QCOMPARE(drawing.entries.at(0).appearance.width, 3);
        QVERIFY(reduceDrawing(drawing, {}).results.at(0)->reduction->unchanged);
    }

    void aDeletionLeavesSiblingsTheirPlacesInSelectors() {
        Drawing drawing =
            readDrawing(svgWith("<style>:nth-child(3){fill:red}</style><path d='M0 0H4'/><path d='M0 2H4'/>")).drawing;
        drawing.entries.erase(drawing.entries.begin());
        QCOMPARE(
            readDrawing(deliver(drawing, "svg").bytes).drawing.entries.at(0).appearance.paint.properties.at("fill"),
            "red");
    }
};

BALLPOINT_TEST(EditsInPlaceTest)
#include "edits_in_place_test.moc"
