#pragma once

// The proofs behind reduce() and check(), for callers that know more about a candidate than check() does.

#include "core/reduce/reduce.h"

namespace ballpoint {

/// Throws InvalidInput if the shape cannot be measured so, or if the tolerance would drown in rounding.
void requireMeasurable(const Shape& shape, const CheckOptions& options);

/// A path has no parameters of its own choosing, so it is compared as drawn.
[[nodiscard]] Measure measureFor(const Shape& original, const Shape& candidate, Measure asked);

/// The proof goes through `pairing`. If that is empty, it looks for one under Measure::Shape.
[[nodiscard]] Verdict judge(const Shape& original, const Shape& candidate, Pairing pairing, const CheckOptions& options,
                            const std::stop_token& stop);
/// The same for shapes and options that have not been checked.
[[nodiscard]] Verdict judgeCandidate(const Shape& original, const Shape& candidate, const CheckOptions& options,
                                     const std::stop_token& stop);
/// Widens the bound by a step that the proof did not cover, and judges the tolerance again.
void addToBound(Verdict& verdict, double distance, std::optional<double> tolerance);

} // namespace ballpoint
