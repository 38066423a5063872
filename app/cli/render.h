#pragma once

#include "app/cli/arguments.h"

namespace ballpoint {

/// Writes the picture, with no display. Returns whether the reduction's verdict holds.
[[nodiscard]] bool renderPicture(const Drawing& drawing, const Arguments& arguments);

} // namespace ballpoint
