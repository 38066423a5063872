#pragma once

#include "core/path/nodes.h"
#include "core/shape/plane_point.h"

namespace ballpoint {

/// An edit that has moved a path's nodes, bent its segments, or added or deleted nodes in one place, for the neighbours
/// that have the same segments.
class BorderEdit {
public:
    /// Points within `snap` are the same. It refers to both paths.
    BorderEdit(const NodePath& before, const NodePath& after, double snap);

    /// A quick test that every neighbour passes.
    [[nodiscard]] bool mayConcern(const Path& other) const;
    /// The other path with the same change, if it has one of the segments that have changed.
    [[nodiscard]] std::optional<NodePath> followedBy(NodePath other) const;

private:
    [[nodiscard]] std::optional<NodePath> moved(NodePath other) const;
    void findSplice();
    /// The first of its segments that are the changed ones, and the side at which this path enters those.
    [[nodiscard]] std::optional<SegmentEnd> runIn(const NodePath& other) const;
    [[nodiscard]] NodePath spliced(NodePath other, SegmentEnd start) const;
    /// Whether the other path's segment, entered at this end, is segment `k` as it was.
    [[nodiscard]] bool isSame(const NodePath& other, SegmentEnd start, int k) const;
    /// Of the changed segments: those that may start there.
    template <class Visit>
    void forEachLeaving(Point point, Visit visit) const;

    const NodePath &before_, &after_;
    double snap_;
    /// By the x of their starts, or in order if others take their place.
    std::vector<int> changed_;
    /// If the number of segments has changed: those that do.
    std::vector<int> replacing_;
    PlaneBox box_;
};

} // namespace ballpoint
