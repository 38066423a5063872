#pragma once

#include "core/basis/basis.h"

#include <optional>
#include <string>

namespace ballpoint {

/// The same functions under their plainest name: a family's first and last positions are Bézier's and a Ball basis.
[[nodiscard]] Basis plainest(Basis basis, int degree);
/// The basis that a user means who names a family, a position or both. What is left out is as in `own`.
[[nodiscard]] Basis basisMeant(std::optional<Family> family, std::optional<int> position, Basis own);
/// Such as "Said–Bézier (K = 2)".
[[nodiscard]] std::string titleOf(Basis basis);

} // namespace ballpoint
