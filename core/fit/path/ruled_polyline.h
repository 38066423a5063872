#pragma once

// Lines for a polyline are so quick to fit that its structure is sought only if a first fit shows signs of one.

#include "core/fit/path/fit_path.h"

namespace ballpoint {

/// fitPolyline(), with straight sides where they were drawn. Empty if the polyline is symmetric, and so needs
/// fitOutline().
[[nodiscard]] std::optional<FittedPath> fitRuledPolyline(const Path& polyline, const PathRequest& request);

} // namespace ballpoint
