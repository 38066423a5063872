#pragma once

#include "core/path/chain.h"

#include <optional>

namespace ballpoint {

/// A loop as the two halves of one circle, if it goes round one once and keeps within `limit` tolerances of it.
[[nodiscard]] std::optional<Chain> circleAlong(const Track& track, double limit);

} // namespace ballpoint
