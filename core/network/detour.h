#pragma once

#include "core/network/crossings.h"

namespace ballpoint {

/// Other lines in the place of a few, within the same tolerance.
struct Detour {
    EdgeSection section;
    /// The places in its edge of the spans that go.
    int first = 0, end = 0;
    FittedPath fit;

    /// How many lines it adds.
    [[nodiscard]] int cost() const { return count(fit.path.segments) - (end - first); }
};

/// For a span and its two neighbours, where lines stand for a polyline: lines that steer clear of all the results
/// around. That mostly takes no more of them, where half the tolerance would take twice as many. Empty if there is no
/// way that adds only a few.
[[nodiscard]] std::optional<Detour> detourAround(int span, const EdgeSpans& edges, CrossingSearch& search,
                                                 double tolerance, std::optional<int> decimals);

} // namespace ballpoint
