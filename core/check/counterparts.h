#pragma once

#include "core/drawing/drawing.h"
#include "core/formats/formats.h"

namespace ballpoint {

/// A candidate's shapes, in the order and the units of its original. Between SVG and DXF both can differ: an SVG groups
/// its shapes by layer, and a DXF states in millimetres what a page does in units of its own.
[[nodiscard]] std::vector<Shape> counterpartsIn(const Drawing& candidate, const Drawing& original);

/// For each of a model's shapes, the candidate's spline that lies nearest, turned to run the same way. Neither order
/// nor direction survives a trip through IGES or STEP. What that leaves open goes into the candidate's remarks.
[[nodiscard]] std::vector<Shape> counterpartsByPlace(Loaded& candidate, const Drawing& original);

} // namespace ballpoint
