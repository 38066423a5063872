#pragma once

#include "core/fit/ends.h"
#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

/// `band` with what the proof finds missing added to the radii or boxes that the ends of its radius leave free. Empty
/// if it cannot be made to enclose the original so.
[[nodiscard]] std::optional<Shape> widenedToEnclose(const Shape& original, Shape band, Ends radiusEnds);

} // namespace ballpoint
