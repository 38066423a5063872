#pragma once

#include "core/formats/dxf/records.h"
#include "core/formats/formats.h"
#include "core/shape/transform.h"

#include <span>

namespace ballpoint::dxf {

/// From an entity's own coordinates to those around it, by the "arbitrary axis algorithm".
[[nodiscard]] Affine extrusionOf(const Record& record);

/// The geometry of the first record; a POLYLINE's vertices follow it. Empty, with a remark, if it has no curve.
[[nodiscard]] std::optional<Shape> shapeOf(std::span<const Record> records, Remarks& remarks);

} // namespace ballpoint::dxf
