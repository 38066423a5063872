#pragma once

// The thinnest tube of one piece around another, as a convex program over a growing set of samples.

#include "core/fit/band/corrections.h"
#include "core/fit/band/tube.h"

#include <array>
#include <optional>
#include <stop_token>

namespace ballpoint {

/// The control values of a tube's x, y and radius.
using TubeColumns = std::array<Column, 3>;

struct ThinnestTube {
    /// It may still leak by a trace, and have control radii that are negative by one.
    TubeColumns tube;
    /// No enclosing tube adds less to the mean radius.
    double leastAdded = 0;
};

/// `original` is in Bernstein form. `start` is any tube in `basis` that keeps the ends. Empty if the ends leave no
/// enclosing tube, or if the solver fails.
[[nodiscard]] std::optional<ThinnestTube> thinnestTube(const TubeColumns& original, TubeColumns start, Basis basis,
                                                       const TubeRules& rules, const std::stop_token& stop);

} // namespace ballpoint
