#pragma once

// How tightly the proofs under a pairing work.

#include "core/measure/search.h"

#include <algorithm>

namespace ballpoint {

/// Only curves that coincide go this deep, and then their bound is about a billionth of their size.
inline constexpr int deepestPairedSplit = 11;
inline constexpr int deepestSplitForTolerance = 20;

/// The share of a path's tolerance below which its error is of no interest, and slow to prove.
inline constexpr double negligibleShare = 0.002;

/// The bound that a path is given if this distance has been found. It stays a little short of the tolerance, so that it
/// is still within it when it is printed rounded up.
[[nodiscard]] inline double pathLevel(double reached, double tolerance) {
    // Every segment of a path comes close to the tolerance, and a tight proof would have to climb each of those peaks.
    constexpr double pathTightness = 0.0075;
    return std::min(reached * (1 + pathTightness), tolerance * (1 - curveTightness));
}

/// The bound at which a part of a path is not worth splitting.
[[nodiscard]] inline double pathSplitLevel(double reached, double tolerance) {
    return std::max({reached * (1 + curveTightness), negligibleShare * tolerance, pathLevel(reached, tolerance)});
}

} // namespace ballpoint
