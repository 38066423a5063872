#pragma once

// The places of a shape that can be dragged, and what dragging them does. Sizes are in pixels.

#include "core/shape/band_curves.h"
#include "widgets/scene/viewport.h"

#include <QString>

#include <optional>

namespace ballpoint {

/// How near the pointer must come to take a point or a node.
inline constexpr double pointReach = 9;

struct Handle {
    enum class Part { Point, Weight, Rim, Side };
    Part part = Part::Point;
    int index = 0;
    /// For a box: -1 is the low side, 1 the high one, 0 neither. A corner has both.
    int sideX = 0, sideY = 0;

    friend bool operator==(const Handle&, const Handle&) = default;
};

/// Where the knob of a point's weight is: the heavier, the further out. Empty if it is not shown.
[[nodiscard]] std::optional<QPointF> weightKnob(const Shape& shape, int index, const std::vector<int>& selection,
                                                const Viewport& viewport);
/// Where the knob of a disk's rim or a box's corner is. It stays clear of the centre, so a size of zero can grow.
[[nodiscard]] QPointF sizeKnob(const CrossSection& section, const Viewport& viewport);

/// Every handle under the pointer: points before other parts, and the nearest first.
[[nodiscard]] std::vector<Handle> handlesAt(const Shape& shape, const std::vector<int>& selection,
                                            const Viewport& viewport, QPointF position);

struct Drag {
    QPointF from, to;
    /// Along the one axis that the drag follows best.
    bool locksAxis = false;
    bool snaps = false;
};

/// The shape as it was at the press, after a drag. Dragging a point takes the whole selection along.
[[nodiscard]] Shape dragged(const Shape& shape, Handle handle, const std::vector<int>& selection,
                            const Viewport& viewport, const Drag& drag);
/// The vector that a drag asks for.
[[nodiscard]] Point moveOf(const Drag& drag, const Viewport& viewport);
[[nodiscard]] Point snapped(Point point, double step);

/// For the Undo menu, and for the status bar.
[[nodiscard]] QString actionOf(Handle handle);
[[nodiscard]] QString hintFor(const Shape& shape, Handle handle);
[[nodiscard]] Qt::CursorShape cursorFor(Handle handle);

} // namespace ballpoint
