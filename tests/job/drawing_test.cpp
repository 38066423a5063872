#include "core/drawing/revision.h"
#include "core/drawing/selection.h"
#include "core/formats/formats.h"
#include "core/formats/scale.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"

using namespace ballpoint;
using namespace ballpoint::testing;

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void aRevisionsInverseUndoesIt() {
        Random random(1);
        Drawing drawing;
        EntryId last = EntryId::None;
        for (int trial = 0; trial < 200; ++trial) {
            Revision revision;
            int index = 0;
            for (const Entry& entry : drawing.entries) {
                const int fate = random.integer(0, 5);
                if (fate == 0)
                    revision.removed.push_back(entry.id);
                if (fate == 1)
                    revision.replaced.emplace_back(entry).shape = random.bezier(2);
                index += fate != 0;
                if (fate == 2)
                    revision.inserted.push_back({index++, {"", random.bezier(1)}});
            }
            revision.inserted.push_back({index, {"", random.bezier(3)}});
            for (Insertion& insertion : revision.inserted)
                last = identify(std::span(&insertion.entry, 1), last);
            if (random.chance(0.3))
                revision.rest.emplace(withoutEntries(drawing)).target.reduction = ReduceOptions{.degree = trial + 1};
            const Drawing before = drawing;
            const Revision inverse = revise(drawing, revision);
            const Drawing after = drawing;
            for (const Insertion& insertion : revision.inserted)
                QVERIFY(after.entries.at(insertion.index) == insertion.entry);
            const Revision again = revise(drawing, inverse);
            QVERIFY(drawing == before);
            static_cast<void>(revise(drawing, again));
            QVERIFY(drawing == after);
        }
    }

    void aSelectionHoldsPointsOfSeveralShapes() {
        const EntryId a{1}, b{2};
        Selection selection({a});
        selection.selectPoints(a, {3, 1});
        selection.toggle(b);
        selection.selectPoints(b, {0});
        QCOMPARE(selection.current(), b);
        QCOMPARE(selection.pointsOf(a), (std::vector{1, 3}));
        selection.toggle(b);
        QCOMPARE(selection.current(), a);
        QVERIFY(selection.pointsOf(b).empty());
        selection.toggle(a);
        QVERIFY(selection.isEmpty());
        QCOMPARE(selection.current(), a);
    }

    void aLengthIsInThePagesUnits_data() {
        QTest::addColumn<std::string>("page");
        QTest::addColumn<std::string>("length");
        QTest::addColumn<double>("units");
        const auto row = [](const char* name, const std::string& page, const std::string& length, double units) {
            QTest::newRow(name) << page << length << units;
        };
        row("millimetres", "width='100mm' height='70mm' viewBox='0 0 400 280'", "0.1mm", 0.4);
        row("a bare number", "width='100mm' viewBox='0 0 400 280'", "0.1", 0.1);
        row("pixels", "width='48' height='48' viewBox='0 0 24 24'", "1 PX", 0.5);
        row("no viewBox", "width='10cm'", "1e-1in", 9.6);
        row("points", "height='72pt' viewBox='0 0 5 10'", "2.54cm", 10);
        row("room to spare", "width='90cm' height='100mm' viewBox='0 0 10 10'", "1mm", 0.1);
        row("stretched", "width='1000mm' height='100mm' viewBox='0 0 10 10' preserveAspectRatio='none'", "1mm", 0.01);
    }

    void aLengthIsInThePagesUnits() {
        QFETCH(std::string, page);
        QFETCH(std::string, length);
        QFETCH(double, units);
        EXPECT_NEAR(scaleOf(readDrawing("<svg " + page + "/>").drawing).inOwnUnits(lengthIn(length)), units, 0);
    }

    void aUnitNeedsAPhysicalSize() {
        EXPECT_NEAR(scaleOf({.units = "in"}).inOwnUnits(lengthIn("0.254mm")), 0.01, 0);
        EXPECT_NEAR(scaleOf({.units = "ft"}).inOwnUnits(lengthIn("6in")), 0.5, 0);
        for (const std::string page : {"viewBox='0 0 9 9'", "width='100%' viewBox='0 0 9 9'", "width='2em'", ""})
            EXPECT_REFUSED("no physical size",
                           scaleOf(readDrawing("<svg " + page + "/>").drawing).inOwnUnits(lengthIn("1mm")));
        EXPECT_REFUSED("unknown unit \"furlong\"", lengthIn("1furlong"));
        EXPECT_REFUSED("expected a number", lengthIn("mm"));
    }
};

BALLPOINT_TEST(DrawingTest)
#include "drawing_test.moc"
