#pragma once

#include "core/base/point.h"

namespace ballpoint {

/// A point in homogeneous coordinates: (w·P, w). Rational shapes are polynomial in these.
struct Weighted {
    using Scalar = double;
    Point scaled;
    double weight = 0;

    [[nodiscard]] constexpr Point projected() const { return (1 / weight) * scaled; }
    friend constexpr Weighted operator+(Weighted a, Weighted b) { return {a.scaled + b.scaled, a.weight + b.weight}; }
    friend constexpr Weighted operator-(Weighted a, Weighted b) { return {a.scaled - b.scaled, a.weight - b.weight}; }
    friend constexpr Weighted operator*(double k, Weighted a) { return {k * a.scaled, k * a.weight}; }
    constexpr Weighted& operator+=(Weighted b) { return *this = *this + b; }
    constexpr Weighted& operator-=(Weighted b) { return *this = *this - b; }
};

[[nodiscard]] constexpr Weighted weighted(Point point, double weight) {
    return {weight * point, weight};
}

} // namespace ballpoint
