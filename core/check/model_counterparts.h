#pragma once

#include "core/formats/formats.h"

namespace ballpoint {

/// For each of a model's shapes, the candidate's spline that lies nearest, turned to run the same way. Neither order
/// nor direction survives a trip through IGES or STEP. What that leaves open goes into the candidate's remarks.
[[nodiscard]] std::vector<Shape> counterpartsByPlace(Loaded& candidate, const Drawing& original);

} // namespace ballpoint
