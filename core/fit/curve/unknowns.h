#pragma once

namespace ballpoint {

/// What a step of a descent moves, and where each unknown lies. Every control point has a block: its coordinates, the
/// logarithm of its weight, and the knot after its own. So the equations of a spline stay banded.
struct Unknowns {
    int axes = 2;
    bool hasWeights = false, hasKnots = false;

    [[nodiscard]] constexpr int block() const { return axes + int{hasWeights} + int{hasKnots}; }
    [[nodiscard]] constexpr int coordinate(int point, int axis) const { return point * block() + axis; }
    [[nodiscard]] constexpr int weight(int point) const { return point * block() + axes; }
    [[nodiscard]] constexpr int knot(int index) const { return index * block() - 1; }
};

} // namespace ballpoint
