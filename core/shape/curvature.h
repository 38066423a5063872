#pragma once

#include "core/shape/shape.h"

namespace ballpoint {

struct CurvatureSample {
    Point point;
    /// Towards the centre of curvature, and as long as the curvature is large. Zero where the curve stands still.
    Point vector;
};

/// At even parameters, enough of them for a comb. A band gives those of its centre curve.
[[nodiscard]] std::vector<CurvatureSample> sampleCurvature(const Shape& curve);

/// The curvature that nine in ten of the samples stay below.
[[nodiscard]] double usualCurvature(const std::vector<CurvatureSample>& samples);

} // namespace ballpoint
