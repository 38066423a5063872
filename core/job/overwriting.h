#pragma once

// No result takes the place of a file that it was made from, unless it is all of that file with only its shapes
// changed.

#include "core/job/job.h"

namespace ballpoint {

/// All that was read for the drawing at `path`: that file, and the parts of an assembly beside it.
[[nodiscard]] std::vector<std::string> filesRead(const Drawing& drawing, const std::string& path);
/// Those of them that the delivery does not give back whole.
[[nodiscard]] std::vector<std::string> filesToSpare(const Loaded& input, const std::string& path,
                                                    const Delivery& delivery);
/// Throws InvalidInput if writing to `path` would replace one of them.
void requireNotAmong(const std::vector<std::string>& spared, const std::string& path);

} // namespace ballpoint
