#pragma once

// Parts of a result as they are put together, each with its pairing to the original.

#include "core/fit/links/chain.h"
#include "core/measure/measure.h"
#include "core/path/segment.h"

namespace ballpoint {

struct Portion {
    /// Span k is on [k, k + 1], whatever its own range.
    std::vector<Span> spans;
    /// The original's parameter drops back where it passes the start of a loop.
    Pairing pairing;
    int segments = 0;

    void add(Span span);
    void append(Portion next);
};

[[nodiscard]] Span lineSpan(Point from, Point to);

/// In the coordinates of the path that the target follows: its point p is at origin + unit · p.
[[nodiscard]] Portion portionOf(const Chain& chain, const ArcLengthCurve& target, Point origin, double unit);
/// With chords in the place of each arc whose radius is over the largest, in tolerances.
[[nodiscard]] Chain withoutHugeArcs(Chain chain, const ArcLengthCurve& target, double largestRadius, double limit);
[[nodiscard]] Portion portionOf(std::span<const Span> spans);
/// The pairing of a closed result, begun again at the start of the closed original.
[[nodiscard]] Pairing fromStartOf(const Evaluator& original, const Path& result, Pairing pairing);

} // namespace ballpoint
