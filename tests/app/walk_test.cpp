#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/random_shapes.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSlider>
#include <QSpinBox>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

/// Every command that opens no dialog and keeps the document.
QStringList commands() {
    return QString(
               "undo redo cut copy copySvg paste duplicate deleteShape selectAll addPoint delete select draw drawNurbs "
               "drawDisk drawInterval newSurface raise toCentre toSpline addWeights removeWeights toSpace "
               "keepAsNew replaceOriginal applyToAll fit fitShape zoomIn zoomOut top front corner snap comb "
               "curvature hull family resultSections kharitonov sideBySide tab0 tab1 tab2 tab3 tab4 tab5 "
               "selectShapes worstShape showOriginal showResult showBoth node pen pencil snapToNodes outline details "
               "mirrorAcross mirrorUp turnLeft turnRight hide showAll")
        .split(' ');
}

QStringList pathCommands() {
    return QString(
               "toCorners toSmooth toSymmetric toLines toCurves toArcs deleteSegments split closePath openPath reverse "
               "join bridge pin toPath addPoint delete")
        .split(' ');
}

/// Selects a node or two of the current path by their keys and a click, and gives a command for them.
void takePathStep(Driver& editor, Random& random) {
    editor.find<QAction>("node").trigger();
    editor.document().setCurrent(editor.document().current());
    const auto paths = editor.canvas().scene().paths;
    if (paths->empty())
        return;
    const NodePath& path = paths->front().path;
    const int segment = random.integer(0, count(path.segments) - 1);
    const QPoint at = editor.at(path.at({segment, random.chance(0.5) ? 0.5 : 1.0 * random.integer(0, 1)}));
    if (random.chance(0.3))
        return editor.drag(at, {random.integer(-40, 40), random.integer(-40, 40)});
    editor.click(at, random.chance(0.2) ? Qt::ShiftModifier : Qt::NoModifier);
    editor.find<QAction>(pathCommands()[random.integer(0, count(pathCommands()) - 1)]).trigger();
}

void takeSelectingStep(Driver& editor, Random& random) {
    editor.key(std::array{Qt::Key_Left, Qt::Key_PageDown, Qt::Key_Return}[random.integer(0, 2)]);
    const auto& entries = editor.document().drawing().entries;
    const Picking picking = random.chance(0.3) ? Picking::Toggling : Picking::Alone;
    emit editor.canvas().shapesPicked({entries[random.integer(0, count(entries) - 1)].id}, picking);
    if (auto& own = editor.find<QCheckBox>("own"); own.isVisible() && random.chance(0.5))
        own.click();
}

void takeStep(Driver& editor, Random& random) {
    const auto anywhere = [&] { return QPoint(random.integer(5, 700), random.integer(5, 450)); };
    const int kind = editor.document().entry() ? random.integer(0, 13) : 0;
    if (kind > 10) {
        takePathStep(editor, random);
    } else if (kind == 10) {
        auto& box = editor.find<QCheckBox>(
            std::array{"evenKnots", "polynomial", "matchBoundaries", "lowestDegree", "simplify"}[random.integer(0, 4)]);
        if (box.isVisible())
            box.click();
        editor.click(anywhere());
    } else if (kind < 4) {
        auto& action = editor.find<QAction>(commands()[random.integer(0, count(commands()) - 1)]);
        if (action.isVisible())
            action.trigger();
    } else if (kind < 6) {
        const QPoint from = editor.atPoint(random.integer(0, pointCount(editor.shape()) - 1)) +
                            QPoint(random.chance(0.3) ? 11 : 0, 0),
                     to = anywhere();
        Driver::hold(editor.canvas(), from, to);
        if (random.chance(0.2))
            editor.key(Qt::Key_Escape);
        QTest::mouseRelease(&editor.canvas(), Qt::LeftButton, {}, to);
    } else if (kind == 6) {
        QTest::mouseDClick(&editor.canvas(), Qt::LeftButton, {}, anywhere());
    } else if (kind == 7) {
        takeSelectingStep(editor, random);
    } else if (kind == 8) {
        auto& box = editor.find<QComboBox>(
            std::array{"basis", "basisKeeps", "method", "start", "end", "format"}[random.integer(0, 5)]);
        if (box.isVisible())
            box.setCurrentIndex(random.integer(0, box.count() - 1));
    } else {
        editor.find<QSlider>("degree").setValue(random.integer(1, 6));
        editor.find<QSlider>("toleranceSlider").setValue(random.integer(55, 90));
        if (random.chance(0.2))
            editor.find<QSpinBox>("count").setValue(random.integer(0, 12));
    }
}

} // namespace

class WalkTest : public QObject {
    Q_OBJECT

private slots:
    void undoingARandomWalkGivesTheStart_data() {
        QTest::addColumn<QString>("example");
        for (const char* name :
             {"liu-wang", "letter", "disk-tightest", "stroke", "ismail", "qin-guan-nurbs", "nurbs-surface", "poster"})
            QTest::newRow(name) << name;
    }

    /// BALLPOINT_SEED draws another walk.
    void undoingARandomWalkGivesTheStart() {
        QFETCH(QString, example);
        Driver editor(example == "poster" ? "" : example.toStdString());
        if (example == "poster")
            editor.open("poster.svg", posterSvg());
        Random random(example.size() + 100 * qEnvironmentVariableIntValue("BALLPOINT_SEED"));
        const Drawing start = editor.document().drawing();
        for (int step = 0; step < 200; ++step) {
            takeStep(editor, random);
            QCoreApplication::processEvents();
            for (const Entry& entry : editor.document().drawing().entries)
                QCOMPARE(refusalOf([&] { validate(entry.shape); }), QString());
        }
        editor.command("select");
        QUndoStack& history = editor.document().history();
        const Drawing end = editor.document().drawing();
        const int steps = history.index();
        QVERIFY(steps > 10);
        history.setIndex(0);
        QVERIFY(editor.document().drawing() == start);
        history.setIndex(steps);
        QVERIFY(editor.document().drawing() == end);
        // However the requests overtook each other, each shape has ended with the result of its present job.
        editor.settle();
        const Results& results = editor.window.editor().results;
        for (const Entry& entry : end.entries) {
            QVERIFY(!results.of(entry.id).stale);
            QVERIFY(results.of(entry.id).value->job == results.jobOf(entry));
        }
        QVERIFY(readDrawing(writeDrawing(end, "ballpoint").bytes).drawing.entries.size() == end.entries.size());
        editor.window.editor().recovery.forget();
    }
};

BALLPOINT_TEST(WalkTest)
#include "walk_test.moc"
