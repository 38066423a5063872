#pragma once

#include "core/fit/path/fit_path.h"

namespace ballpoint {

/// fitPath() from lines to lines, which needs no curves, no descent and no trial proof. The request has no pins, and
/// its tolerance is the one to fit to.
[[nodiscard]] FittedPath fitPolyline(const Path& polyline, const PathRequest& request);

/// The vertices that it keeps as corners.
[[nodiscard]] std::vector<int> cornersOf(const Path& polyline, double tolerance);
/// Whether a vertex is one of those. Round a loop the vertices go on past the last.
[[nodiscard]] bool isCornerOf(const Path& polyline, int vertex, double tolerance);

} // namespace ballpoint
