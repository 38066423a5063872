#include "app/actions/actions.h"

#include "app/actions/clipboard.h"
#include "core/base/support.h"
#include "core/path/node_surgery.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>

#include <numeric>

namespace ballpoint {
namespace {

void followHistory(Editor& editor, QAction* undo, QAction* redo) {
    QUndoStack& history = editor.document.history();
    Canvas* canvas = editor.views.canvas;
    const auto follow = [=, &history, &editor] {
        const bool isSketching = canvas->tool().isSketching(), isTrying = editor.checker.isTrying();
        const QString step = isTrying ? tr("Your Try") : history.undoText();
        undo->setEnabled(history.canUndo() || isTrying || isSketching);
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(isSketching ? tr("Last Point") : step).trimmed());
        redo->setText(tr("&Redo %1").arg(history.redoText()).trimmed());
    };
    QObject::connect(&history, &QUndoStack::indexChanged, undo, follow);
    QObject::connect(&editor.checker, &Checker::changed, undo, follow);
    QObject::connect(canvas, &Canvas::sketchChanged, undo, follow);
    follow();
}

void undoLast(Editor& editor) {
    if (Tool& tool = editor.views.canvas->tool(); tool.isSketching())
        tool.takeBack();
    else if (editor.checker.isTrying())
        editor.checker.end();
    else
        editor.document.history().undo();
}

void duplicateSelected(Editor& editor) {
    Document& document = editor.document;
    const bool isClipped = editor.views.canvas->backdrop().marks().clips;
    std::vector<Entry> entries = document.selectedEntries();
    for (Entry& entry : entries)
        entry.name = tr("%1 copy").arg(titleOf(entry, document.indexOf(entry.id))).toStdString();
    document.add(tr("Duplicate"), std::move(entries));
    if (isClipped)
        editor.note(tr("A clip stays with the original, so the copy shows whole."));
}

/// Between the selected point and the next, or else in the middle.
void insertPoint(Editor& editor) {
    if (editSelectedNodes(editor, tr("Add Nodes"), withNodesInserted))
        return;
    const Document& document = editor.document;
    if (editor.views.canvas->scene().isPath)
        return editor.note(tr("Select a segment first, or double-click where the node is to be."));
    const Shape shape = inControlForm(document.entry()->shape);
    const auto selected = document.selectedPoints();
    const int before =
        std::min(selected.empty() ? (pointCount(shape) - 1) / 2 : selected.back(), pointCount(shape) - 2);
    addControlPoint(editor, (parameterOfPoint(shape, before) + parameterOfPoint(shape, before + 1)) / 2);
}

bool worksOnShapes(const Editor& editor) {
    return editor.views.shapes->hasFocus() || editor.views.canvas->toolKind() != ToolKind::Node ||
           !editor.document.chosen();
}

/// The selected nodes or points, or the selected shapes if that is what the user is looking at.
void deleteWhatIsSelected(Editor& editor) {
    Document& document = editor.document;
    if (worksOnShapes(editor))
        return document.removeSelected();
    if (editSelectedNodes(editor, tr("Delete Nodes"), withNodesDeleted))
        return;
    const auto points = document.selectedPoints();
    if (count(points) == pointCount(inControlForm(document.entry()->shape)) ||
        (points.empty() && !document.isArtwork() && document.selection().shapes().size() > 1))
        return document.removeSelected();
    if (points.empty())
        return editor.note(tr("Select the points to delete. To delete the whole shape, press Ctrl+Del."));
    editor.attempt([&] {
        document.reshape(tr("Delete Points"),
                         {{document.current(), withPointsRemoved(inControlForm(document.entry()->shape), points)}});
        document.selectPoints({});
    });
}

void selectAllShapes(Document& document) {
    Selection selection({document.current()});
    for (const Entry& entry : document.drawing().entries)
        if (!entry.isSetAside)
            selection.add(entry.id);
    if (document.entry()->isSetAside)
        selection.toggle(document.current());
    document.select(std::move(selection));
}

void selectEverything(Editor& editor) {
    Document& document = editor.document;
    if (worksOnShapes(editor))
        return selectAllShapes(document);
    const auto firstOf = [](int total) {
        std::vector<int> all(total);
        std::iota(all.begin(), all.end(), 0);
        return all;
    };
    Selection selection = document.selection();
    selection.selectPoints(document.current(), firstOf(pointCount(inControlForm(document.entry()->shape))));
    for (const auto& [entry, path] : *editor.views.canvas->scene().paths)
        selection.selectPoints(entry, firstOf(count(path.nodes)));
    document.select(std::move(selection));
}

} // namespace

void addControlPoint(Editor& editor, double t) {
    Document& document = editor.document;
    editor.attempt([&] {
        const AddedPoint added = withPointAdded(inControlForm(document.entry()->shape), t);
        document.reshape(tr("Add Point"), {{document.current(), added.shape}});
        document.selectPoints({added.index});
    });
}

EditActions::EditActions(Editor& editor, FileActions& files) {
    Document& document = editor.document;
    const auto hasShape = [&] { return document.entry() != nullptr; };
    const auto hasSelection = [&] { return document.chosen() != nullptr; };
    const auto mayEdit = [&] { return document.chosen() && !editor.checker.isTrying(); };
    undo = editor.action("undo", tr("&Undo"), QKeySequence::Undo, [&] { undoLast(editor); });
    redo = editor.action("redo", tr("&Redo"), tr("Ctrl+Shift+Z"), [&] { document.history().redo(); });
    redo->setShortcuts({redo->shortcut(), tr("Ctrl+Y")});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    followHistory(editor, undo, redo);

    const auto copySelected = [&] {
        return copyShapes(editor, document.isArtwork() ? CopiedText::Svg : CopiedText::Ballpoint);
    };
    const auto cutSelected = [&, copySelected] {
        if (copySelected())
            document.removeSelected();
    };
    const auto copyAsSvg = [&] {
        if (copyShapes(editor, CopiedText::Svg))
            editor.note(document.chosen() ? tr("The selected shapes are on the clipboard as SVG.")
                                          : tr("All shapes are on the clipboard as SVG."));
    };
    cut = editor.action("cut", tr("Cu&t"), QKeySequence::Cut, cutSelected, hasSelection);
    copy = editor.action("copy", tr("C&opy"), QKeySequence::Copy, copySelected, hasSelection);
    copySvg = editor.action("copySvg", tr("Copy as S&VG"), tr("Ctrl+Alt+C"), copyAsSvg, hasShape);
    paste = editor.action("paste", tr("&Paste"), QKeySequence::Paste, [&] {
        if (const QMimeData* data = QGuiApplication::clipboard()->mimeData())
            pasteInto(editor, files, *data);
    });
    duplicate = editor.action(
        "duplicate", tr("Dup&licate"), tr("Ctrl+D"), [&] { duplicateSelected(editor); }, hasSelection);
    rename = editor.action(
        "rename", tr("Re&name"), tr("F2"), [&] { editor.views.shapes->renameCurrent(); }, hasSelection);
    deleteShapes = editor.action(
        "deleteShape", tr("Delete &Shapes"), tr("Ctrl+Del"), [&] { document.removeSelected(); }, hasSelection);
    deleteShapes->setIconText(tr("Delete"));

    selectShapes = editor.action(
        "selectShapes", tr("Select All S&hapes"), {}, [&] { selectAllShapes(document); }, hasShape);
    selectAll = editor.action(
        "selectAll", tr("Select &All"), QKeySequence::SelectAll, [&] { selectEverything(editor); }, hasShape);
    addPoint = editor.action(
        "addPoint", tr("Add Node or Po&int"), tr("Ins"), [&] { insertPoint(editor); },
        [&, mayEdit] { return mayEdit() && editor.views.canvas->toolKind() == ToolKind::Node; });
    addPoint->setIconText(tr("Add"));
    deleteSelected = editor.action(
        "delete", tr("&Delete"), tr("Del"), [&] { deleteWhatIsSelected(editor); }, mayEdit);
}

} // namespace ballpoint
