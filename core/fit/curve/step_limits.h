#pragma once

// What keeps a descent to results that are of use.

#include "core/fit/curve/samples.h"
#include "core/fit/curve/unknowns.h"

namespace ballpoint {

/// The weights after a step. The smallest stays at least `leastShare` of the largest.
[[nodiscard]] std::vector<double> steppedWeights(std::vector<double> weights, const std::vector<double>& step,
                                                 Unknowns unknowns, double leastShare);

/// Holds a descent's control points near its samples. A tiny weight on a far point can shave the error a little, but
/// nobody could edit such a result.
class Tether {
public:
    Tether(const Samples& samples, const std::vector<Point>& start);

    [[nodiscard]] bool allows(const std::vector<Point>& points) const { return reachOf(points) <= longest_; }
    /// The diagonal of the box around the samples.
    [[nodiscard]] double size() const { return length(box_.size()); }
    /// The sum of squares that rounding alone leaves, for samples whose weights add up to about 1.
    [[nodiscard]] double roundingCost() const;

private:
    [[nodiscard]] double reachOf(const std::vector<Point>& points) const;

    Box box_;
    double longest_;
};

/// The least damping that a step's equations can still feel.
[[nodiscard]] double leastDamping(Factoring factoring);

} // namespace ballpoint
