#pragma once

// What programs and people put around their numbers. Each of these rewrites the rows as the plain table that they mean.

#include "core/formats/formats.h"
#include "core/formats/table/cells.h"

namespace ballpoint::table {

/// MATLAB's common factor, the index columns of pandas and R, points given as columns or as one vector for each axis,
/// groups of columns side by side, and rows of totals. `originals` are as in ReadOptions.
void makePlain(Cells& table, std::span<const Entry> originals, Remarks& remarks);

} // namespace ballpoint::table
