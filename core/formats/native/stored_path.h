#pragma once

// A path is stored as the spline that it converts to, with a letter for each span and one for each node.

#include "core/formats/json/value.h"

namespace ballpoint::json {

/// L, Q, C or A for each segment, and + for each further span of an arc.
[[nodiscard]] std::string segmentLetters(const Path& path);
/// For the first node of each segment, s if it is smooth, y if it is symmetric and c if it is a corner.
[[nodiscard]] std::string nodeLetters(const Path& path);

/// Makes the entry's curve the path that its fields say it is, if they do.
void restorePath(const Value& fields, int version, Entry& entry);
/// Whether saving the shape and reading it again could have given `stored`.
[[nodiscard]] bool isStoredAs(const Shape& shape, const Shape& stored);

} // namespace ballpoint::json
