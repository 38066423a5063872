#pragma once

// Whether two spans of a result meet, and whether their originals did.

#include "core/network/trace.h"

namespace ballpoint {

/// A span, and the nodes at its ends. Spans that have a node in common are meant to meet there.
struct NodedSpan {
    PlaneSpan span;
    std::array<int, 2> nodes{};
};

/// Proves that they stay further apart than `margin`, except where they leave a common node. False if they do not, or
/// only just.
[[nodiscard]] bool areApart(const NodedSpan& one, const NodedSpan& other, double margin);
/// Proves that it makes no loop.
[[nodiscard]] bool isSimple(const NodedSpan& span, double margin);

struct TracePart {
    const Trace* trace = nullptr;
    Interval positions;
};

/// Whether they come within `reach` of each other, further than `radius` from these junctions. Two parts of one trace
/// do not touch where they merely follow on.
[[nodiscard]] bool touch(TracePart one, TracePart other, double reach, std::span<const PlanePoint> junctions,
                         double radius);

/// How often, and which way, a point is passed over when `original` turns into `result` and the point moves along
/// `move`. Summed over an outline, it is the change in the winding number about the point.
[[nodiscard]] int sweepsOver(TracePart original, const PlaneSpan& result, const Chord& move);

} // namespace ballpoint
