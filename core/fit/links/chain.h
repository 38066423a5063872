#pragma once

// A chain is what a fit moves about: links of one kind that meet tangentially. Every kind is set by the same numbers,
// so one descent serves them all. Lengths are in tolerances, as on their target.

#include "core/fit/links/arc_length_curve.h"
#include "core/path/kinds.h"
#include "core/shape/path.h"

namespace ballpoint {

struct ChainNode {
    PlanePoint point;
    /// A unit vector. Lines ignore it.
    PlanePoint direction;
    /// Its partner on the target.
    double arcLength = 0;
    /// For an end of a chain: whether a fit may change its direction.
    bool turnsFreely = false;

    /// The rest is set by a fit. The target's vertex before its partner is only a guess, to make the next search quick.
    int vertex = 0;
    /// From its partner, and positive if it lies on the left.
    double distance = 0;
};

/// An arc length, and the parameter of its partner on a link.
struct Foot {
    double arcLength = 0, t = 0;
};

struct Link {
    SegmentKind kind = SegmentKind::Line;
    ChainNode from, to;
    /// The lengths of the handles. Those of a quadratic meet at its control point. Lines and arcs have none.
    double lead = 0, trail = 0;

    /// The rest is set by a fit: the largest distance, and the feet that pair the link with the target, in order.
    double error = 0;
    std::vector<Foot> feet;

    [[nodiscard]] double span() const { return to.arcLength - from.arcLength; }
    [[nodiscard]] PlanePoint leadPoint() const { return from.point + lead * from.direction; }
    [[nodiscard]] PlanePoint trailPoint() const { return to.point - trail * to.direction; }
    /// Half the turn of an arc: the mean of those from its first direction to its chord and on to its last.
    [[nodiscard]] PlanePoint halfTurn() const;
    [[nodiscard]] Turning turning() const;
    /// An arc has the parameter of a rational quadratic.
    [[nodiscard]] PlanePoint pointAt(double t) const;
};

using Chain = std::vector<Link>;

/// How far a lone line or arc may point from a direction that it is to keep. It is half of what can be seen, and lets
/// a quarter circle that was printed with few digits be one arc.
inline constexpr double kinkAllowance = 0.008;

/// Links from node to node, with handles as long as if the target were covered at an even speed.
[[nodiscard]] Chain chainThrough(std::span<const ChainNode> nodes, SegmentKind kind);

/// Moves the inner nodes a little, so that arcs and quadratics have the directions of their nodes at both ends.
/// False if that cannot be done, or if a link has collapsed.
[[nodiscard]] bool makeTangent(Chain& chain);

} // namespace ballpoint
