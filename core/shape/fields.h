#pragma once

// The numbers of a control point, for whatever treats all shapes as tables. A path has none: see inControlForm().

#include "core/shape/shape.h"

#include <optional>

namespace ballpoint {

enum class Field { X, Y, Z, Weight, Radius, XLow, XHigh, YLow, YHigh };

/// In the order of a table's columns.
[[nodiscard]] std::vector<Field> fieldsOf(const Shape& shape);
/// The field must be one of the shape's.
[[nodiscard]] double& numberOf(Shape& shape, int index, Field field);
[[nodiscard]] double numberOf(const Shape& shape, int index, Field field);
/// The axis along which it places its control point. Empty for a weight and a radius.
[[nodiscard]] std::optional<int> axisOf(Field field);

} // namespace ballpoint
