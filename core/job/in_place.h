#pragma once

#include "core/job/shape_job.h"

namespace ballpoint {

/// Fills in the result of a job with an anchor. False if the shape can no longer stand in that place, and must be added
/// anew. `known` is the result that runJob() may take over.
[[nodiscard]] bool fitInPlace(ShapeResult& result, const std::stop_token& stop, const ResultPtr& known);

/// For a job with an anchor: the job in that place, if the shape can still stand there.
[[nodiscard]] std::optional<ShapeJob> ownJobOf(const ShapeJob& job);
/// Runs such a job, with the care that the place needs.
[[nodiscard]] ResultPtr runInPlace(const ShapeJob& job, const Anchor& anchor, const std::stop_token& stop);

/// A parameter so near the start (0) or the end (1) that a line from there to that end runs as the curve does.
[[nodiscard]] double pinNearEnd(const Shape& shape, int side);

} // namespace ballpoint
