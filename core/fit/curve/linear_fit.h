#pragma once

// The linear fits of a section: its points for given weights, and its weights in homogeneous coordinates.

#include "core/fit/curve/samples.h"

namespace ballpoint {

/// No weight of a result falls below this share of the original's smallest: at zero its point is at infinity.
inline constexpr double weightFloorShare = 1e-3;

/// Adds the rows for the control points: of the true distance, or of the distance in homogeneous coordinates.
void addPointRows(BandedLeastSquares& system, const Samples& samples, const std::vector<double>& weights,
                  Coordinates coordinates);

/// Sets the fit's points to those with the least weighted sum of squares that keep the section's ends and seam.
void fitPoints(const Section& section, const Samples& samples, Spline& fit,
               Coordinates coordinates = Coordinates::Cartesian);

/// Sets the fit's weights to the nearest to the original's that stay above the floor (Qin and Guan 2006). They keep
/// the original's derivatives at the ends as far as the floor allows.
void fitWeights(const Section& section, const Samples& samples, Spline& fit);

} // namespace ballpoint
