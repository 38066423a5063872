#pragma once

// How good someone else's result is, beyond its error.

#include "core/reduce/reduce.h"

namespace ballpoint {

/// The strongest condition that the candidate keeps at each end, to about seven digits. For a surface, C0 if it
/// keeps all four corners; for an interval curve, what both bounds keep.
[[nodiscard]] Ends keptEnds(const Shape& original, const Shape& candidate);

/// A figure of the candidate beside the best that Ballpoint reaches with its degree, count of points and ends.
struct Gap {
    double candidate = 0, best = 0;

    /// At least 1 unless the candidate wins. Figures at the level of rounding count as equal.
    double ratio = 1;
    /// Whether `best` is known to be the optimum, within what its method promises. If not, it is only Ballpoint's.
    bool isOptimum = false;
};

struct Assessment {
    Ends ends;
    /// Empty where they do not apply, or where there is nothing to reduce. Bands have only `thickness`, which is the
    /// mean radius or the sum of the mean widths.
    std::optional<Gap> max, l2, thickness;
};

/// `ends` is what the best result must keep; by default, what the candidate keeps.
[[nodiscard]] Assessment assess(const Shape& original, const Shape& candidate, std::optional<Ends> ends = {},
                                const std::stop_token& stop = {});

/// The mean radius, or the sum of the mean widths.
[[nodiscard]] double meanThickness(const Shape& band);

} // namespace ballpoint
