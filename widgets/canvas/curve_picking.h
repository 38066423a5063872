#pragma once

// The parameter of a curve that the pointer is at, if it is near enough.

#include "core/job/outcome.h"
#include "widgets/scene/viewport.h"

namespace ballpoint {

/// On the outcome's original, from the samples that it has.
[[nodiscard]] std::optional<double> sampleUnder(const Outcome& outcome, const Viewport& view, QPointF position);
/// On the curve or on its control polygon.
[[nodiscard]] std::optional<double> parameterNear(const Shape& curve, const Viewport& view, QPointF position);

} // namespace ballpoint
