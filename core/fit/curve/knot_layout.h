#pragma once

#include "core/fit/curve/sampled_fit.h"

namespace ballpoint {

/// A path's sections, each with a spline that has its knots but no points yet.
struct Layout {
    std::vector<Section> sections;
    std::vector<Spline> fits;
    /// Only for fitted knots: of a linear fit, to compare layouts by.
    double error = HUGE_VAL;
};

struct LayoutRequest {
    Sectioning sectioning;
    Weighting weighting = Weighting::Polynomial;
    Norm norm = Norm::L2;
};

/// The original's breakpoints, each as smooth as it was if the degree allows.
[[nodiscard]] Layout originalLayout(const Evaluator& curve, const LayoutRequest& request);
/// Even simple knots over the whole path.
[[nodiscard]] Layout uniformLayout(const Evaluator& curve, const LayoutRequest& request, int points);
/// Knots moved until the spans share the error. Corners stay as far as the points suffice for them, and those that
/// show at the scale of the error go last.
[[nodiscard]] Layout fittedLayout(const Evaluator& curve, const LayoutRequest& request, int points);

} // namespace ballpoint
