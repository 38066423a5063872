#pragma once

// Knots as unknowns. Each sample keeps its share of its span as they move, so every span stays sampled.

#include "core/fit/curve/fit_state.h"
#include "core/fit/curve/unknowns.h"

namespace ballpoint {

/// For each sample, how its error moves with each of the 2 · degree knots that act on its span. Exact: de Boor's
/// algorithm, differentiated backwards.
[[nodiscard]] std::vector<Point> knotSlopes(const Section& section, const FitState& fit, Norm norm);

/// Moves the inner knots, which must be simple, by a step. It goes by the logarithms of the spans' widths, so knots can
/// close up but never pass each other. The samples still need aiming.
void moveKnots(FitState& fit, const std::vector<double>& step, Unknowns unknowns, Norm norm);

/// The knots with each narrow span closed to a repeated knot, as far as the tangent stays continuous there.
[[nodiscard]] bspline::Knots withNarrowSpansClosed(bspline::Knots knots, int degree);

} // namespace ballpoint
