#pragma once

#include "core/fit/path/fit_path.h"
#include "core/fit/path/portion.h"
#include "core/fit/path/stretches.h"

namespace ballpoint {

/// The best of up to three: a fit of the whole stretch, fits that keep its slighter features, and its own segments.
/// Fits are within `limit` tolerances as far as samples tell.
[[nodiscard]] Portion fitStretch(const Run& run, const Stretch& stretch, const PathRequest& request, double limit);

} // namespace ballpoint
