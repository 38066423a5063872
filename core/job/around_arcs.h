#pragma once

#include "core/path/segment.h"
#include "core/reduce/reduce.h"

namespace ballpoint {

/// A plane curve in pieces, with what SVG can make of each.
struct PathPieces {
    explicit PathPieces(const Shape& shape);

    /// The highest degree among the pieces from `first` up to `end`; empty if SVG has no command for one.
    [[nodiscard]] std::optional<int> heldDegree(int first, int end) const;
    [[nodiscard]] bool isArc(int index) const { return spans[index].kind == SegmentKind::Arc; }

    std::vector<Piece> pieces;
    /// Each of the plainest kind that holds it.
    std::vector<Span> spans;
};

/// A fit that is yet to be written and proven.
struct PathFit {
    Shape shape;
    /// As in Verdict.
    Pairing pairing;
    Method method = Method::LeastSquares;
    /// Whether it comes from fitToPath().
    bool isPath = false;
};

/// Keeps a path's arcs, and reduces each run of pieces between them to a polynomial. Where a run met an arc
/// tangentially it still does. `options` must have a degree of 2 or 3, and no count of points.
[[nodiscard]] PathFit fitAroundArcs(const PathPieces& path, const ReduceOptions& options, const std::stop_token& stop);

} // namespace ballpoint
