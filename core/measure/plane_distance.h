#pragma once

// The proofs under a pairing for what most paths are: spans up to the cubic, in one level plane, with no jump. They are
// many times as quick as the general ones. Each is empty if it does not apply, or if its rounding would show beside the
// tolerance.

#include "core/measure/search.h"

namespace ballpoint {

/// As provePath(). The pairing must be whole, with both curves running forwards.
[[nodiscard]] std::optional<Bound> provePlanePath(const Shape& original, const Path& candidate, const Pairing& pairing,
                                                  double tolerance, const std::stop_token& stop);

/// As findExcesses(), except that an excess has only a distance that is too large, and not the largest.
[[nodiscard]] std::optional<std::vector<Excess>> findPlaneExcesses(const Shape& original, const Path& candidate,
                                                                   const Pairing& pairing, double tolerance,
                                                                   const std::stop_token& stop);

} // namespace ballpoint
