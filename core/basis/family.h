#pragma once

#include "core/base/precision.h"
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

/// factor · t^rising · (1 − t)^falling: every function of every family has this form.
struct BasisFunction {
    Quad factor;
    int rising, falling;
};

[[nodiscard]] BasisFunction basisFunction(Basis basis, int degree, int index);

} // namespace ballpoint
