#pragma once

// Tables that two people could mean in two ways. Each of these throws InvalidInput for one, with its line and what to
// change. A candidate's original settles the first two.

#include "core/formats/table/block.h"

namespace ballpoint::table {

/// Empty rows may part curves, as they do for gnuplot, or mean nothing.
void requireOneCurve(const Block& block);
/// Columns with no known headers are x, y, z and a weight, unless they look like something else.
void requirePlainColumns(const Block& block);
/// A row that is taken for a title may be the first point, with a slip in it.
void requireNoBrokenPoint(const Row& title, const Cells& table);

} // namespace ballpoint::table
