#pragma once

#include "core/fit/surface/grid_fit.h"

namespace ballpoint {

/// From a fit in homogeneous coordinates, a net that is nearer in true distance. The weights descend as a curve's do
/// in refine(). That would open a seam, and on a large net it costs too much, so there only the points move.
[[nodiscard]] std::vector<Weighted> netForTrueDistance(const SurfaceSource& source, GridFit fit);

} // namespace ballpoint
