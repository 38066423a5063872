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
    /// The original's velocity at each foot point, once those have been found.
    std::vector<Point> velocities;

    [[nodiscard]] bool isByShape() const { return !footPoints.empty(); }
    [[nodiscard]] Point fitted(int sample) const { return samples.fitted(sample, spline.points, spline.weights); }
    [[nodiscard]] double cost() const { return samples.cost(spline.points, spline.weights); }
};

} // namespace ballpoint
