#include "app/actions/edit_actions.h"

#include "core/base/support.h"
#include "core/job/settings.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/common/words.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QUrl>

#include <numeric>

namespace ballpoint {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

void followHistory(Editor& editor, QAction* undo, QAction* redo) {
    QUndoStack& history = editor.document.history();
    const auto follow = [=, &history, &editor] {
        undo->setEnabled(history.canUndo() || editor.checker.isTrying());
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(editor.checker.isTrying() ? tr("Your Try") : history.undoText()).trimmed());
        redo->setText(tr("&Redo %1").arg(history.redoText()).trimmed());
    };
    QObject::connect(&history, &QUndoStack::indexChanged, undo, follow);
    QObject::connect(&editor.checker, &Checker::changed, undo, follow);
    follow();
}

void copySelected(const Document& document) {
    QGuiApplication::clipboard()->setText(qt(writeDrawing({document.selectedEntries()}, "ballpoint").bytes));
}

void duplicateSelected(Document& document) {
    std::vector<Entry> entries = document.selectedEntries();
    for (Entry& entry : entries)
        entry.name = tr("%1 copy").arg(titleOf(entry, document.indexOf(entry.id))).toStdString();
    document.add(tr("Duplicate"), std::move(entries));
}

/// After the selected point, halfway to the next, or past the end in the direction of the last leg.
void insertPoint(Editor& editor) {
    const Document& document = editor.document;
    const auto points = controlPoints(document.entry()->shape);
    const auto selected = document.selectedPoints();
    const int n = count(points), before = selected.empty() ? n - 1 : selected.back();
    const Point point = before + 1 < n ? 0.5 * (points[before] + points[before + 1])
                                       : points[n - 1] + 0.5 * (points[n - 1] - points[n - 2]);
    emit editor.views.canvas->insertionRequested(before + 1, point);
}

/// The selected points, or the selected shapes if that is what the user is looking at.
void deleteSelected(Editor& editor) {
    Document& document = editor.document;
    const auto points = document.selectedPoints();
    if (editor.views.shapes->hasFocus() || count(points) == pointCount(document.entry()->shape) ||
        (points.empty() && document.selection().shapes().size() > 1))
        return document.removeSelected();
    if (points.empty())
        return editor.note(tr("Select the points to delete. To delete the whole shape, press Ctrl+Del."));
    editor.attempt([&] {
        document.reshape(tr("Delete Points"),
                         {{document.current(), withPointsRemoved(document.entry()->shape, points)}});
        document.selectPoints({});
    });
}

void selectAllShapes(Document& document) {
    auto ids = idsOf(document.drawing().entries);
    ids.push_back(document.current());
    document.select(Selection(ids));
}

} // namespace

bool isPastable(const QMimeData& data) {
    return data.hasUrls() || data.hasText() || data.hasFormat("image/svg+xml");
}

std::string pathOf(const QUrl& url) {
    return QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString();
}

void pasteInto(Editor& editor, FileActions& files, const QMimeData& data) {
    if (const auto urls = data.urls(); !urls.isEmpty() && urls.front().isLocalFile()) {
        for (const QUrl& url : urls)
            if (!files.import(pathOf(url)))
                return;
        return;
    }
    const std::string bytes =
        data.hasFormat("image/svg+xml") ? data.data("image/svg+xml").toStdString() : data.text().toStdString();
    editor.attempt([&] {
        if (bytes.empty())
            throw InvalidInput("there are no shapes or numbers to paste");
        Loaded loaded = within("what was pasted", [&] { return readDrawing(bytes); });
        dropFile(loaded);
        loaded.drawing.target = startingTarget(loaded.drawing, loaded.format);
        editor.document.import(tr("Paste"), std::move(loaded.drawing));
        editor.note(remarksText(loaded.remarks));
    });
}

EditActions::EditActions(Editor& editor, FileActions& files) {
    Document& document = editor.document;
    const auto hasShape = [&] { return document.entry() != nullptr; };
    const auto editsPoints = [&] { return document.entry() && !editor.checker.isTrying(); };
    undo = editor.action("undo", tr("&Undo"), QKeySequence::Undo,
                         [&] { editor.checker.isTrying() ? editor.checker.end() : document.history().undo(); });
    redo = editor.action("redo", tr("&Redo"), tr("Ctrl+Shift+Z"), [&] { document.history().redo(); });
    redo->setShortcuts({redo->shortcut(), tr("Ctrl+Y")});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    followHistory(editor, undo, redo);

    const auto cutSelected = [&] {
        copySelected(document);
        document.removeSelected();
    };
    cut = editor.action("cut", tr("Cu&t Shapes"), QKeySequence::Cut, cutSelected, hasShape);
    copy = editor.action(
        "copy", tr("C&opy Shapes"), QKeySequence::Copy, [&] { copySelected(document); }, hasShape);
    paste = editor.action("paste", tr("&Paste"), QKeySequence::Paste, [&] {
        if (const QMimeData* data = QGuiApplication::clipboard()->mimeData())
            pasteInto(editor, files, *data);
    });
    duplicate = editor.action(
        "duplicate", tr("Dup&licate Shapes"), tr("Ctrl+D"), [&] { duplicateSelected(document); }, hasShape);
    rename = editor.action(
        "rename", tr("Re&name Shape"), tr("F2"), [&] { editor.views.shapes->renameCurrent(); }, hasShape);
    deleteShapes = editor.action(
        "deleteShape", tr("Delete &Shapes"), tr("Ctrl+Del"), [&] { document.removeSelected(); }, hasShape);

    const auto selectAll = [&] {
        if (editor.views.shapes->hasFocus())
            return selectAllShapes(document);
        std::vector<int> all(pointCount(document.entry()->shape));
        std::iota(all.begin(), all.end(), 0);
        document.selectPoints(all);
    };
    selectShapes = editor.action(
        "selectShapes", tr("Select All S&hapes"), {}, [&] { selectAllShapes(document); }, hasShape);
    selectPoints = editor.action("selectAll", tr("Select &All Points"), QKeySequence::SelectAll, selectAll, hasShape);
    addPoint = editor.action(
        "addPoint", tr("Add Po&int"), tr("Ins"), [&] { insertPoint(editor); }, editsPoints);
    deletePoints = editor.action(
        "delete", tr("&Delete Points"), tr("Del"), [&] { deleteSelected(editor); }, editsPoints);
}

} // namespace ballpoint
