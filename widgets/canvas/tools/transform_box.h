#pragma once

// The box around the selected shapes, with the grips that scale and turn them.

#include "widgets/canvas/gestures.h"
#include "widgets/common/theme.h"
#include "widgets/scene/viewport.h"

#include <optional>

namespace ballpoint {

struct Grip {
    /// Along each axis: -1 is the low side, 1 the high one and 0 the middle. The grip that turns has 0 for both.
    int sideX = 0, sideY = 0;

    [[nodiscard]] bool turns() const { return sideX == 0 && sideY == 0; }
};

/// In pixels. The grips stand clear of the shapes, so that those of a tiny one can each be reached.
[[nodiscard]] QPointF positionOf(Grip grip, const Box& box, const Viewport& view);
[[nodiscard]] std::optional<Grip> gripAt(QPointF position, const Box& box, const Viewport& view);
void paintTransformBox(QPainter& painter, const Box& box, const Viewport& view, const Theme& theme);

/// With no grip it moves the selected shapes. Past the opposite side, a grip mirrors them.
[[nodiscard]] std::unique_ptr<Gesture> transformGesture(Canvas& canvas, const Box& box, std::optional<Grip> grip,
                                                        QPointF from, Click click);

} // namespace ballpoint
