#pragma once

#include "core/fit/path/fit_path.h"
#include "core/reduce/reduce.h"

namespace ballpoint {

/// reduce() for options that have `to`, and that have passed requireReducible().
[[nodiscard]] Reduction reduceToPath(const Shape& shape, Seam seam, const ReduceOptions& options,
                                     const std::stop_token& stop);
/// The fit alone, for a caller that will prove it once it is rounded. Empty if the shape is its own best result.
[[nodiscard]] std::optional<FittedPath> fitToPath(const Shape& shape, Seam seam, const ReduceOptions& options,
                                                  const std::stop_token& stop);

} // namespace ballpoint
