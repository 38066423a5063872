#pragma once

// Where a path must be cut, so that a smooth fit of each part can follow it.

#include "core/fit/joint.h"

namespace ballpoint {

/// The pieces before which `rule` cuts the path, in order. Piece 0 is never one.
[[nodiscard]] std::vector<int> breaksOf(const Path& path, const BreakRule& rule);

} // namespace ballpoint
