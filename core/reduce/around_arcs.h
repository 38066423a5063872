#pragma once

#include "core/reduce/methods.h"

#include <functional>

namespace ballpoint {

using PinnedFit = std::function<Approximation(const Shape&, const std::vector<double>& pins, const FitRequest&)>;

/// Keeps a curve's arcs, and fits each run of pieces between them. Where a run met an arc tangentially it still does.
/// Empty if it has no arc. The request must have a degree above 1, and no count of points.
[[nodiscard]] std::optional<Approximation> fitAroundArcs(const Shape& curve, const std::vector<double>& pins,
                                                         const FitRequest& request, const PinnedFit& fit);

} // namespace ballpoint
