#pragma once

// Curves as polylines that are fine enough to be paired off in their place.

#include "core/shape/evaluator.h"

namespace ballpoint {

/// Between neighbouring values, at an index with a fraction.
[[nodiscard]] double valueAt(const std::vector<double>& values, double place);

/// Points along a path, in the order of travel. A place on it is an index with a fraction.
struct Walk {
    const Evaluator* curve = nullptr;
    std::vector<double> parameters;
    std::vector<Point> points;
    /// The step that joins the path's two ends, if the walk starts elsewhere.
    int seam = -1;

    [[nodiscard]] int steps() const { return static_cast<int>(points.size()) - 1; }
    [[nodiscard]] double parameterAt(double place) const { return valueAt(parameters, place); }
    /// The place of the path's point nearest to `point`, downhill from this step.
    [[nodiscard]] double nearestPlace(Point point, int step) const;
    /// For each point, the share of the walk's length that lies before it.
    [[nodiscard]] std::vector<double> lengthShares() const;
};

/// From end to end in about `steps` steps of equal length, with more at the breaks and wherever the path turns sharply.
[[nodiscard]] Walk walkAlong(const Evaluator& curve, int steps);
[[nodiscard]] Walk reversed(Walk walk);
/// A walk along a closed path, begun at a place inside it.
[[nodiscard]] Walk startedAt(const Walk& walk, double place);

/// Whether a step's velocity at one end, times its width, is about its chord. A step that is covered so evenly has no
/// room for a hidden turn.
[[nodiscard]] bool runsAlong(Point reach, Point chord);

} // namespace ballpoint
