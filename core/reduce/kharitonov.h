#pragma once

#include "core/fit/ends.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// The four curves that take the intervals' ends in the repeating patterns − − + +, − + + −, + + − − and + − − +.
[[nodiscard]] std::array<Curve, 4> kharitonovCurves(const IntervalCurve& curve);
/// Each of those by least squares. The method's boxes span their control points.
[[nodiscard]] std::vector<Curve> reducedKharitonovCurves(const IntervalCurve& curve, int degree, Ends ends);

} // namespace ballpoint
