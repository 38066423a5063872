#pragma once

#include "core/fit/curve/acceptance.h"

namespace ballpoint {

/// The fit with more or better spans wherever it misses, until `acceptance` takes it. If rounding stands in the way it
/// is the closest fit found.
[[nodiscard]] RatedFit mendedLocally(const Section& section, const Acceptance& acceptance, Weighting weighting,
                                     SampledFit fit);

} // namespace ballpoint
