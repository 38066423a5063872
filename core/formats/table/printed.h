#pragma once

// Arrays as numpy, MATLAB and Python print them, or as their users type them.

#include "core/formats/table/cells.h"

namespace ballpoint::table {

/// If the text starts with such an array, takes all its lines off the text and returns its rows, of which the first of
/// each matrix has a title. `line` is that of the start, and becomes the array's last. Otherwise it changes nothing.
/// `isAlone` says that the text's first line is the only one of the table to have several cells.
[[nodiscard]] std::vector<Row> takeArray(std::string_view& text, long& line, bool isAlone);

/// For the dots that stand for rows which were not printed.
[[noreturn]] void refuseDots(long line);

} // namespace ballpoint::table
