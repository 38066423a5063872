#pragma once

#include "core/fit/surface/surface_source.h"

namespace ballpoint {

/// A fit with as few control points as can be found that is proven within the tolerance. If rounding stands in the
/// way it is the closest fit found, and the caller's own proof will say so.
[[nodiscard]] Surface fitWithFewestPatches(const SurfaceSource& source, Extent degree, double tolerance, Effort effort);

} // namespace ballpoint
