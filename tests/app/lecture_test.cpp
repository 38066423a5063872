#include "app/examples.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "widgets/common/words.h"
#include "widgets/panels/sheet_view.h"
#include "widgets/plots/plot.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QGuiApplication>
#include <QLabel>
#include <QScrollArea>
#include <QScrollBar>
#include <QSlider>
#include <QSpinBox>
#include <QToolBar>
#include <QToolButton>
#include <QXmlStreamReader>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

struct PrintedSvg {
    QString width;
    QStringList texts;
    /// In points.
    double smallestText = HUGE_VAL;
    int rectangles = 0;
};

PrintedSvg readSvg(const std::string& path) {
    PrintedSvg svg;
    double pointsPerUnit = 0;
    for (QXmlStreamReader reader(QByteArray::fromStdString(contentOf(path))); !reader.atEnd();) {
        if (reader.readNext() != QXmlStreamReader::StartElement)
            continue;
        const QXmlStreamAttributes attributes = reader.attributes();
        if (reader.name() == u"svg") {
            svg.width = attributes.value("width").toString();
            pointsPerUnit =
                svg.width.chopped(2).toDouble() / 25.4 * 72 / attributes.value("viewBox").split(' ')[2].toDouble();
        } else if (reader.name() == u"text") {
            svg.smallestText = std::min(svg.smallestText, pointsPerUnit * attributes.value("font-size").toDouble());
            svg.texts << reader.readElementText();
        } else if (reader.name() == u"rect") {
            ++svg.rectangles;
        }
    }
    return svg;
}

/// Through both dialogs.
PrintedSvg exportOneColumnWide(Driver& editor, const QString& command) {
    const auto chooseWidth = [](QWidget& dialog) {
        dialog.findChild<QComboBox*>("figureWidth")->setCurrentIndex(1);
        dynamic_cast<QDialog&>(dialog).accept();
    };
    editor.withFile(command + ".svg", [&] { Driver::whenAsked([&] { editor.command(command); }, chooseWidth); });
    return readSvg(editor.path(command + ".svg"));
}

/// On the smallest screen that the editor is made for, whatever the test's own is.
void present(Driver& editor) {
    editor.key(Qt::Key_F11);
    editor.window.setWindowState(Qt::WindowNoState);
    editor.window.resize(1280, 720);
    editor.settle();
}

void layOut(Driver& editor) {
    for (int turn = 0; turn < 5; ++turn) // each lays out one more level of the widgets
        editor.settle();
}

/// Empty if all shows.
QString whatIsCutOff(Driver& editor) {
    layOut(editor);
    if (editor.window.size() != QSize(1280, 720))
        return "the window";
    for (const QScrollArea* area : editor.window.findChildren<QScrollArea*>())
        if (area->isVisible() && (area->verticalScrollBar()->maximum() > 0 ||
                                  area->widget()->minimumSizeHint().width() > area->viewport()->width()))
            return "the scroll area " + area->objectName();
    for (const Point point : editor.canvas().scene().extent())
        if (!editor.canvas().rect().contains(editor.at(point)))
            return "a control point";
    const auto& bar = editor.find<QToolBar>("presentationBar");
    return bar.sizeHint().width() > bar.width() ? "the bar" : "";
}

} // namespace

class LectureTest : public QObject {
    Q_OBJECT

private slots:
    void threeExamplesArePresentedWithNoDialog() {
        Driver editor;
        present(editor);
        QVERIFY(!editor.find<QWidget>("points").isVisible());
        for (const char* name : {"liu-wang", "wu-family", "wang-ball"}) {
            QVERIFY(editor.shape() == example(name));
            auto& family = editor.find<QComboBox>("presentedBasis");
            QVERIFY(family.isVisible());
            family.setCurrentIndex(static_cast<int>(Family::SaidBezier));
            editor.find<QSpinBox>("presentedBasisPosition").setValue(3);
            editor.find<QSlider>("degree").setValue(3);
            QCOMPARE(std::get<Curve>(editor.shape()).basis, (Basis{Family::SaidBezier, 3}));
            QCOMPARE(degreeOf(editor.result().shape).u, 3);
            QCOMPARE(whatIsCutOff(editor), "");
            QVERIFY(!Driver::answering(QMessageBox::Cancel, [&] { editor.key(Qt::Key_PageDown); }));
        }
        editor.key(Qt::Key_Escape);
        QVERIFY(editor.find<QWidget>("points").isVisible());
        QCOMPARE(editor.canvas().font(), editor.window.font());
    }

    void aPresentationNeverDropsTheUsersOwnShapes() {
        Driver editor;
        editor.document().add("Draw", {{"Mine", example("minimax")}});
        present(editor);
        QVERIFY(Driver::answering(QMessageBox::Cancel, [&] { editor.key(Qt::Key_PageDown); }));
        QCOMPARE(editor.document().entry()->name, "Mine");
        editor.window.editor().recovery.forget();
    }

    void noExampleIsCutOffWhilePresenting() {
        Driver editor;
        present(editor);
        editor.command("tab3");
        for (const Example& own : allExamples()) {
            const QString cut = whatIsCutOff(editor);
            QVERIFY2(cut.isEmpty(), qPrintable(qt(own.name) + ": " + cut));
            editor.key(Qt::Key_PageDown);
        }
    }

    void stepsGrowWithTheRoom() {
        Driver editor;
        present(editor);
        editor.command("tab3");
        const QWidget* picture = editor.find<QWidget>("steps").findChild<QWidget*>("stepPicture");
        QCOMPARE(whatIsCutOff(editor), "");
        const int small = picture->height();
        editor.window.resize(1920, 1080);
        layOut(editor);
        QVERIFY(picture->height() > 1.3 * small);
    }

    void aFigureAndTheStepsFitOneColumn() {
        Driver editor;
        present(editor);
        const PrintedSvg figure = exportOneColumnWide(editor, "exportCanvas");
        for (const char* text : {"Parameter t", "Error", "P₀", "P₇", "Q₅", "100", "proven ≤ 2.48"})
            QVERIFY2(figure.texts.contains(text), text);
        const PrintedSvg steps = exportOneColumnWide(editor, "exportSteps");
        QVERIFY(steps.texts.contains("2. Drop Jacobi terms"));
        editor.command("example-qin-guan-pins");
        const PrintedSvg withExponents = exportOneColumnWide(editor, "exportPlot");
        for (const PrintedSvg* svg : {&figure, &steps, &withExponents}) {
            QCOMPARE(svg->width, "84mm");
            EXPECT_AT_MOST(7.5, svg->smallestText);
        }
    }

    void aFigureHasNoKnobs() {
        Driver editor;
        const int plain = exportOneColumnWide(editor, "exportCanvas").rectangles;
        editor.command("example-qin-guan-rational");
        editor.document().selectPoints({2});
        QVERIFY(editor.window.figures().exportTo(FigureActions::Subject::Canvas, editor.path("weights.svg")));
        QCOMPARE(readSvg(editor.path("weights.svg")).rectangles, plain);
    }

    void tablesAreExportedAsTextAndAsPictures() {
        using Subject = FigureActions::Subject;
        Driver editor;
        const auto exported = [&](Subject what, const char* name) {
            return editor.window.figures().exportTo(what, editor.path(name)) ? qt(contentOf(editor.path(name)))
                                                                             : QString();
        };
        QVERIFY(exported(Subject::Matrix, "m.csv").contains("\n1/7,6/7,0,"));
        QVERIFY(exported(Subject::Matrix, "m.tex").contains("\\frac{6}{7}"));
        QVERIFY(exported(Subject::Matrix, "m.svg").contains(">6/7<"));
        QVERIFY(exported(Subject::Comparison, "c.csv").contains("\nMinimax,≤ 2.02"));
        QVERIFY(exported(Subject::Comparison, "c.pdf").startsWith("%PDF"));
        QVERIFY(exported(Subject::Numbers, "n.csv").startsWith("i,x,y\n0,420,500\n"));
    }

    void theMatricesFollowTheChoices() {
        Driver editor;
        editor.command("tab7");
        const auto& table = editor.find<SheetView>("matrix");
        editor.find<QComboBox>("matrixInto").setCurrentText("Powers of t");
        QVERIFY(editor.text("matrixText").startsWith("From Said–Bézier (K = 2) to powers of t, degree 7"));
        QCOMPARE(table.sheet().cell(1, 1), "-6");
        editor.find<QComboBox>("matrixKind").setCurrentIndex(1);
        editor.find<QSlider>("degree").setValue(4);
        QVERIFY(editor.text("matrixText").contains("from degree 7 to 4 with ends C0,C1"));
        editor.find<QCheckBox>("fractions").click();
        editor.command("copyMatrixCsv");
        const QStringList row = QGuiApplication::clipboard()->text().section('\n', 2, 2).split(',');
        Point point;
        for (int j = 0; j < row.size(); ++j)
            point += row[j].toDouble() * controlPoints(editor.shape()).at(j);
        EXPECT_AT_MOST(length(point - controlPoints(editor.result().shape)[2]), 1e-10);
        editor.find<QComboBox>("start").setCurrentText("G1");
        QVERIFY(editor.text("matrixText").contains("not linear"));
        QCOMPARE(table.sheet().rows, 0);
    }

    void theChartCanShowTheL2ErrorKnownBeforehand() {
        Driver editor;
        editor.find<QToolButton>("prediction").click();
        const auto& bars = editor.find<Plot>("degreePlot").chart().bars;
        EXPECT_NEAR(std::ranges::find(bars, 5, &Bar::x)->value, 1.3858637, 1e-7);
        editor.command("example-minimax");
        QVERIFY(!editor.find<QToolButton>("prediction").isVisible());
    }

    void aPointPinnedOnTheCurveIsKept() {
        Driver editor;
        const QPoint place = editor.at(pointAt(editor.shape(), 0.3));
        Driver::move(editor.canvas(), place);
        editor.key(Qt::Key_P, Qt::ShiftModifier);
        QCOMPARE(count(editor.document().entry()->pins), 1);
        const double t = editor.document().entry()->pins.front();
        EXPECT_NEAR(t, 0.3, 0.005);
        QCOMPARE(pointCount(editor.result().shape), 6);
        EXPECT_AT_MOST(exactDistance(editor.shape(), editor.result().shape, t), 1e-9);
        editor.key(Qt::Key_P, Qt::ShiftModifier);
        QCOMPARE(editor.text("error"), "≤ 2.48");
    }

    void theLessonsSayOnlyWhatIsTrue() {
        Driver editor("wang-ball");
        editor.command("tab2");
        QVERIFY(editor.text("constructionText").contains("takes 10 linear interpolations"));
        editor.find<QCheckBox>("throughBezier").click();
        QVERIFY(editor.text("constructionText").contains("not by cutting corners"));
        editor.command("example-liu-wang");
        QVERIFY(editor.text("constructionText").startsWith("Cutting the corners"));
        editor.command("example-geometric-ends");
        editor.command("tab3");
        QVERIFY(editor.text("step0").contains("fix 2 of the result's 4"));
        QVERIFY(!(editor.text("step0") + editor.text("step1")).contains("free"));
    }

    void aSurfacesResultCanShowItsNet() {
        Driver editor("nurbs-surface");
        const QImage before = editor.canvas().grab().toImage();
        editor.key(Qt::Key_R);
        QVERIFY(editor.canvas().scene().layers.resultSections);
        QVERIFY(editor.canvas().grab().toImage() != before);
    }
};

BALLPOINT_TEST(LectureTest)
#include "lecture_test.moc"
