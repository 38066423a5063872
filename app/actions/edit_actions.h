#pragma once

#include "app/actions/file_actions.h"

class QMimeData;

namespace ballpoint {

/// Undo and the clipboard, and the commands on the selected shapes and points.
struct EditActions {
    EditActions(Editor& editor, FileActions& files);

    QAction *undo, *redo, *cut, *copy, *paste, *duplicate, *rename, *deleteShapes;
    QAction *selectShapes, *selectPoints, *addPoint, *deletePoints;
};

/// Whether pasteInto() might make something of it.
[[nodiscard]] bool isPastable(const QMimeData& data);
/// Imports files, shapes in any format's text, or rows from a spreadsheet.
void pasteInto(Editor& editor, FileActions& files, const QMimeData& data);
/// The file that a URL names, byte for byte.
[[nodiscard]] std::string pathOf(const QUrl& url);

} // namespace ballpoint
