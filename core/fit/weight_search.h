#pragma once

// The weights that bring a rational curve or surface nearest in true distance, by variable projection: a damped
// Gauss–Newton step in points and log-weights together, after which the points are solved for afresh.

#include "core/fit/samples.h"

#include <functional>

namespace ballpoint {

/// A curve's weights may spread only this much further than the original's. Beyond that the error hardly falls,
/// while points fly off and end curvatures lose their digits.
inline constexpr double searchedWeightShare = 0.02;

struct ControlNet {
    std::vector<Point> points;
    std::vector<double> weights;
};

struct WeightProblem {
    const Samples& samples;
    int axes;
    /// The smallest weight stays at least this share of the largest.
    double leastShare;
    int mostSteps;
    /// The best points for these weights.
    std::function<std::vector<Point>(const std::vector<double>&)> pointsFor;
    /// Equations that a step must keep, laid out as in EndConditions::linearised().
    std::function<std::vector<SparseRow>(const ControlNet&)> conditions;
    /// Unknowns, in the same layout, that must not move.
    std::vector<int> held;
};

/// Never worse on the samples than the best points for the weights it starts from.
[[nodiscard]] ControlNet searchWeights(const WeightProblem& problem, std::vector<double> weights);

/// The same for a section of a curve, starting from the fit's weights.
void searchWeights(const Section& section, const Samples& samples, Spline& fit, int mostSteps);

} // namespace ballpoint
