#pragma once

// A table that does not say so leaves open whether its rows are control points or lie on the curve. Few rows are taken
// for the one and many for the other, and in between the user must choose.

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/drawing/drawing.h"

namespace ballpoint {

/// Nobody works with a curve of a degree above 20, and none above the limit exists.
inline constexpr int mostSureControlRows = 21, mostControlRows = limits::degree + 1;
/// Whoever wants a path has a drawing in mind, and so more often has measured points, unless they make one cubic.
inline constexpr int fewestAmbiguousRows = 5;

class AmbiguousRows : public InvalidInput {
public:
    explicit AmbiguousRows(int rows);
};

/// Throws AmbiguousRows if a path is asked of a curve whose rows were only assumed to be control points.
void requireKnownRows(const ReduceOptions& options, const Shape& shape, const Origin& origin);

/// The cubic spline through the points, and those points with their parameters.
[[nodiscard]] Entry entryThrough(const std::vector<Point>& points, Dimension dimension);
/// Gives the answer for an entry whose rows were assumed to be control points. Any other entry stays as it is.
void settleRows(Entry& entry, Rows rows);

} // namespace ballpoint
