#pragma once

// The menus that need no state of their own.

#include "app/window/file_commands.h"

class QMimeData;

namespace ballpoint {

void addEditCommands(Editor& editor, FileCommands& files, QMenu* menu);
void addShapeCommands(Editor& editor, QMenu* menu);
void addViewCommands(Editor& editor, QMenu* menu);
void addExampleCommands(Editor& editor, FileCommands& files, QMenu* menu);
void addHelpCommands(Editor& editor, QMenu* menu);

/// Whether paste() might make something of it.
[[nodiscard]] bool isPastable(const QMimeData& data);
/// Imports files, shapes in any format's text, or rows from a spreadsheet.
void paste(Editor& editor, FileCommands& files, const QMimeData& data);

} // namespace ballpoint
