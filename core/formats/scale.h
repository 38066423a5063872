#pragma once

#include "core/drawing/drawing.h"

namespace ballpoint {

/// From an SVG's page, or else from the unit that the file states. Lengths are shown in the target's unit, or else in
/// that of the page or the file.
[[nodiscard]] Scale scaleOf(const Drawing& drawing);
/// Whether an SVG's page draws its user units longer along one axis than along the other.
[[nodiscard]] bool stretchesUnevenly(const Drawing& drawing);

/// An SVG's page in the drawing's coordinates. Empty if it has none, or none of a known size.
[[nodiscard]] std::optional<Box> pageOf(const Drawing& drawing);

/// How coordinates are shown: in the file's own unit, with y as the file has it.
struct Axes {
    /// How many of that unit make one of the drawing's.
    double factor = 1;
    bool isYDown = false;
    /// Empty for bare numbers.
    std::string unit;

    /// From the drawing's coordinate along an axis to the one shown.
    [[nodiscard]] double along(int axis) const { return axis == 1 && isYDown ? -factor : factor; }
    friend bool operator==(const Axes&, const Axes&) = default;
};
[[nodiscard]] Axes axesOf(const Drawing& drawing);
/// Such as "(12.5, 40) mm".
[[nodiscard]] std::string placeText(Point point, const Axes& axes);

/// The unit of a new DXF or model, and how many of those make one of the drawing's own.
struct PagelessUnit {
    std::string name;
    double factor = 1;
};
/// Those have no page, so an SVG's user units become millimetres, unless they are a unit that the file can name.
[[nodiscard]] PagelessUnit pagelessUnitOf(const Drawing& drawing);

} // namespace ballpoint
