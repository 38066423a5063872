#pragma once

// What the first fits of a network's edges share with the closer ones.

#include "core/network/congruence.h"
#include "core/network/network_fit.h"

namespace ballpoint {

/// From this many halvings a part keeps its own segments, if they are of the kinds asked for. Otherwise it goes on to
/// the last, by which it lies closer than a trace can tell.
inline constexpr int originalLevel = 6, lastLevel = 9;

struct NetworkFit::Task {
    EdgeSection section;
    /// Empty for the whole of a loop, whose result may start anywhere.
    std::optional<Chord> ends;
    std::optional<Point> leaving, arriving;
    /// The places in its edge of the spans that go. The tasks of one window all have the same.
    int first = 0, end = 0;
    EdgeNeed need = EdgeNeed::First;
    /// If it is a copy, whose model is the task of that number.
    std::optional<Congruence> congruence;
    /// If it is a model: what its fit must leave of the tolerance, so that the copies hold too.
    std::optional<double> reserve;

    FitPtr result;
    bool isOriginal = false, standsAlone = false;
};

/// On the facets of a flattened curve, both sides are to take the direction of that curve.
[[nodiscard]] std::optional<Point> smoothDirectionAt(const Trace& trace, double parameter);

} // namespace ballpoint
