#pragma once

#include <cmath>

namespace ballpoint {

enum class Dimension { Plane = 2, Space = 3 };

/// A point or a vector. In the plane, z is zero.
struct Point {
    using Scalar = double;
    double x = 0, y = 0, z = 0;

    [[nodiscard]] constexpr double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
    [[nodiscard]] constexpr double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    friend constexpr bool operator==(const Point&, const Point&) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend constexpr Point operator*(double k, Point a) { return {k * a.x, k * a.y, k * a.z}; }
    friend constexpr Point operator/(Point a, double k) { return {a.x / k, a.y / k, a.z / k}; }
    constexpr Point& operator+=(Point b) { return *this = *this + b; }
};

[[nodiscard]] constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

[[nodiscard]] constexpr Point cross(Point a, Point b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// Kept apart, so that length() is small enough to be inlined.
[[nodiscard, gnu::noinline]] inline double tinyLength(Point a) {
    return std::hypot(a.x, a.y, a.z);
}

/// Safe from underflow, so tiny shapes keep their lengths.
[[nodiscard]] inline double length(Point a) {
    const double square = dot(a, a);
    if (square > 1e-280) [[likely]]
        return std::sqrt(square);
    return tinyLength(a);
}

/// A closed range of numbers: an interval coordinate, or a range of parameters.
struct Interval {
    double low = 0, high = 0;

    [[nodiscard]] constexpr double width() const { return high - low; }
    [[nodiscard]] constexpr double middle() const { return 0.5 * (low + high); }
    /// The number at `fraction` of the way from low to high; exact at 0 and 1.
    [[nodiscard]] constexpr double at(double fraction) const { return std::lerp(low, high, fraction); }
    friend constexpr bool operator==(const Interval&, const Interval&) = default;
};

/// A degree or a count in each parameter direction. Curves have only u.
struct Extent {
    int u = 0, v = 0;

    constexpr Extent() = default;
    constexpr Extent(int both) : u(both), v(both) {}
    constexpr Extent(int alongU, int alongV) : u(alongU), v(alongV) {}
    [[nodiscard]] constexpr int& operator[](int direction) { return direction == 0 ? u : v; }
    [[nodiscard]] constexpr int operator[](int direction) const { return direction == 0 ? u : v; }
    friend constexpr bool operator==(const Extent&, const Extent&) = default;
};

} // namespace ballpoint
