#pragma once

#include "core/base/point.h"

#include <array>
#include <vector>

namespace ballpoint {

/// The inner control points of a cubic from the first sample to the last, with these unit tangents leading inwards,
/// that comes near the other samples. It is a local optimum, and nothing is proven about it.
[[nodiscard]] std::array<Point, 2> cubicAlong(const std::vector<Point>& samples, std::array<Point, 2> inwards);

} // namespace ballpoint
