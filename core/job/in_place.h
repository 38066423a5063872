#pragma once

#include "core/job/shape_job.h"

namespace ballpoint {

/// Fills in the result of a job with an anchor. False if the shape can no longer stand in that place, and must be added
/// anew.
[[nodiscard]] bool fitInPlace(ShapeResult& result, const std::stop_token& stop, const ResultPtr& otherUse);

} // namespace ballpoint
