#pragma once

#include "widgets/canvas/gestures.h"
#include "widgets/scene/handles.h"

namespace ballpoint {

/// Drags a control point, a weight, a rim or a side. `under` are the handles at the press, and not empty. A click goes
/// on to the next of several stacked points.
[[nodiscard]] std::unique_ptr<Gesture> pointGesture(Canvas& canvas, const Shape& shape,
                                                    const std::vector<Handle>& under, QPointF from, bool toggles);

} // namespace ballpoint
