#pragma once

// Doubles side by side in vector registers. Each lane is rounded as a lone double would be.
// Eigen is slow to compile, so only sources include this.

#include "core/basis/weighted.h"

#include <Eigen/Core>

namespace ballpoint {

template <int Size>
using DoubleLanes = Eigen::Array<double, Size, 1>;

/// Two lanes hold x and y, which is all that a polynomial in the plane needs. Four hold z and the weight too.
template <int Size>
[[nodiscard]] inline DoubleLanes<Size> lanesOf(const Point& point, double weight = 0) {
    if constexpr (Size == 2)
        return {point.x, point.y};
    else
        return {point.x, point.y, point.z, weight};
}

template <int Size>
[[nodiscard]] inline DoubleLanes<Size> lanesOf(const Weighted& value) {
    return lanesOf<Size>(value.scaled, value.weight);
}

template <int Size>
[[nodiscard]] inline Point pointOf(const DoubleLanes<Size>& lanes) {
    if constexpr (Size == 2)
        return {lanes[0], lanes[1]};
    else
        return {lanes[0], lanes[1], lanes[2]};
}

template <int Size>
[[nodiscard]] inline Weighted weightedOf(const DoubleLanes<Size>& lanes) {
    if constexpr (Size == 2)
        return {pointOf<Size>(lanes)};
    else
        return {pointOf<Size>(lanes), lanes[3]};
}

} // namespace ballpoint
