#pragma once

// By shape, a fit is compared with a reparametrised original: each sample with the nearest point, its foot point.

#include "core/fit/curve/fit_state.h"

namespace ballpoint {

/// The original's parameters that a pairing gives to increasing parameters of the fit, from end to end.
[[nodiscard]] std::vector<double> footPointsBy(const Pairing& pairing, const std::vector<double>& parameters);

/// Moves each foot point downhill to the original's point nearest to the fit, keeping their order, and aims the
/// samples there.
void findFootPoints(const Section& section, FitState& fit);

/// Whether a foot point can follow the fit, from the dot products of its miss and its velocity. One that a neighbour
/// holds back cannot, which shows in a miss along the original.
[[nodiscard]] constexpr bool canFollow(double missByVelocity, double velocitySquare, double missSquare) {
    return velocitySquare > 0 && 4 * missByVelocity * missByVelocity <= velocitySquare * missSquare;
}

} // namespace ballpoint
