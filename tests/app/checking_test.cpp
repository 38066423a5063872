#include "core/formats/files.h"
#include "core/shape/edit.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/printing.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"
#include "widgets/panels/sheet_view.h"
#include "widgets/panels/totals_bar.h"
#include "widgets/plots/plot.h"

#include <QAction>
#include <QCheckBox>
#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// In two steps: the key, and the file.
void loadCandidate(Driver& editor, const std::string& text) {
    writeBytes(editor.path("mine.txt"), text);
    editor.withFile("mine.txt", [&] { editor.key(Qt::Key_L, Qt::ControlModifier); });
}

QColor colourOf(const Driver& editor, const QString& label) {
    return editor.find<QLabel>(label).palette().color(QPalette::WindowText);
}

const Outcome& shown(Driver& editor) {
    editor.settle();
    return *editor.canvas().scene().outcome;
}

Shape spoiltResult(Driver& editor) {
    return withPointsMoved(editor.result().shape, {2}, {12, 9});
}

void startTry(Driver& editor) {
    editor.command("tab5");
    editor.find<QPushButton>("try").click();
    editor.settle();
}

} // namespace

class CheckingTest : public QObject {
    Q_OBJECT

private slots:
    void aRightCandidateWithSixDigitsReadsAsOptimal() {
        Driver editor;
        loadCandidate(editor, printed(editor.result().shape, "%g"));
        QCOMPARE(editor.text("standing"), "✓ Optimal: the least L2 error");
        QVERIFY(
            editor.text("checkStatus").contains("x, y were read as the control points of a curve in the Bézier basis"));
        QVERIFY(editor.text("checkAdvice").isEmpty());
    }

    void aCandidateIsTheSubjectOfEveryView() {
        Driver editor;
        const Shape mine = spoiltResult(editor);
        const Bound error = maxDistance(editor.shape(), mine);
        loadCandidate(editor, printed(mine, "%.6f"));
        QCOMPARE(editor.text("errorTitle"), "Candidate: largest error");
        QCOMPARE(editor.text("error"), "≤ " + boundText(error.max));
        QVERIFY(editor.text("standing").contains("2.46 times the best"));
        EXPECT_NEAR(shown(editor).reduction.value_or(Reduction{}).verdict.error.at, error.at, 0.01);
        const auto& series = editor.find<Plot>("errorPlot").chart().series;
        QCOMPARE(series.at(0).name, "Candidate");
        EXPECT_NEAR(std::ranges::max(series.at(0).y), error.max, 0.01);
        EXPECT_NEAR(std::ranges::max(series.at(1).y), editor.result().verdict.error.max, 0.01);

        editor.command("comb");
        QVERIFY(editor.window.figures().exportTo(FigureActions::Subject::Canvas, editor.path("figure.svg")));
        const QString figure = qt(contentOf(editor.path("figure.svg")));
        for (const char* words :
             {"Candidate, degree 5", "Its error comb", "candidate's largest error", "Ballpoint's (Least"})
            QVERIFY2(figure.contains(words), words);
        QVERIFY(editor.window.exports().exportTo(ExportActions::What::Errors, editor.path("errors.csv")));
        double largest = 0;
        for (const QString& row : qt(contentOf(editor.path("errors.csv"))).split('\n'))
            largest = std::max(largest, row.section(',', -1).toDouble());
        EXPECT_NEAR(largest, error.max, 0.01);
        const Shape exported = readDrawing(editor.exportAs("out.ballpoint")).drawing.entries.at(0).shape;
        EXPECT_AT_MOST(gapBetween(controlPoints(exported), controlPoints(mine)), 1e-6);

        editor.find<QPushButton>("endCheck").click();
        QCOMPARE(editor.text("errorTitle"), "Largest error");
        QCOMPARE(editor.text("error"), "≤ 2.48");
    }

    void aLeakIsRedAndMarked() {
        Driver editor("disk-tightest");
        DiskCurve mine = std::get<DiskCurve>(editor.result().shape);
        for (double& radius : mine.radii)
            radius = std::max(0.0, radius - 2.5);
        loadCandidate(editor, writeDrawing({{{"", mine}}}, "csv").bytes);
        const Theme theme = Theme::of(editor.canvas());
        QVERIFY(editor.text("verdict").startsWith("✗ Leaks by 2.5"));
        QCOMPARE(editor.text("error"), "≤ 2.5");
        QCOMPARE(colourOf(editor, "error"), theme.bad);
        QCOMPARE(editor.text("standing"), "");
        editor.command("polygons");
        const double at = proveEnclosure(editor.shape(), mine).at;
        QCOMPARE(editor.colourAt(editor.at(pointAt(editor.shape(), at))), theme.bad);
    }

    void theWrongOneOfAHundredIsOneClickAway() {
        const auto [drawing, table] = batchWithOneWrong({.size = 100, .wrong = 41});
        Driver editor;
        editor.open("hundred.ballpoint", writeDrawing(drawing, "ballpoint").bytes);
        loadCandidate(editor, table);
        QVERIFY2(editor.totals().contains("“c41”") && editor.totals().contains("99 of 100"),
                 qPrintable(editor.totals()));
        QVERIFY(!editor.canvas().scene().layers.others);
        QTest::mouseClick(&editor.find<TotalsLine>("totals"), Qt::LeftButton);
        QCOMPARE(editor.document().entry()->name, "c41");
        QVERIFY(editor.text("standing").startsWith("△"));
        auto& list = editor.find<ShapeList>("shapes");
        QVERIFY(!list.isColumnHidden(ShapeModel::Standing));
        list.sortByColumn(ShapeModel::Standing, Qt::DescendingOrder);
        QCOMPARE(list.model()->index(0, 0).data(), "c41");

        loadCandidate(editor, printed(drawing.entries[0].shape, "%g"));
        QVERIFY(editor.text("checkAdvice").contains("the original has 100 and this file has 1"));
    }

    void otherShapesCanBeHiddenOnlyAmongOutlines() {
        Driver editor;
        editor.open("poster.svg", posterSvg());
        QVERIFY(!editor.find<QAction>("others").isEnabled());
        editor.command("outline");
        QVERIFY(editor.find<QAction>("others").isEnabled());
    }

    void aTableInAnotherBasisIsReadSoWithOneClick() {
        Driver editor("wang-ball");
        loadCandidate(editor, printed(editor.result().shape, "%.6f"));
        QVERIFY(editor.text("checkAdvice").contains("far better in the Wang–Ball basis"));
        editor.find<QPushButton>("reread").click();
        QVERIFY(editor.text("checkStatus").contains("Wang–Ball basis"));
        QVERIFY(editor.text("standing").contains("Optimal"));
    }

    void aCandidateCanBeHeldToTheEndsThatAreSet() {
        Driver editor;
        loadCandidate(editor, printed(reduce(editor.shape(), {.degree = 5}).shape, "%.6f"));
        QCOMPARE(editor.text("standing"), "△ Optimal: the least L2 error, but only for its own looser ends");
        QVERIFY(editor.text("checkAdvice").startsWith("It keeps less than the Ends that are set. Not C1 at the end"));
        QCOMPARE(editor.find<ShapeList>("shapes").model()->index(0, ShapeModel::Standing).data(), "△ 1");
        editor.find<QPushButton>("holdToEnds").click();
        editor.command("tab5");
        QVERIFY(editor.find<QCheckBox>("bindsEnds").isChecked());
        QVERIFY(editor.text("verdict").startsWith("✗ Not C1 at the end: it misses the first derivative by"));
        QCOMPARE(editor.text("standing"), "");
    }

    void aWatchedCandidateFollowsItsFileAndSurvivesAHalfWrittenOne() {
        Driver editor;
        const auto rewrite = [&](const std::string& bytes, const QString& label) {
            const QString before = editor.text(label);
            writeBytes(editor.path("mine.txt"), bytes);
            while (editor.text(label) == before)
                QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        };
        loadCandidate(editor, writeDrawing({{{"", editor.result().shape}}}, "json").bytes);
        rewrite("{\"format\": \"ballp", "checkAdvice");
        QVERIFY(editor.text("checkAdvice").contains("last good result"));
        QCOMPARE(editor.text("error"), "≤ 2.48");
        rewrite("420 500\n500 0\n720 480\n", "error");
        QCOMPARE(shown(editor).after.points, 3);
        QVERIFY(!editor.text("checkAdvice").contains("last good result"));
    }

    void theNumbersStandSideBySideInFullAndCanBeCopied() {
        Driver editor;
        editor.command("tab6");
        auto& table = editor.find<SheetView>("numbers");
        const double x = controlPoints(editor.result().shape)[2].x;
        QCOMPARE(table.sheet().cell(2, 1).toDouble() - x, 0.0);
        loadCandidate(editor, printed(spoiltResult(editor), "%.6f"));
        QCOMPARE(table.sheet().header, (QStringList{"i", "x", "Ballpoint's x", "y", "Ballpoint's y"}));
        table.setFocus();
        table.selectRow(2);
        QTest::keyClick(&table, Qt::Key_C, Qt::ControlModifier);
        const QStringList cells = QGuiApplication::clipboard()->text().split('\t');
        EXPECT_NEAR(cells.value(1).toDouble(), x + 12, 1e-6);
        EXPECT_NEAR(cells.value(2).toDouble(), x, 1e-11);

        editor.command("example-qin-guan-nurbs");
        editor.find<QPushButton>("copyNumbers").click();
        QVERIFY(QGuiApplication::clipboard()->text().startsWith("i\tx\ty\tweight\tknots\n"));
        QCOMPARE(table.sheet().rows, 13 + 4);
    }

    void aTryBringsItsPointsIntoView() {
        Driver editor;
        editor.document().setOptions({.degree = 3, .ends = {End::c(1), End::c(1)}});
        editor.canvas().zoom(1.5);
        startTry(editor);
        for (const Point point : controlPoints(editor.result().shape))
            QVERIFY(editor.canvas().rect().contains(editor.at(point)));
    }

    void noKeyOfATryBeatsTheOptimum() {
        Driver editor;
        startTry(editor);
        for (int index = 0; index < 6; ++index) {
            editor.key(Qt::Key_PageDown);
            for (const auto& [there, back] :
                 {std::pair(Qt::Key_Left, Qt::Key_Right), {Qt::Key_Down, Qt::Key_Up}, {Qt::Key_Right, Qt::Key_Left}}) {
                editor.key(there);
                const bool isBound = index == 0 || index >= 4;
                const double l2 = shown(editor).averages.l2;
                EXPECT_AT_MOST(1.3858636, l2);
                QCOMPARE(l2 < 1.3858638, isBound);
                editor.key(back);
            }
        }
    }

    void aTryIsTheSubjectUntilItEnds() {
        Driver editor;
        startTry(editor);
        editor.drag(editor.at(controlPoints(editor.result().shape)[3]), {10, 10});
        QVERIFY(editor.text("checked1").contains(" the best"));
        QVERIFY(editor.shape() == example("liu-wang"));
        editor.command("tab0");
        QCOMPARE(editor.text("errorTitle"), "Your try: largest error");
        QCOMPARE(editor.find<Plot>("errorPlot").chart().series.at(0).name, "Your try");
        editor.command("undo");
        QVERIFY(!editor.canvas().scene().trial);
        startTry(editor);
        editor.find<QSlider>("degree").setValue(4);
        QCOMPARE(editor.text("errorTitle"), "Largest error");
    }
};

BALLPOINT_TEST(CheckingTest)
#include "checking_test.moc"
