#pragma once

// A shape's control points as the rows of a table, with their weights, radii or bounds.

#include "core/shape/shape.h"

#include <QStringList>

namespace ballpoint {

[[nodiscard]] QStringList columnsOf(const Shape& shape);
[[nodiscard]] double& cellOf(Shape& shape, int row, int column);
/// Its index, or for a surface its two.
[[nodiscard]] QString rowNameOf(const Shape& shape, int row);

} // namespace ballpoint
