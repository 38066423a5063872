#pragma once

#include "core/shape/polyline.h"

namespace ballpoint {

/// All that a disk or interval curve covers. It is sampled, not proven.
struct Envelope {
    /// Closed lines that fill the band under the non-zero winding rule, also where it crosses itself.
    std::vector<Polyline> loops;
    /// The true edge, without what lies inside the band.
    std::vector<Polyline> edge;
};

/// Right to a fraction of `pixel`. Only the edge within `window` is sought.
[[nodiscard]] Envelope envelopeOf(const Shape& band, const Box& window, double pixel);

} // namespace ballpoint
