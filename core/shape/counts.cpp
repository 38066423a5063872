#include "core/shape/counts.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"

#include <algorithm>

namespace ballpoint {

Counts countsOf(const Shape& shape) {
    Counts counts{degreeOf(shape), pointCount(shape)};
    match(
        shape, [&](const Curve&) { counts.segments = 1; },
        [&](const Spline& spline) { counts.segments = count(bspline::breaks(spline.knots, spline.degree)) - 1; },
        [&](const Path& path) {
            counts.segments = count(path.segments);
            counts.points -= 2 * count(path.arcWeights) -
                             static_cast<int>(std::ranges::count(path.segments, SegmentKind::Arc, &PathSegment::kind));
        },
        [](const auto&) {});
    return counts;
}

} // namespace ballpoint
