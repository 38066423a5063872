#pragma once

#include "core/fit/path/chain.h"

#include <optional>

namespace ballpoint {

/// A loop as the two halves of one circle, if it goes round one once and keeps within `limit` tolerances of it.
[[nodiscard]] std::optional<Chain> circleAlong(const ArcLengthCurve& target, double limit);

} // namespace ballpoint
