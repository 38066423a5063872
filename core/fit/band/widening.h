#pragma once

#include "core/fit/ends.h"
#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// `band` with what the proof finds missing added to its radii, or to the boxes that the ends leave free. Empty if it
/// cannot be made to enclose the original so.
[[nodiscard]] std::optional<Shape> widenedToEnclose(const Shape& original, Shape band, Ends ends);

} // namespace ballpoint
