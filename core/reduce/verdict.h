#pragma once

// The proofs behind reduce() and check(), for callers that know more about a candidate than check() does.

#include "core/reduce/reduce.h"

namespace ballpoint {

/// Throws InvalidInput if the shape cannot be measured so, or if the tolerance would drown in rounding.
void requireMeasurable(const Shape& shape, const CheckOptions& options);

/// Under Measure::Shape the proof goes through `pairing`, or looks for one if that is empty.
[[nodiscard]] Verdict judge(const Shape& original, const Shape& candidate, Pairing pairing, const CheckOptions& options,
                            const std::stop_token& stop);

} // namespace ballpoint
