#pragma once

// The non-linear part of a curve's fit: its weights, its knots and its reparametrisation. One Gauss–Newton step moves
// them all with the control points. The points are linear, so they are then solved for afresh, which is variable
// projection (Golub and Pereyra, "The differentiation of pseudo-inverses and nonlinear least squares problems whose
// variables separate", 1973). That also keeps the ends exactly, and takes up what the step's second order spoilt.

#include "core/fit/curve/fit_state.h"
#include "core/solve/descent.h"

namespace ballpoint {

enum class Knots { Fixed, Free };

struct Refinement {
    /// Only Weighting::Rational moves the weights.
    Weighting weighting = Weighting::Polynomial;
    Knots knots = Knots::Fixed;
    /// What the samples' weights stand for as the knots move.
    Norm norm = Norm::L2;
    DescentLimits limits;
};

/// Lowers the samples' weighted sum of squares towards a local minimum. `fit` must have the best points for its
/// weights. Returns how many steps it tried.
int refine(const Section& section, FitState& fit, const Refinement& refinement, double& damping);

} // namespace ballpoint
