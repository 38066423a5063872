#include "app/window/menus.h"
#include "core/base/support.h"
#include "core/shape/edit.h"
#include "widgets/canvas/canvas.h"
#include "widgets/panels/shape_list.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QMimeData>
#include <QUrl>

#include <numeric>

namespace ballpoint {
namespace {

QString tr(const char* text) {
    return QObject::tr(text);
}

void addHistory(Editor& editor, QMenu* menu) {
    QUndoStack& history = editor.document.history();
    QAction* undo = editor.command(menu, "undo", tr("&Undo"), QKeySequence::Undo,
                                   [&] { editor.checker.isTrying() ? editor.checker.end() : history.undo(); });
    QAction* redo = editor.command(menu, "redo", tr("&Redo"), tr("Ctrl+Shift+Z"), [&] { history.redo(); });
    redo->setShortcuts({redo->shortcut(), tr("Ctrl+Y")});
    undo->setIconText(tr("Undo"));
    redo->setIconText(tr("Redo"));
    const auto follow = [=, &history, &editor] {
        undo->setEnabled(history.canUndo() || editor.checker.isTrying());
        redo->setEnabled(history.canRedo());
        undo->setText(tr("&Undo %1").arg(editor.checker.isTrying() ? tr("Your Try") : history.undoText()).trimmed());
        redo->setText(tr("&Redo %1").arg(history.redoText()).trimmed());
    };
    QObject::connect(&history, &QUndoStack::indexChanged, &editor.presenter, follow);
    QObject::connect(&editor.checker, &Checker::changed, &editor.presenter, follow);
    follow();
}

void copy(const Entry& entry) {
    QGuiApplication::clipboard()->setText(QString::fromStdString(writeDrawing({{entry}}, "ballpoint").bytes));
}

/// After the selected point, halfway to the next, or past the end in the direction of the last leg.
void insertPoint(Editor& editor) {
    const Document& document = editor.document;
    const auto points = controlPoints(document.entry()->shape);
    const int n = count(points), before = document.selection().empty() ? n - 1 : document.selection().back();
    const Point point = before + 1 < n ? 0.5 * (points[before] + points[before + 1])
                                       : points[n - 1] + 0.5 * (points[n - 1] - points[n - 2]);
    emit editor.views.canvas->insertionRequested(before + 1, point);
}

} // namespace

bool isPastable(const QMimeData& data) {
    return data.hasUrls() || data.hasText() || data.hasFormat("image/svg+xml");
}

void paste(Editor& editor, FileCommands& files, const QMimeData& data) {
    if (const auto urls = data.urls(); !urls.isEmpty() && urls.front().isLocalFile()) {
        for (const QUrl& url : urls)
            if (!files.import(url.toLocalFile()))
                return;
        return;
    }
    const std::string bytes =
        data.hasFormat("image/svg+xml") ? data.data("image/svg+xml").toStdString() : data.text().toStdString();
    editor.presenter.attempt([&] {
        if (bytes.empty())
            throw InvalidInput("there are no shapes or numbers to paste");
        Loaded loaded = within("what was pasted", [&] { return readDrawing(bytes); });
        editor.document.import(tr("Paste"), std::move(loaded.drawing));
        if (const QString text = remarksText(loaded.remarks); !text.isEmpty())
            editor.note(text);
    });
}

void addEditCommands(Editor& editor, FileCommands& files, QMenu* menu) {
    Document& document = editor.document;
    const auto hasShape = [&] { return document.entry() != nullptr; };
    const auto editsPoints = [&] { return document.entry() && !editor.checker.isTrying(); };
    addHistory(editor, menu);
    menu->addSeparator();
    editor.command(
        menu, "cut", tr("Cu&t Shape"), QKeySequence::Cut,
        [&] {
            copy(*document.entry());
            document.remove(document.current());
        },
        hasShape);
    editor.command(
        menu, "copy", tr("C&opy Shape"), QKeySequence::Copy, [&] { copy(*document.entry()); }, hasShape);
    editor.command(menu, "paste", tr("&Paste"), QKeySequence::Paste, [&] {
        if (const QMimeData* data = QGuiApplication::clipboard()->mimeData())
            paste(editor, files, *data);
    });
    editor.command(
        menu, "duplicate", tr("Dup&licate Shape"), tr("Ctrl+D"),
        [&] {
            Entry entry = *document.entry();
            entry.name = tr("%1 copy").arg(titleOf(entry, document.current())).toStdString();
            document.add(tr("Duplicate"), std::move(entry));
        },
        hasShape);
    editor.command(
        menu, "rename", tr("Re&name Shape"), tr("F2"), [&] { editor.views.shapes->renameCurrent(); }, hasShape);
    editor.command(
        menu, "deleteShape", tr("Delete &Shape"), tr("Ctrl+Del"), [&] { document.remove(document.current()); },
        hasShape);
    menu->addSeparator();
    editor.command(
        menu, "selectAll", tr("Select &All Points"), QKeySequence::SelectAll,
        [&] {
            std::vector<int> all(pointCount(document.entry()->shape));
            std::iota(all.begin(), all.end(), 0);
            document.select(all);
        },
        hasShape);
    editor.command(
        menu, "addPoint", tr("Add Po&int"), tr("Ins"), [&] { insertPoint(editor); }, editsPoints);
    editor.command(
        menu, "delete", tr("&Delete Points"), tr("Del"),
        [&] {
            const bool whole =
                editor.views.shapes->hasFocus() || count(document.selection()) == pointCount(document.entry()->shape);
            if (whole)
                return document.remove(document.current());
            if (document.selection().empty())
                return editor.note(tr("Select the points to delete. To delete the whole shape, press Ctrl+Del."));
            if (editor.presenter.attempt([&] {
                    document.apply({Edit::Phase::Commit,
                                    withPointsRemoved(document.entry()->shape, document.selection()),
                                    tr("Delete Points")});
                }))
                document.select({});
        },
        editsPoints);
    menu->addSeparator();
}

} // namespace ballpoint
