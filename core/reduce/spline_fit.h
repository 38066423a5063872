#pragma once

// What the methods that make splines share: the choice of knots, the way through a tolerance, and the result's type.

#include "core/fit/fewest_spans.h"
#include "core/fit/knot_layout.h"
#include "core/reduce/methods.h"

namespace ballpoint {

struct CurveMethod {
    /// For a rational original whose result may have weights.
    Weighting weighting;
    Norm norm;
    /// Fits one section on the knots that `start` has.
    SectionFit (*fit)(const Section& section, Spline start, Weighting weighting, Measure measure);
};

/// Reduces a curve or a spline by `method`.
[[nodiscard]] Approximation fitCurve(const Shape& shape, const Request& request, const CurveMethod& method);

/// Whether the request is for Liu and Wang's result: a polynomial curve in one piece, with free or Ck ends.
[[nodiscard]] bool isJacobiCase(const Shape& shape, const Request& request);

/// Qin and Guan's fit.
[[nodiscard]] Spline homogeneousFit(const Section& section, const Samples& samples, Spline start, Weighting weighting);
/// The least true L2 distance, never worse than homogeneousFit().
[[nodiscard]] SectionFit leastSquaresFit(const Section& section, Spline start, Weighting weighting, Measure measure);

} // namespace ballpoint
