#pragma once

#include "core/shape/shape.h"

namespace ballpoint {

/// The points of de Boor's algorithm at t, which on one Bézier piece is de Casteljau's: from the control points that
/// act there down to the last two. A Ball curve starts from its Bézier points.
[[nodiscard]] std::vector<std::vector<Point>> constructionAt(const Shape& curve, double t);

} // namespace ballpoint
