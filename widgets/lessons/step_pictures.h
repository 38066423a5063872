#pragma once

#include "core/shape/shape.h"
#include "widgets/lessons/picture.h"

namespace ballpoint {

/// Shapes in space are seen from above and a little to the side.
[[nodiscard]] Point flat(Point point);
[[nodiscard]] Drawn::Line lineOf(const Shape& shape, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);
/// A dot at each end of each piece.
[[nodiscard]] Drawn::Line jointsOf(const Shape& shape, const QColor& colour);
[[nodiscard]] Drawn graphOf(const Chart& chart);

} // namespace ballpoint
