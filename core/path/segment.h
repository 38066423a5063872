#pragma once

#include "core/path/kinds.h"
#include "core/shape/pieces.h"

#include <optional>

namespace ballpoint {

/// A Bézier piece of a curve, and what kind of segment draws it.
struct Span {
    /// At its own parameters and, unless it is a line, at the degree of its kind.
    Piece piece;
    /// Empty if it is of no kind.
    std::optional<SegmentKind> kind;
    /// Whether it is one segment with the span before, and how it is marked as meeting that.
    bool continuesArc = false, smooth = false, symmetric = false;
};

/// What a cubic that is straight, or a quadratic raised in degree, is taken for.
enum class Naming { AsMarked, Plainest };

/// An arc counts as a quadratic.
[[nodiscard]] int degreeOf(SegmentKind kind);
/// As in SVG's path data and in Ballpoint's files.
[[nodiscard]] char letterOf(SegmentKind kind);
[[nodiscard]] std::optional<SegmentKind> kindLettered(char letter);

/// The largest coordinate of the control points.
[[nodiscard]] double magnitudeOf(std::span<const Piece> pieces);
/// How far arithmetic may have moved the control points of a shape whose largest coordinate is `magnitude`.
[[nodiscard]] double noiseAt(double magnitude);
/// How far apart the ends of two pieces may lie and still meet. Each was cut from its spline with noise of its own.
[[nodiscard]] double jointNoiseAt(double magnitude);

/// Closes the gaps that rounding leaves between pieces, and round a loop.
void weld(std::vector<Piece>& pieces);

/// As a share of a curve's parameter range: a pin this near to a node is at that node.
inline constexpr double pinNoise = 1e-12;

/// Marks are trusted as far as the pieces bear them out, since an edit can bend a line. Where they do not, or there are
/// none, each piece is of the plainest kind that holds it. One is a line if its points are within `straightness` of
/// one.
[[nodiscard]] std::vector<Span> spansOf(std::span<const Piece> pieces, const SegmentMarks& marks,
                                        Naming naming = Naming::AsMarked, double straightness = 0);
[[nodiscard]] long spanCount(const SegmentMarks& marks);
/// The index after the last span of the segment that starts at `first`.
[[nodiscard]] int endOfSegment(std::span<const Span> spans, int first);
/// Marks as smooth the nodes at which the pieces turn by less than can be seen, and the others as corners.
void markSmoothNodes(std::span<const Piece> pieces, SegmentMarks& marks);
/// Empty if a span is of no kind.
[[nodiscard]] SegmentMarks marksOf(std::span<const Span> spans);
/// The marks that a curve has now, given those that it had.
[[nodiscard]] SegmentMarks marksOf(const Shape& curve, const SegmentMarks& marks);

/// The weights that draw a piece as `standard` does, whose end weights are 1, but at the parameters of `piece`.
[[nodiscard]] std::vector<double> reparametrised(std::vector<double> standard, const Curve& piece);

/// The middle weight of a rational quadratic once those of its ends are brought to 1.
[[nodiscard]] double middleWeight(const Curve& conic);

} // namespace ballpoint
