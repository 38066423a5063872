#pragma once

#include "core/shape/plane_point.h"

namespace ballpoint {

/// A map of the plane that keeps lengths. It takes `from` to `to`.
struct Isometry {
    PlanePoint from, to;
    /// A unit vector: the turn, as a complex number.
    PlanePoint turn{1, 0};
    /// Before it turns, it mirrors in the level line through `from`.
    bool mirrors = false;

    /// In the line through `point` along a unit vector.
    [[nodiscard]] static Isometry mirror(PlanePoint point, PlanePoint direction) {
        return {point, point, turnedBy(direction, direction), true};
    }
    [[nodiscard]] PlanePoint ofVector(PlanePoint vector) const {
        return turnedBy(turn, {vector.x, mirrors ? -vector.y : vector.y});
    }
    [[nodiscard]] PlanePoint operator()(PlanePoint point) const { return to + ofVector(point - from); }
    /// Whether level and upright lines stay one or the other.
    [[nodiscard]] bool keepsAxes() const { return turn.x == 0 || turn.y == 0; }
    /// With a turn by right angles, if that moves no point at this distance from `from` by more than `most`.
    [[nodiscard]] Isometry squaredUp(double distance, double most) const {
        const PlanePoint square = axisNear(turn);
        return norm(square - turn) * distance <= most ? Isometry{from, to, square, mirrors} : *this;
    }
};

} // namespace ballpoint
