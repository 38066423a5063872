#pragma once

#include "app/actions/file_actions.h"

class QMimeData;

namespace ballpoint {

/// What other programs get as plain text. Those that ask for SVG, and Ballpoint itself, get theirs either way.
enum class CopiedText { Svg, Ballpoint };
/// The selected shapes, or all if none is. The SVG holds their results, as an export would. False if it was cancelled.
bool copyShapes(Editor& editor, CopiedText text);

/// Whether pasteInto() might make something of it.
[[nodiscard]] bool isPastable(const QMimeData& data);
/// Imports files, shapes in any format's text, bare path data, or rows from a spreadsheet.
void pasteInto(Editor& editor, FileActions& files, const QMimeData& data);
/// The file that a URL names, byte for byte.
[[nodiscard]] std::string pathOf(const QUrl& url);

} // namespace ballpoint
