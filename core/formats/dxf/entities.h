#pragma once

#include "core/formats/dxf/records.h"
#include "core/formats/formats.h"
#include "core/path/outline.h"
#include "core/shape/transform.h"

#include <span>

namespace ballpoint::dxf {

/// A normal whose x and y are both below this in size gets its axes in another way.
inline constexpr double nearlyUpright = 1.0 / 64;

/// From an entity's own coordinates to those around it, by the "arbitrary axis algorithm".
[[nodiscard]] Affine extrusionOf(const Record& record);
[[nodiscard]] Affine axesAbout(Point normal);

/// The geometry of the first record; a POLYLINE's vertices follow it. Empty, with a remark, if it has no curve.
[[nodiscard]] std::optional<MarkedShape> shapeOf(std::span<const Record> records, Remarks& remarks);

} // namespace ballpoint::dxf
