#pragma once

#include "core/fit/curve/acceptance.h"

namespace ballpoint {

/// A fit of the section with simple knots, as few as their spreading finds, that `acceptance` takes. A `pairing` has
/// it compared by shape, from that reparametrisation on. If rounding stands in the way it is the closest fit found.
[[nodiscard]] SampledFit fitWithFewestSpans(const Section& section, const Acceptance& acceptance, int degree,
                                            Weighting weighting, const Pairing& pairing = {});

} // namespace ballpoint
