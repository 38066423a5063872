#pragma once

// Polylines in the plane. Their z is ignored.

#include "core/shape/shape.h"

#include <functional>
#include <optional>

namespace ballpoint {

using Polyline = std::vector<Point>;

/// The shares of the segment between which it lies in the box (Liang and Barsky).
[[nodiscard]] std::optional<Interval> sharesWithin(Point from, Point to, const Box& box);

/// The parts of a polyline within `window` where `keeps` holds, judged at places about `step` apart. It is told how
/// far along the line each place is, in segments.
[[nodiscard]] std::vector<Polyline> partsWhere(const Polyline& line, const Box& window, double step,
                                               const std::function<bool(Point, double)>& keeps);

/// Of degree 1, with side k on [k, k + 1].
[[nodiscard]] Spline splineAlong(const Polyline& line);

/// Closed, and anticlockwise with y up.
[[nodiscard]] Polyline convexHull(std::vector<Point> points);

} // namespace ballpoint
