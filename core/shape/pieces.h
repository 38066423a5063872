#pragma once

#include "core/shape/shape.h"

#include <span>

namespace ballpoint {

/// One Bézier piece of a curve, with the parameters that it covers there.
struct Piece {
    Interval range;
    Curve curve;
};

/// A path's are each at their own degree. A band gives those of its centre curve. Throws InvalidInput for a surface.
[[nodiscard]] std::vector<Piece> piecesOf(const Shape& shape);

/// Pieces on ranges that follow on, as one spline of the highest degree among them. It jumps where a piece does not
/// start exactly at the end of the one before.
[[nodiscard]] Spline splineThrough(std::span<const Piece> pieces);

/// As splineThrough(), but a lone piece stays a curve.
[[nodiscard]] Shape shapeThrough(std::span<const Piece> pieces);

/// What lines show of a shape: a curve itself, a band's centre curve, or a surface's four boundaries.
[[nodiscard]] std::vector<Shape> curvesOf(const Shape& shape);

} // namespace ballpoint
