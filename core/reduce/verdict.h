#pragma once

// The proofs behind reduce() and check(), for callers that know more about a candidate than check() does.

#include "core/reduce/reduce.h"

namespace ballpoint {

/// Throws InvalidInput if the shape cannot be measured so, or if the tolerance would drown in rounding.
void requireMeasurable(const Shape& shape, const CheckOptions& options);

/// A path has no parameters of its own choosing, so it is compared as drawn.
[[nodiscard]] Measure measureFor(const Shape& original, const Shape& candidate, Measure asked);

/// Under Measure::Shape the proof goes through `pairing`, or looks for one if that is empty.
[[nodiscard]] Verdict judge(const Shape& original, const Shape& candidate, Pairing pairing, const CheckOptions& options,
                            const std::stop_token& stop);
/// Widens the bound by a step that the proof did not cover, and judges the tolerance again.
void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance);

} // namespace ballpoint
