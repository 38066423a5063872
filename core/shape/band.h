#pragma once

// Disk curves and interval curves, together called bands: their arithmetic and evaluation.

#include "core/shape/shape.h"

namespace ballpoint {

struct Disk {
    Point centre;
    double radius = 0;

    friend bool operator==(const Disk&, const Disk&) = default;
};

// Sums and multiples of sets: every sum or multiple of their members.
[[nodiscard]] inline Disk operator+(Disk a, Disk b) {
    return {a.centre + b.centre, a.radius + b.radius};
}
[[nodiscard]] inline Disk operator*(double k, Disk a) {
    return {k * a.centre, std::abs(k) * a.radius};
}
[[nodiscard]] inline Box operator+(Box a, Box b) {
    return {a.low + b.low, a.high + b.high};
}
[[nodiscard]] inline Box operator*(double k, Box a) {
    return k < 0 ? Box{k * a.high, k * a.low} : Box{k * a.low, k * a.high};
}

[[nodiscard]] Disk diskAt(const DiskCurve& curve, double t);
[[nodiscard]] Box boxAt(const IntervalCurve& curve, double t);

// These four throw InvalidInput for a band in pieces, whose centre toSpline() gives.
/// Throws InvalidInput unless `band` is a disk curve or an interval curve.
[[nodiscard]] Curve centreCurve(const Shape& band);
/// The curves through the boxes' lower left and upper right corners.
[[nodiscard]] Curve lowerCurve(const IntervalCurve& curve);
[[nodiscard]] Curve upperCurve(const IntervalCurve& curve);
/// The space curve (x, y, radius).
[[nodiscard]] Curve liftedCurve(const DiskCurve& curve);

/// The band that reaches `tolerance` to every side of a polynomial plane curve. Throws InvalidInput for others.
[[nodiscard]] DiskCurve toDiskCurve(const Curve& curve, double tolerance);
[[nodiscard]] IntervalCurve toIntervalCurve(const Curve& curve, double tolerance);

} // namespace ballpoint
