#pragma once

// From the results of edges back to those of outlines.

#include "core/network/edge_spans.h"

namespace ballpoint {

struct Assembling {
    int outline = 0;
    /// What its result may be made of.
    PathKinds kinds = PathKinds::Lines;
    Seam seam = Seam::Moves;
    /// Points this close are the same.
    double weld = 0;
};

/// Where its edges have stayed, it keeps its own segments, whole. It comes with its pairing, which is still to be
/// proven. Empty if all of the outline stays as it is.
[[nodiscard]] std::optional<FittedPath> assembled(const EdgeSpans& edges, const Assembling& assembling);

/// The spans that stand for an outline around this parameter.
[[nodiscard]] std::vector<int> spansAt(const EdgeSpans& edges, int outline, double parameter);

} // namespace ballpoint
