#pragma once

#include "core/fit/surface/grid_fit.h"

namespace ballpoint {

/// A surface's fit on trial knots, and what its errors say about the knots that a target needs.
struct PatchTrial {
    PatchTrial(const SurfaceSource& source, const KnotLines& lines);

    GridFit fit;
    GridFit::Errors errors;
    std::array<std::vector<double>, 2> spanErrors;
    /// Whether it has points enough to see all of the original, so that the errors follow their power law.
    bool isResolved;

    [[nodiscard]] Extent spans() const { return {fit.lines()[0].spans(), fit.lines()[1].spans()}; }
    [[nodiscard]] int points() const { return fit.size().u * fit.size().v; }
    [[nodiscard]] std::vector<double> needs(int direction, double target) const;
    /// The counts of spans with the fewest points whose two errors add up to the target. Throws InvalidInput if those
    /// are sure to pass the limit.
    [[nodiscard]] Extent estimate(double target) const;
};

} // namespace ballpoint
