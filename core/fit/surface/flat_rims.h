#pragma once

#include "core/basis/weighted.h"
#include "core/shape/shape.h"

namespace ballpoint {

/// Where in a net the control points of one side are: that at which `direction` starts (side 0) or ends (side 1).
[[nodiscard]] std::vector<int> sideIndices(Extent size, int direction, int side);

/// Where the line of the net is on which the index in `direction` is `line`.
[[nodiscard]] std::vector<int> lineIndices(Extent size, int direction, int line);
/// Whether each point of that line is within `rounding` of its fellow in the next, and has the same weight.
[[nodiscard]] bool repeatsLine(const Surface& surface, int direction, int line, double rounding);

/// A side of a surface that is a point, or lies on a line or in a plane. A fit's side must do so too, or a pole would
/// open and a rim would no longer sit on the face that closes it.
struct FlatRim {
    int direction = 0, side = 0;
    /// A point of the flat, and orthonormal directions that leave it: three for a point, and one for a plane.
    Point through;
    std::vector<Point> normals;

    [[nodiscard]] bool isPoint() const { return normals.size() == 3; }
    /// From the flat to a point, times the point's weight.
    [[nodiscard]] Point offset(Weighted point) const;
    [[nodiscard]] std::vector<int> indicesIn(Extent size) const { return sideIndices(size, direction, side); }
};

/// The sides whose control points lie within `thickness` of a flat, relative to `origin`. A seam is no side.
[[nodiscard]] std::vector<FlatRim> flatRimsOf(const Surface& surface, Point origin, double thickness);

} // namespace ballpoint
