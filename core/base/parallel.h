#pragma once

#include <functional>

namespace ballpoint {

/// Told how many of how many steps are done. It may be called from any thread, but from one at a time.
using Progress = std::function<void(int done, int total)>;

/// Runs `work` for each index below `total`, on all cores that other calls leave free. If any throws, the rest are
/// skipped and the exception of the lowest index is thrown again, so the outcome does not depend on timing.
void forEachInParallel(int total, const std::function<void(int)>& work, const Progress& progress = {});

} // namespace ballpoint
