// Bearings grow with the angle all the way round, so cones intersect as ranges of numbers. The vertices' own cones then
// do not depend on each other, and are worked out four at a time.

#include "core/fit/path/cone_cast.h"

#include "core/base/support.h"
#include "core/fit/links/lanes.h"

namespace ballpoint {
namespace {

struct OwnCones {
    /// Of the distances from the apex, in tolerances.
    Lanes<double> squares;
    /// Bearings. They mean nothing for a vertex within the tolerance.
    Lanes<double> right, left;
};

/// `steps` lead from the apex to the vertices. They are in tolerances, with x along the axis.
OwnCones ownConesOf(const PointLanes<double>& steps) {
    const Lanes<double> squares = inner(steps, steps);
    // The two edges, each as long as the square.
    const PointLanes<double> along = (squares - 1).max(0.0).sqrt() * steps;
    const PointLanes<double> right = along - leftOf(steps), left = along + leftOf(steps);
    return {squares, right.y / (squares + right.x), left.y / (squares + left.x)};
}

/// A cone that holds the way straight back keeps only its part on the side of its middle.
Interval unwrapped(Interval bearings) {
    if (bearings.low <= bearings.high)
        return bearings;
    return bearings.low < -bearings.high ? Interval{bearings.low, HUGE_VAL} : Interval{-HUGE_VAL, bearings.high};
}

} // namespace

[[gnu::flatten]] void ConeCast::cast(PlanePoint apex, std::span<const PlanePoint> vertices, double tolerance) {
    const int size = count(vertices);
    const auto isNear = [&](PlanePoint vertex) { return inner(vertex - apex, vertex - apex) <= tolerance * tolerance; };
    open_ = static_cast<int>(std::ranges::find_if_not(vertices, isNear) - vertices.begin());
    reach_ = size;
    if (open_ + 1 >= size)
        return;
    axis_ = (1 / norm(vertices[open_] - apex)) * (vertices[open_] - apex);
    const auto frame = PointLanes<double>::all((1 / tolerance) * axis_), origin = PointLanes<double>::all(apex);
    // It starts as the half plane ahead, which holds the first cone.
    Interval cone{-1, 1};
    double furthest = 0;
    for (int first = open_; first < size; first += laneCount) {
        const auto at = [&](int lane) { return vertices[std::min(first + lane, size - 1)]; };
        const PointLanes<double> points{{at(0).x, at(1).x, at(2).x, at(3).x}, {at(0).y, at(1).y, at(2).y, at(3).y}};
        const OwnCones own = ownConesOf(turnBetween(frame, points - origin));
        if (count(bearings_) < first + laneCount)
            bearings_.resize(2 * static_cast<std::size_t>(first + laneCount * laneCount));
#pragma GCC unroll 4
        for (int lane = 0; lane < laneCount; ++lane) {
            bearings_[first + lane] = cone;
            if (own.squares[lane] > 1) {
                const Interval next = unwrapped({own.right[lane], own.left[lane]});
                cone = {std::max(cone.low, next.low), std::min(cone.high, next.high)};
            }
            // No line that has passed one vertex can come back for another that is two tolerances nearer.
            furthest = std::max(furthest, own.squares[lane]);
            const double retreat = furthest - own.squares[lane];
            if (cone.low > cone.high || retreat * retreat > 16 * furthest) {
                reach_ = std::min(first + lane + 1, size);
                return;
            }
        }
    }
}

} // namespace ballpoint
