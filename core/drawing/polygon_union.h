#pragma once

#include <polyclipping/clipper.hpp>

namespace ballpoint {

/// The edge of all that the loops wind round, anticlockwise and with its holes clockwise. Empty if Clipper fails.
[[nodiscard]] ClipperLib::Paths unionOf(const ClipperLib::Paths& loops);

} // namespace ballpoint
