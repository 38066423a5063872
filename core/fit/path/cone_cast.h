#pragma once

#include "core/shape/plane_point.h"

namespace ballpoint {

/// The directions from `right` anticlockwise to `left`. Both are zero while it allows all.
struct Cone {
    PlanePoint right, left;

    [[nodiscard]] bool allows(PlanePoint step) const { return wedge(right, step) >= 0 && wedge(left, step) <= 0; }
};

/// The directions in which a line can leave a point and pass each of some vertices within a tolerance. It keeps its
/// memory from one cast to the next.
class ConeCast {
public:
    void cast(PlanePoint apex, std::span<const PlanePoint> vertices, double tolerance);

    /// How many of the vertices a line may end at. None can get past the last of those.
    [[nodiscard]] int reach() const { return reach_; }
    /// What the vertices before this one allow.
    [[nodiscard]] Cone before(int vertex) const {
        if (vertex <= open_)
            return {};
        const auto directionOf = [this](double bearing) {
            return turnedBy(axis_, PlanePoint{1 - bearing * bearing, 2 * bearing});
        };
        return {directionOf(bearings_[vertex].low), directionOf(bearings_[vertex].high)};
    }

private:
    /// The first vertex that is further from the apex than the tolerance.
    int open_ = 0;
    /// Towards that.
    PlanePoint axis_;
    int reach_ = 0;
    /// For each later vertex, the edges of its cone. A bearing is the tangent of half the angle from the axis.
    std::vector<Interval> bearings_;
};

} // namespace ballpoint
