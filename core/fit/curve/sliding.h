#pragma once

// By shape, a fit gains most by sliding along the original. This is the quick step for that, with knots and weights
// fixed: Gauss–Newton in the control points alone, held back at each place by how far the original runs straight there.

#include "core/fit/curve/fit_state.h"

namespace ballpoint {

/// Takes one step, and finds the foot points again. They must have been found before, and the fit must be a
/// polynomial of at most `highestCholeskyDegree`.
void slide(const Section& section, FitState& fit);

} // namespace ballpoint
