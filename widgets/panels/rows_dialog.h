#pragma once

#include "core/drawing/drawing.h"

class QWidget;

namespace ballpoint {

/// Shows a table's shapes with its rows as control points, and with them on the curve. Empty if the user takes neither.
[[nodiscard]] std::optional<Rows> askAboutRows(QWidget& window, const std::vector<Entry>& control,
                                               const std::vector<Entry>& through);

} // namespace ballpoint
