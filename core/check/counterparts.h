#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// A candidate's shapes, in the order and the units of its original. Between SVG and DXF both can differ: an SVG groups
/// its shapes by layer, and a DXF states in millimetres what a page does in units of its own.
[[nodiscard]] std::vector<Shape> counterpartsIn(const Drawing& candidate, const Drawing& original);

} // namespace ballpoint
