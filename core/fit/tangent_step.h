#pragma once

#include "core/fit/samples.h"

namespace ballpoint {

/// A Gauss–Newton step for a fit whose samples' partners may slide along the original: the control points that
/// minimise the distances across `tangents`, and `damping` times those along them. The ends and the seam are kept.
[[nodiscard]] std::vector<Point> tangentStep(const Section& section, const Samples& samples,
                                             const std::vector<Point>& tangents, const Spline& fit, double damping);

} // namespace ballpoint
