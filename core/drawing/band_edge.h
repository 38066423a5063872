#pragma once

#include "core/shape/polyline.h"

namespace ballpoint {

/// The finest tolerance for a band's edge. Its points grow in number as the root of the band's size over that.
[[nodiscard]] double leastEdgeTolerance(const Shape& band);

/// The edge of all that a band covers, as closed lines that do not cross: anticlockwise around it, with y up, and
/// clockwise around its holes. It is within `tolerance`, or the least one, by samples and not by proof.
[[nodiscard]] std::vector<Polyline> edgeOf(const Shape& band, double tolerance);

/// For an outline that is given no tolerance: a round number, too fine to see beside the band's size or thickness.
[[nodiscard]] double usualOutlineTolerance(const Shape& band);

} // namespace ballpoint
