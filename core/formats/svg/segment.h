#pragma once

#include "core/shape/pieces.h"

#include <optional>

namespace ballpoint::svg {

/// Path data has no command above the cubic.
inline constexpr int highestDegree = 3;

enum class SegmentKind { Line, Quadratic, Cubic, Arc };

/// A plane Bézier piece that one command of path data draws.
struct Segment {
    SegmentKind kind = SegmentKind::Line;
    /// The piece at its own parameters and, unless it is a line, at the lowest degree that holds it.
    Curve form;
};

/// An arc counts as a quadratic.
[[nodiscard]] int degreeOf(SegmentKind kind);
/// Of its command in path data.
[[nodiscard]] char letterOf(SegmentKind kind);

/// The largest coordinate of the control points.
[[nodiscard]] double magnitudeOf(std::span<const Piece> pieces);
/// How far arithmetic may have moved the control points of a shape whose largest coordinate is `magnitude`.
[[nodiscard]] double noiseAt(double magnitude);

/// Empty if SVG has no command for the piece. It is a line if its control points are within `straightness` of one.
[[nodiscard]] std::optional<Segment> segmentOf(const Curve& piece, double noise, double straightness);

/// The weights that draw a piece as `standard` does, whose end weights are 1, but at the parameters of `piece`.
[[nodiscard]] std::vector<double> reparametrised(std::vector<double> standard, const Curve& piece);

/// The middle weight of a rational quadratic once those of its ends are brought to 1.
[[nodiscard]] double middleWeight(const Curve& conic);

/// The point of a chord nearest to `point`, as a share of the way along it.
[[nodiscard]] double shareAlong(Point from, Point to, Point point);

} // namespace ballpoint::svg
