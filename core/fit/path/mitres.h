#pragma once

// The tip of a mitred join lies far from its node, and so moves much further than the path does.

#include "core/fit/path/fit_path.h"

namespace ballpoint {

/// Wherever the tip of a mitre would move by more than twice the tolerance, or appear or vanish by as much: the
/// parameters at which a result must have the original's nodes and directions to keep it. Those of dense noise do not
/// count.
[[nodiscard]] std::vector<double> pinsForMitres(const Path& original, const FittedPath& result, Mitres mitres,
                                                double tolerance);

} // namespace ballpoint
