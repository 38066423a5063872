#pragma once

// Finds the outlines that are copies of each other, node for node: moved, turned or mirrored, begun at another node, or
// drawn the other way round.

#include "core/fit/path/fit_path.h"
#include "core/shape/isometry.h"

#include <functional>

namespace ballpoint {

/// How a copy comes from its model.
struct Congruence {
    int model = 0;
    Isometry map;
    /// The model's parameter t is the copy's at `start` + t, or at `start` - t if it is reversed.
    int start = 0;
    bool isReversed = false;
    /// How far the copy lies from the model's image.
    double mismatch = 0;

    /// From a fit of the model to one of the copy.
    [[nodiscard]] FittedPath carried(const FittedPath& fit, const Path& copy, Seam seam) const;
};

struct Original {
    const Path* path = nullptr;
    /// How far a copy may lie from it.
    double mismatch = 0;
};

/// For each path, how it comes from an earlier one that is no copy itself. `allows` has the last word on a pair.
[[nodiscard]] std::vector<std::optional<Congruence>>
congruencesAmong(std::span<const Original> originals, const std::function<bool(int copy, const Congruence&)>& allows);

} // namespace ballpoint
