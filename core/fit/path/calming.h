#pragma once

#include "core/fit/path/fit_path.h"

namespace ballpoint {

/// A polyline through the middle of dense noise, in which a fit can tell forwards from backwards again.
struct CalmedPolyline {
    Path path;
    /// For each vertex of the original, its partner's parameter on `path`.
    std::vector<double> partners;
    /// Between partners, at most. Its ends are those of the original, noise and all, so it is also given without them.
    double distance = 0, innerDistance = 0;

    /// From a fit of `path` to one of the original.
    [[nodiscard]] FittedPath forOriginal(FittedPath fit) const;
};

/// Empty unless the polyline scribbles to and fro within the tolerance, as when its vertices lie closer than its noise.
[[nodiscard]] std::optional<CalmedPolyline> calmed(const Path& polyline, double tolerance);

} // namespace ballpoint
