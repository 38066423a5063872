#pragma once

// A candidate's table seldom has a header, so its columns are taken to mean what its original's would.

#include "core/formats/table/columns.h"
#include "core/shape/shape.h"

#include <span>

namespace ballpoint::table {

/// `byPosition` is what columnsByPosition() made of the rows. They stay so if their count does not suit the original.
[[nodiscard]] Columns columnsLike(const Shape& original, const Columns& byPosition, std::span<const Row* const> rows);

/// Rows with no titles between them, as those of so many shapes: parted at their empty rows, or else into equal
/// shares. Empty if neither gives that count.
[[nodiscard]] std::vector<std::vector<const Row*>> partedInto(int shapes, std::span<const Row* const> rows);

} // namespace ballpoint::table
