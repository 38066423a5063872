#pragma once

#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// How many control points the drawing expands to, found before anything is expanded. Each element costs one at least.
/// Throws InvalidInput past the limits, and for a cycle.
[[nodiscard]] int weightOf(const Tree& tree);

} // namespace ballpoint::svg
