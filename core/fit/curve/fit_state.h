#pragma once

#include "core/fit/curve/samples.h"
#include "core/fit/fit_rules.h"

namespace ballpoint {

/// A fit of a section, with the samples that judge it.
struct FitState {
    Spline spline;
    Samples samples;
    /// By shape, the original's parameter that each sample is compared with. Empty at equal parameters.
    std::vector<double> footPoints;
    /// Once the foot points have been found: the original's velocity at each, and the way to it from the fit as it was.
    std::vector<Point> velocities, misses;

    [[nodiscard]] bool isByShape() const { return !footPoints.empty(); }
    [[nodiscard]] Point fitted(int sample) const { return samples.fitted(sample, spline.points, spline.weights); }
    [[nodiscard]] double cost() const { return samples.cost(spline.points, spline.weights); }
};

} // namespace ballpoint
