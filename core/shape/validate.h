#pragma once

// The checks that public functions make of their arguments. Each throws InvalidInput, naming the field and the cause.

#include "core/shape/shape.h"

namespace ballpoint {

/// As validate(), but a coordinate may pass the limit for stored shapes, as far as arithmetic stays safe. `Own` is
/// Shape, or one of its alternatives, which is then not copied.
template <class Own>
void requireComputable(const Own& shape);

/// Whether validate() accepts it. A search drops the trials that could not be stored, and goes on.
[[nodiscard]] bool isValid(const Shape& shape);

/// 0 is u, and 1 is v.
void requireDirection(int direction);

} // namespace ballpoint
