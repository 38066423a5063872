#include "core/shape/band.h"

#include "core/base/support.h"
#include "core/shape/access.h"

namespace ballpoint {
namespace {

void requireWidenable(const Curve& curve, double tolerance) {
    if (curve.dimension != Dimension::Plane || differ(curve.weights))
        throw InvalidInput("only a plane curve without weights can become a disk or interval curve");
    if (!(tolerance >= 0))
        throw InvalidInput("tolerance: it cannot be negative");
}

} // namespace

Disk diskAt(const DiskCurve& curve, double t) {
    const auto basis = basisValues(curve.basis, count(curve.centres) - 1, t);
    Disk sum;
    for (int i = 0; i < count(basis); ++i)
        sum = sum + basis[i] * Disk{curve.centres[i], curve.radii[i]};
    return sum;
}

Box boxAt(const IntervalCurve& curve, double t) {
    const auto basis = basisValues(curve.basis, count(curve.boxes) - 1, t);
    Box sum;
    for (int i = 0; i < count(basis); ++i)
        sum = sum + basis[i] * curve.boxes[i];
    return sum;
}

Curve centreCurve(const Shape& band) {
    if (!isBand(band))
        throw InvalidInput("a " + std::string(describe(band)) + " has no centre curve");
    return {*basisOf(band), controlPoints(band)};
}

Curve lowerCurve(const IntervalCurve& curve) {
    return {curve.basis, mapped(curve.boxes, [](const Box& box) { return box.low; })};
}

Curve upperCurve(const IntervalCurve& curve) {
    return {curve.basis, mapped(curve.boxes, [](const Box& box) { return box.high; })};
}

Curve liftedCurve(const DiskCurve& curve) {
    Curve lifted{curve.basis, curve.centres, {}, Dimension::Space};
    for (int i = 0; i < count(curve.radii); ++i)
        lifted.points[i].z = curve.radii[i];
    return lifted;
}

DiskCurve toDiskCurve(const Curve& curve, double tolerance) {
    requireWidenable(curve, tolerance);
    return {curve.basis, curve.points, std::vector(curve.points.size(), tolerance)};
}

IntervalCurve toIntervalCurve(const Curve& curve, double tolerance) {
    requireWidenable(curve, tolerance);
    const Point reach{tolerance, tolerance};
    return {curve.basis, mapped(curve.points, [&](Point point) { return Box{point - reach, point + reach}; })};
}

} // namespace ballpoint
