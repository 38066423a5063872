#pragma once

#include "core/fit/uniform_fit.h"

namespace ballpoint {

enum class Norm { L2, Maximum };

/// A path's sections, each with a spline that has its knots but no points yet.
struct Layout {
    std::vector<Section> sections;
    std::vector<Spline> fits;
};

struct LayoutRequest {
    Dimension dimension = Dimension::Plane;
    Sectioning sectioning;
    Weighting weighting = Weighting::Polynomial;
    Norm norm = Norm::L2;
    std::stop_token stop;
};

/// The original's breakpoints, each as smooth as it was if the degree allows.
[[nodiscard]] Layout originalLayout(const Path& path, const LayoutRequest& request);
/// Even simple knots over the whole path.
[[nodiscard]] Layout uniformLayout(const Path& path, const LayoutRequest& request, int points);
/// Knots moved until the spans share the error. Throws InvalidInput if the corners need more points than these.
[[nodiscard]] Layout fittedLayout(const Path& path, const LayoutRequest& request, int points);

} // namespace ballpoint
