#pragma once

// Where the command line asks for --rows, the editor shows both readings of the table to choose from.

#include "app/actions/editor.h"

namespace ballpoint {

struct Readings {
    Loaded loaded;
    /// For a table that is ambiguous: with its rows on the curve. `loaded` then has them as control points.
    std::optional<Loaded> through;
};

/// With the target that the editor starts with.
[[nodiscard]] Loaded withStartingTarget(Loaded loaded);
/// As readDrawing(), and each with that target.
[[nodiscard]] Readings readEitherWay(std::string_view bytes, std::string_view ending, ReadOptions options = {});
/// Empty if the user is asked, and takes neither.
[[nodiscard]] std::optional<Loaded> chosenReading(Editor& editor, Readings readings);

/// For entries that are to join the document, whose settings may ask for paths. False if the user is asked, and
/// declines.
[[nodiscard]] bool settleRowsForDocument(Editor& editor, Loaded& loaded);
/// Makes a change of settings, after asking about the document's rows if the change needs to know.
void withKnownRows(Editor& editor, const std::function<void()>& change);

} // namespace ballpoint
