#pragma once

// From the rows of one shape to that shape.

#include "core/formats/formats.h"
#include "core/formats/table/block.h"

namespace ballpoint::table {

/// What a file's ending or its layout says about all its rows.
enum class Convention {
    None,
    Airfoil,
    /// A .dat file, which is mostly an airfoil, but may be any program's data.
    Data,
    ControlPoints,
    /// Control points that are multiplied by their weights.
    Homogeneous
};

struct BlockReading {
    /// With no name.
    Entry entry;
    Rows rows = Rows::Control;
    /// What the user is to be told of it.
    std::vector<std::string> notes;
};

/// Whether the rows give their degree, and knots if that needs any. A column of that name may also hold angles.
[[nodiscard]] bool statesDegree(const Block& block);
/// Throws InvalidInput with the line, or AmbiguousRows.
[[nodiscard]] BlockReading readBlock(const Block& block, Convention convention, const ReadOptions& options);
/// One Bézier patch. A net that is too large for that must have been said to be control points, and is then a cubic
/// spline on even knots.
[[nodiscard]] Surface netOf(Extent size, std::vector<Point> points, std::vector<double> weights,
                            const ReadOptions& options);

} // namespace ballpoint::table
