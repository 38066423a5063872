#pragma once

#include "core/fit/curve/acceptance.h"

namespace ballpoint {

/// A fit of the section with simple knots, as few as their spreading finds, that `acceptance` takes. A `pairing` has
/// it compared by shape, from that reparametrisation on. If rounding stands in the way it is the closest fit found.
[[nodiscard]] RatedFit fitWithFewestSpans(const Section& section, const Acceptance& acceptance, int degree,
                                          Weighting weighting, const Pairing& pairing = {});
/// The same by shape, which saves the first rounds by starting from the knots of a fit at equal parameters.
[[nodiscard]] RatedFit fitByShapeFrom(const Section& section, const Acceptance& acceptance, const RatedFit& start,
                                      Weighting weighting);

} // namespace ballpoint
