#pragma once

#include "core/base/precision.h"
#include "core/basis/basis.h"

namespace ballpoint {

/// factor · t^rising · (1 − t)^falling: every function of every family has this form.
struct BasisFunction {
    Quad factor;
    int rising, falling;
};

[[nodiscard]] BasisFunction basisFunction(Basis basis, int degree, int index);

} // namespace ballpoint
