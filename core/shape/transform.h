#pragma once

#include "core/shape/shape.h"

namespace ballpoint {

/// x · columns[0] + y · columns[1] + z · columns[2] + shift.
struct Affine {
    std::array<Point, 3> columns{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    Point shift;

    [[nodiscard]] static Affine moving(Point by) { return {.shift = by}; }
    [[nodiscard]] static Affine scaling(Point by) { return {{{{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}}}, {}}; }
    /// About the z axis, by an angle in degrees. Multiples of a right angle are exact.
    [[nodiscard]] static Affine turning(double degrees);

    [[nodiscard]] Point linear(Point p) const { return p.x * columns[0] + p.y * columns[1] + p.z * columns[2]; }
    [[nodiscard]] Point operator()(Point p) const { return linear(p) + shift; }
    /// First `inner`, then this.
    [[nodiscard]] Affine operator*(const Affine& inner) const {
        return {{linear(inner.columns[0]), linear(inner.columns[1]), linear(inner.columns[2])}, (*this)(inner.shift)};
    }
};

/// A plane curve that leaves the plane becomes a space curve. Disks stay disks only under a similarity, and boxes
/// only under a scaling and a move.
[[nodiscard]] Shape transformed(Shape shape, const Affine& map);

} // namespace ballpoint
