#pragma once

#include "core/lessons/survey.h"
#include "widgets/common/theme.h"
#include "widgets/plots/chart.h"

namespace ballpoint {

/// The radius or the widths, before and after.
[[nodiscard]] std::vector<Series> thicknessSeries(const BandProfile& profile, const Scale& scale, const Theme& theme,
                                                  Author author = Author::Ballpoint);
/// The room between the bands and, if they leak, what lies below zero.
[[nodiscard]] std::vector<Series> roomSeries(const BandProfile& profile, const Verdict& verdict, const Scale& scale,
                                             const Theme& theme);

/// The error along a curve, the thicknesses and room along a band, or the error over a surface, in the unit shown.
[[nodiscard]] Chart errorChart(const OutcomePtr& outcome, const Theme& theme);

[[nodiscard]] Chart degreeChart(const Survey& survey, int chosen, const Scale& scale);
/// The L2 errors that are known before any result is built. It has no bars if the survey has none of those.
[[nodiscard]] Chart predictionChart(const Survey& survey, int chosen, const Scale& scale);

/// Each bar's x is its index in the survey.
[[nodiscard]] Chart toleranceChart(const Survey& survey, std::optional<double> chosen, const Scale& scale);

/// The functions that the shape's control points are weighted by; for a surface, those along u. On a long spline,
/// only those around `selected`.
[[nodiscard]] Chart basisChart(const Shape& shape, std::optional<int> selected, const Theme& theme);

} // namespace ballpoint
