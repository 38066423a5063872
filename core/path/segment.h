#pragma once

// Between a path and any other curve: which kind of segment draws each Bézier piece.

#include "core/shape/pieces.h"

#include <optional>

namespace ballpoint {

/// A Bézier piece of a curve, and what kind of segment draws it.
struct Span {
    /// At its own parameters and, unless it is a line, at the degree of its kind.
    Piece piece;
    /// Empty if it is of no kind.
    std::optional<SegmentKind> kind;
    /// Whether it is one segment with the span before.
    bool continuesArc = false;
    /// At its start, if it is a path's.
    NodeKind node = NodeKind::Corner;
};

/// What a path's cubic is taken for, if it is straight or a quadratic raised in degree.
enum class Naming { AsItIs, Plainest };

/// The largest coordinate of the control points.
[[nodiscard]] double magnitudeOf(std::span<const Piece> pieces);
/// How far arithmetic may have moved the control points of a shape whose largest coordinate is `magnitude`.
[[nodiscard]] double noiseAt(double magnitude);
/// How far apart the ends of two pieces may lie and still meet. Each was cut from its spline with noise of its own.
[[nodiscard]] double jointNoiseAt(double magnitude);

/// As a share of a curve's parameter range: a pin this near to a node is at that node.
inline constexpr double pinNoise = 1e-12;

/// Of the likely kind if that holds the piece, but for `noise`, and otherwise of the plainest that does.
[[nodiscard]] Span spanOf(Piece piece, SegmentKind likely, double noise, double straightness = 0);
/// A spline's are each of the plainest kind. One is a line if its points are within `straightness` of one.
[[nodiscard]] std::vector<Span> spansOf(const Shape& curve, Naming naming = Naming::AsItIs, double straightness = 0);
/// The index after the last span of the segment that starts at `first`.
[[nodiscard]] int endOfSegment(std::span<const Span> spans, int first);
/// Empty if one is of no kind.
[[nodiscard]] std::optional<int> highestDegree(std::span<const Span> spans);

/// Spans that are each of a kind, seen from above. It closes the gaps that rounding leaves, and is closed if it ends
/// where it starts.
[[nodiscard]] Path pathThrough(std::span<const Span> spans);
/// Marks as smooth the nodes at which the path turns by less than can be seen, and the others as corners.
void markSmoothNodes(Path& path);
/// The same of spans that may lie anywhere in space. Empty if one is of no kind, or if they lie in no plane.
[[nodiscard]] std::optional<Path> placedPathThrough(std::vector<Span> spans);
/// The same curve with a node at each of its knots, exact up to rounding. Empty if it is none that a path can hold.
[[nodiscard]] std::optional<Path> asPath(const Shape& shape);
/// From a parameter of a curve to that of the same point on asPath(), at whose joints it is exact.
[[nodiscard]] double parameterOnPath(const std::vector<double>& breaks, double t);

/// The weights that draw a piece as `standard` does, whose end weights are 1, but at the parameters of `piece`.
[[nodiscard]] std::vector<double> reparametrised(std::vector<double> standard, const Curve& piece);

/// The middle weight of a rational quadratic once those of its ends are brought to 1.
[[nodiscard]] double middleWeight(const Curve& conic);

} // namespace ballpoint
