#pragma once

#include <string_view>

namespace ballpoint {

/// What a path may be made of. Lines are always allowed, and cubics allow quadratics. The arcs are circular, but
/// CubicsAndArcs also leaves elliptical ones as they are.
enum class PathKinds { Lines, Arcs, Quadratics, Cubics, CubicsAndArcs };

/// As in files and on the command line, such as "cubics,arcs".
[[nodiscard]] std::string_view nameOf(PathKinds kinds);
/// Throws InvalidInput for an unknown name.
[[nodiscard]] PathKinds pathKindsNamed(std::string_view name);

} // namespace ballpoint
