#pragma once

#include "core/fit/path/fit_path.h"

namespace ballpoint {

/// In tolerances, for the first fit of a stretch and for those after a failed proof.
inline constexpr std::array fitLimits{0.996, 0.98, 0.93, 0.8, 0.5};

/// fitPath() for a curve in the plane z = 0, with its working tolerance. It always gives a result.
[[nodiscard]] FittedPath fitOutline(const Shape& curve, const PathRequest& request);

} // namespace ballpoint
