#pragma once

#include "core/shape/shape.h"

namespace ballpoint {

/// The four curves that take the intervals' ends in the repeating patterns − − + +, − + + −, + + − − and + − − +.
[[nodiscard]] std::array<Curve, 4> kharitonovCurves(const IntervalCurve& curve);

} // namespace ballpoint
