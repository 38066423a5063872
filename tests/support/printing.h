#pragma once

#include "core/shape/shape.h"

#include <string>

namespace ballpoint::testing {

/// A shape's control points as a table with no header, each number by a printf() format such as "%.6f".
[[nodiscard]] std::string printed(const Shape& shape, const char* format);

} // namespace ballpoint::testing
