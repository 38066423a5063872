#pragma once

// Neighbouring patches meet if each fits the boundary that they share from that curve alone.

#include "core/fit/surface/surface_source.h"

namespace ballpoint {

/// The curve as a surface of no width, along u.
[[nodiscard]] Surface stripAlong(const Spline& curve);

/// A net whose four outer lines are each fitted to a boundary on these knots.
[[nodiscard]] std::vector<Weighted> fittedRim(const SurfaceSource& source, const KnotLines& lines);

/// A fit within the tolerance whose boundaries each follow from their own curve, the degree and the tolerance. If
/// rounding stands in the way it is the closest fit found, and the caller's own proof will say so.
[[nodiscard]] Surface fitWithMatchedBoundaries(const SurfaceSource& source, Extent degree, double tolerance);

} // namespace ballpoint
