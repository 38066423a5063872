#pragma once

// What the methods that make splines share: the choice of knots, the way through a tolerance, and the result's type.

#include "core/fit/curve/sampled_fit.h"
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
[[nodiscard]] Approximation fitSpline(const Shape& shape, const FitRequest& request, const CurveMethod& method);

/// Qin and Guan's fit.
[[nodiscard]] Spline homogeneousFit(const Section& section, const Samples& samples, Spline start, Weighting weighting);
/// The least true L2 distance, never worse than homogeneousFit().
[[nodiscard]] SectionFit leastSquaresFit(const Section& section, Spline start, Weighting weighting, Measure measure);

/// Reduces a surface. `weighting` is for a rational original whose result may have weights.
[[nodiscard]] Approximation fitSurface(const Shape& shape, const FitRequest& request, Weighting weighting);

} // namespace ballpoint
