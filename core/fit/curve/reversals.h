#pragma once

#include "core/fit/curve/sampled_fit.h"

namespace ballpoint {

/// The parameters at which a fit doubles back or hooks sideways for more than the length `least`, though the original
/// goes straight on: one for each span in which it does. It goes by samples, and looks between them where the fit
/// nearly stops, since it can turn sharply nowhere else.
[[nodiscard]] std::vector<double> reversalsOf(const SampledFit& fit, double least);

} // namespace ballpoint
