#pragma once

#include "app/cli/arguments.h"
#include "core/job/shape_job.h"

namespace ballpoint {

/// Writes the picture, and returns whether the verdict of the shape in it holds. `candidates` are those of all the
/// entries, if they are its subject in place of Ballpoint's results. It needs a QApplication.
[[nodiscard]] bool renderPicture(const Drawing& drawing, const std::vector<ResultPtr>& candidates,
                                 const Arguments& arguments);

} // namespace ballpoint
