#pragma once

namespace ballpoint {

enum class Format { Ballpoint, Svg, Dxf, DxfR12, Table, Airfoil, Geomdl, Iges, Step };

/// What a table's rows are: control points, or points that the curve runs through.
enum class Rows { Control, Through };

} // namespace ballpoint
