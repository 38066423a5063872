#pragma once

// Path data in which some subpaths are replaced and the others keep their text.

#include "core/formats/svg/syntax.h"

#include <map>

namespace ballpoint::svg {

/// `parsed` is of `data`. A replacement starts with an absolute move, and an empty one deletes its subpath.
[[nodiscard]] std::string withSubpaths(std::string_view data, const PathData& parsed,
                                       const std::map<int, std::string_view>& replacements);

/// The longest replacement for a subpath that is sure to leave the data no longer.
[[nodiscard]] std::size_t roomFor(std::string_view data, const PathData& parsed, int subpath);

} // namespace ballpoint::svg
