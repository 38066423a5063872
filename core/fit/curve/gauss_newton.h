#pragma once

// One damped Gauss–Newton step in the control points, weights and knots of a curve, or the points and weights of a
// surface. Its equations are banded, so it takes linear time.

#include "core/fit/curve/samples.h"
#include "core/fit/curve/unknowns.h"

namespace ballpoint {

/// A fit's errors to first order in its unknowns.
struct Linearisation {
    const Samples& samples;
    const std::vector<Point>& points;
    /// Empty for a polynomial fit.
    const std::vector<double>& weights;
    Unknowns unknowns;
    /// By shape, the original's velocity at each foot point. A foot point follows the fit, so only the distance across
    /// the original counts: the tangent distance, as in Wang, Pottmann and Liu, "Fitting B-spline curves to point
    /// clouds by curvature-based squared distance minimization" (2006).
    std::span<const Point> velocities;
    /// The error as a share of the size. A slide of d leaves the tangent by about d² over the size, so a distance along
    /// the original counts in proportion to this share.
    double relativeError = 0;
    /// With knots among the unknowns: the knots, and what knotSlopes() gives.
    std::span<const double> knots;
    std::span<const Point> knotSlopes;
    /// Unknowns that must not move.
    std::vector<int> held;
    /// Combinations of the unknowns that must not change.
    std::vector<SparseRow> conditions;
};

/// The change in each unknown. A `damping` of 1 suits a first step.
[[nodiscard]] std::vector<double> gaussNewtonStep(const Linearisation& problem, double damping);

} // namespace ballpoint
