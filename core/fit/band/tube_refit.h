#pragma once

#include "core/fit/band/tube_spline.h"

namespace ballpoint {

/// The tube on knots that differ from its own in a few places. It is fitted again only in a window around each, so
/// the time goes by the changes and not by its length. `leastAdded` is not kept.
[[nodiscard]] TubeSpline refittedOn(const TubeSpline& tube, const bspline::Knots& knots);

} // namespace ballpoint
