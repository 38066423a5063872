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

} // namespace ballpoint
