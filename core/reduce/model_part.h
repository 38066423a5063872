#pragma once

// A spline that is part of a model is reduced as any other, and then held to what its surroundings ask.

#include "core/reduce/fit.h"
#include "core/reduce/surroundings.h"

namespace ballpoint {

/// fitTo() for a result that goes on meeting its neighbours, as far as that can be done. Faces that met tangentially
/// may part by `angle`, in degrees.
[[nodiscard]] Fit fitPart(const Shape& shape, Request request, const Surroundings& surroundings, double angle,
                          const std::stop_token& stop);

} // namespace ballpoint
