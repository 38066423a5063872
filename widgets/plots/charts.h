#pragma once

#include "widgets/common/outcome.h"
#include "widgets/common/theme.h"
#include "widgets/plots/chart.h"

namespace ballpoint {

/// The error along a curve, the thicknesses and room along a band, or the error over a surface.
[[nodiscard]] Chart errorChart(const OutcomePtr& outcome, const Theme& theme);

enum class DegreeMeasure { Error, Points, Thickness };

[[nodiscard]] DegreeMeasure degreeMeasureFor(const Shape& shape, const ReduceOptions& options);
[[nodiscard]] Chart degreeChart(const std::vector<DegreeResult>& results, DegreeMeasure measure, int chosen);

/// The functions that the shape's control points are weighted by; for a surface, those along u. On a long spline,
/// only those around `selected`.
[[nodiscard]] Chart basisChart(const Shape& shape, std::optional<int> selected, const Theme& theme);

} // namespace ballpoint
