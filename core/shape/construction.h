#pragma once

// A curve's point at t, found by repeated linear interpolation.

#include "core/shape/shape.h"

namespace ballpoint {

enum class Algorithm {
    DeBoor,
    DeCasteljau,
    /// The Ball bases' own, which lower the degree from the middle of the polygon outwards.
    SaidBall,
    WangBall
};

struct Construction {
    /// From the points that it starts with down to the last two.
    std::vector<std::vector<Point>> levels;
    Point point;
    /// Each takes two multiplications and an addition for each coordinate.
    int interpolations = 0;
};

/// The one that works on the curve's own control points, or de Casteljau's if its basis has none.
[[nodiscard]] Algorithm ownAlgorithmOf(const Shape& curve);

enum class Evaluation {
    Own,
    /// From the Bézier points, whatever the basis.
    ThroughBezier
};

/// Of a band, it is that of the centre curve.
[[nodiscard]] Construction constructionAt(const Shape& curve, double t, Evaluation evaluation);

} // namespace ballpoint
