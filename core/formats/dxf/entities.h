#pragma once

#include "core/formats/dxf/records.h"
#include "core/path/outline.h"
#include "core/shape/transform.h"

namespace ballpoint::dxf {

/// A normal whose x and y are both below this in size gets its axes in another way.
inline constexpr double nearlyUpright = 1.0 / 64;

/// From an entity's own coordinates to those around it, by the "arbitrary axis algorithm".
[[nodiscard]] Affine extrusionOf(const Record& record);
[[nodiscard]] Affine axesAbout(Point normal);

/// Empty if it is no curve.
[[nodiscard]] std::optional<Shape> shapeOf(Entity records);
/// A polyline's, or else 0. Empty if it varies.
[[nodiscard]] std::optional<double> widthOf(Entity records);

} // namespace ballpoint::dxf
