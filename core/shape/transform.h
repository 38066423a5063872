#pragma once

#include "core/shape/shape.h"

#include <optional>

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
    /// Whether in the plane it only moves, and stretches along the axes without mirroring.
    [[nodiscard]] bool keepsUpright() const {
        return columns[0].y == 0 && columns[1].x == 0 && columns[0].x > 0 && columns[1].y > 0;
    }
    /// The same map, but leaving `centre` where it is in place of the origin.
    [[nodiscard]] Affine about(Point centre) const { return moving(centre) * *this * moving(-1 * centre); }
    friend bool operator==(const Affine&, const Affine&) = default;
};

/// Empty if the map flattens space.
[[nodiscard]] std::optional<Affine> inverseOf(const Affine& map);
/// A bound on how much the map stretches a length within the plane z = 0 or, for Dimension::Space, any length. It is
/// tight in the plane, and wherever the map's columns are at right angles.
[[nodiscard]] double largestStretch(const Affine& map, Dimension dimension = Dimension::Plane);
/// The root of how much it enlarges areas of the plane z = 0, which is what a line's width is scaled by.
[[nodiscard]] double meanStretch(const Affine& map);
/// Whether circles in the plane z = 0 stay circles, as nearly as files give their transforms.
[[nodiscard]] bool keepsCircles(const Affine& map);

/// A plane curve that leaves the plane becomes a space curve. Disks stay disks only under a similarity, and boxes
/// only under a scaling and a move.
[[nodiscard]] Shape transformed(Shape shape, const Affine& map);
[[nodiscard]] Path transformed(Path path, const Affine& map);
/// With every z made 0.
[[nodiscard]] Shape seenFromAbove(Shape shape);
/// Whether the shape is a band whose disks or boxes do not stay such under the map.
[[nodiscard]] bool widens(const Shape& shape, const Affine& map);
/// As transformed(), but under any map of the plane. Where widens() holds, each disk or box is the least that holds the
/// image of its own, so the band encloses its image.
[[nodiscard]] Shape enclosingImage(const Shape& shape, const Affine& map);
/// Around a plane box once it is mapped.
[[nodiscard]] Box boundsOf(const Box& box, const Affine& map);

} // namespace ballpoint
