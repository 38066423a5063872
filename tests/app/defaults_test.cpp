// The editor does what its panels say, and asks where the command line would.

#include "core/formats/files.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

#include <QAction>
#include <QLabel>
#include <QPushButton>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

std::string waveTable(int rows) {
    std::string text = "x,y\n";
    for (int k = 0; k < rows; ++k)
        text += std::to_string(k) + ',' + std::to_string(9 * std::sin(k / 2.0)) + '\n';
    return text;
}

bool pressing(const char* button, const std::function<void()>& work) {
    return Driver::whenAsked(work, [=](QWidget& dialog) { dialog.findChild<QPushButton*>(button)->click(); });
}

void selectAllNodes(Driver& editor) {
    editor.key(Qt::Key_A, Qt::ControlModifier);
    editor.key(Qt::Key_N);
    editor.key(Qt::Key_A, Qt::ControlModifier);
}

} // namespace

class DefaultsTest : public QObject {
    Q_OBJECT

private slots:
    void aReplacedOriginalStillFollowsTheDocument() {
        Driver editor;
        editor.open("toucan.svg", readBytes(BALLPOINT_SOURCE "/resources/drawings/toucan.svg"));
        editor.type("tolerance", "0.1mm");
        editor.reduceTo("Lines");
        editor.command("replaceOriginal");
        editor.settle();
        QVERIFY(std::ranges::none_of(editor.document().drawing().entries,
                                     [](const Entry& entry) { return entry.reduction.has_value(); }));
        QCOMPARE(editor.window.editor().shownSummary().changed, 0);
        editor.reduceTo("Fewer nodes");
        editor.command("replaceOriginal");
        editor.reduceTo("Lines and arcs");
        QVERIFY(
            !QString::fromStdString(editor.exportAs("cut.svg")).contains(QRegularExpression(" d=\"[^\"]*[CcSsQq]")));
    }

    void joiningAllNodesOfManyPathsClosesNone() {
        Driver editor;
        editor.open("two.svg", svgWith("<path id='open' d='M10 10L30 40L50 10'/><path d='M60 60H90V90Z'/>"));
        selectAllNodes(editor);
        editor.key(Qt::Key_J, Qt::ShiftModifier);
        QVERIFY(!editor.document().isModified());
        editor.drag(editor.canvas(), editor.onPage(2, 2), editor.onPage(58, 18));
        editor.key(Qt::Key_J, Qt::ShiftModifier);
        QVERIFY(editor.nodesOf("open").isClosed());
    }

    void aLineIsNotJoinedToItself() {
        Driver editor;
        editor.open("line.svg", svgWith("<path id='line' stroke='red' d='M10 10L50 10'/>"));
        selectAllNodes(editor);
        QVERIFY(editor.canvas().scene().paths->at(0).path.hasSelectedNodes());
        editor.key(Qt::Key_J, Qt::ShiftModifier);
        QVERIFY(!editor.document().isModified());
        QVERIFY(!editor.find<QAction>("closePath").isEnabled());
    }

    void aGoodToleranceEndsTheRefusalOfABadOne() {
        Driver editor;
        editor.open("poster.svg", posterSvg());
        editor.type("tolerance", "0.1");
        editor.type("tolerance", "fine");
        QVERIFY(!editor.text("toleranceFault").isEmpty());
        editor.type("tolerance", "0.2 mm");
        QVERIFY(editor.text("toleranceFault").isEmpty());
    }

    void anAmbiguousTableIsShownBothWays() {
        Driver editor;
        QVERIFY(pressing("throughRows", [&] { editor.open("wave.csv", waveTable(30)); }));
        QCOMPARE(count(tablePointsOf(editor.document().entry()->origin)), 30);
        QVERIFY(pressing("controlRows", [&] { editor.open("wave.csv", waveTable(30)); }));
        QCOMPARE(degreeOf(editor.shape()), Extent(29));
    }

    void aShortTableIsAskedAboutOnceAPathIsWanted() {
        Driver editor;
        editor.open("wave.csv", waveTable(8));
        QCOMPARE(degreeOf(editor.shape()), Extent(7));
        QVERIFY(pressing("throughRows", [&] { editor.reduceTo("Lines and arcs"); }));
        QCOMPARE(count(tablePointsOf(editor.document().entry()->origin)), 8);
        QVERIFY(editor.result().verdict.holds());
    }

    void theToleranceNamesTheUnitOfABareNumber() {
        Driver editor;
        editor.open("poster.svg", posterSvg());
        editor.type("tolerance", "0.1");
        QCOMPARE(editor.document().options().tolerance, std::optional(0.4));
        const auto labels = editor.window.findChildren<QLabel*>();
        QVERIFY(std::ranges::any_of(labels, [](const QLabel* label) { return label->text() == "Tolerance (mm)"; }));
    }

    void anImportKeepsItsRealSizeAndItsFile() {
        Driver editor;
        editor.open("poster.svg", posterSvg());
        const std::string inch =
            "<svg width='1in' viewBox='0 0 1 1'><path id='inch' stroke='red' stroke-width='.5' d='M0 0H1'/></svg>";
        writeBytes(editor.path("inch.svg"), inch);
        QVERIFY(editor.window.files().import(editor.path("inch.svg")));
        EXPECT_NEAR(bounds(editor.entry("inch").shape).size().x, 4 * 25.4, 1e-12);
        QCOMPARE(editor.entry("inch").appearance.paint.properties.at("stroke-width"), "50.8");
        QVERIFY(editor.window.files().saveTo(editor.path("work.ballpoint")));
        for (const char* name : {"poster.svg", "inch.svg", "work.ballpoint"})
            EXPECT_REFUSED("choose another name", editor.window.files().requireUnread(editor.path(name)));
    }
};

BALLPOINT_TEST(DefaultsTest)
#include "defaults_test.moc"
