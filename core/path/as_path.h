#pragma once

#include "core/path/outline.h"

namespace ballpoint {

/// The same curve with a node at each of its knots, exact up to rounding. Throws InvalidInput unless it is a plane
/// curve whose pieces are all lines, arcs, quadratics or cubics.
[[nodiscard]] MarkedShape asPath(const Shape& curve);

} // namespace ballpoint
