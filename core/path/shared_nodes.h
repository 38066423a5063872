#pragma once

#include "core/path/nodes.h"
#include "core/path/plane_point.h"

namespace ballpoint {

/// An edit that has moved a path's nodes or bent its segments, for the neighbours that have the same segments.
class BorderEdit {
public:
    /// Points within `snap` are the same. It refers to both paths.
    BorderEdit(const NodePath& before, const NodePath& after, double snap);

    /// A quick test that every neighbour passes.
    [[nodiscard]] bool mayConcern(const Path& other) const;
    /// The other path with the same change, if it has one of the segments that have changed.
    [[nodiscard]] std::optional<NodePath> followedBy(NodePath other) const;

private:
    /// Of the changed segments: those that start there.
    template <class Visit>
    void forEachLeaving(Point point, Visit visit) const;

    const NodePath &before_, &after_;
    double snap_;
    /// By the x of their starts.
    std::vector<int> changed_;
    PlaneBox box_;
};

} // namespace ballpoint
