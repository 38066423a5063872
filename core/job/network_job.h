#pragma once

#include "core/base/progress.h"
#include "core/job/job.h"

namespace ballpoint {

struct NetworkResults {
    /// For each outline, the result of its job or, if it is written back, of the job in its place. It is null for one
    /// that took no part.
    std::vector<ResultPtr> results;
    NetworkReport report;
};

/// Fits together those of these outlines that are to become paths. Each of their points weighs one on the meter.
[[nodiscard]] NetworkResults reduceNetworks(const Drawing& drawing, std::span<const int> outlines,
                                            const JobOptions& options, ProgressMeter& meter);

} // namespace ballpoint
