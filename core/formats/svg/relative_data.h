#pragma once

#include "core/drawing/source_file.h"

#include <optional>
#include <string>

namespace ballpoint::svg {

/// The same segments through the very same points, relative as far as `room` bytes allow. Steps repeat where places do
/// not, so the text then compresses better. A loop may start elsewhere, if `outline`, which is any of the data's, lets
/// it. Empty if it does not fit, or if the data is broken or has long numbers.
[[nodiscard]] std::optional<std::string> asSteps(std::string_view data, std::size_t room, const Definition& outline);

} // namespace ballpoint::svg
