#pragma once

#include "core/job/job.h"

namespace ballpoint {

struct NetworkResults {
    /// For each outline, the result of its job or, if it is written back, of the job in its place. It is null for one
    /// that took no part.
    std::vector<ResultPtr> results;
    NetworkReport report;
};

/// Fits together those of these outlines that are to become paths. `progress` is told how many of them are done.
[[nodiscard]] NetworkResults reduceNetworks(const Drawing& drawing, std::span<const int> outlines,
                                            const JobOptions& options, const std::function<void(int)>& progress);

} // namespace ballpoint
