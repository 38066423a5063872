#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/conversion.h"
#include "core/measure/search.h"
#include "core/shape/band.h"

#include <algorithm>

namespace ballpoint {
namespace {

Bound largestExcess(const Curve& a, const Curve& b, Gauge gauge) {
    return maximise(Operand(a), Operand(b), {gauge});
}

/// The thickness between two functions, given by their control values.
Thickness thicknessBetween(Basis basis, const std::vector<double>& low, const std::vector<double>& high) {
    const auto integrals = basisIntegrals(basis, count(low) - 1);
    Thickness thickness;
    for (int i = 0; i < count(low); ++i)
        thickness.mean += integrals[i] * (high[i] - low[i]);
    const auto curveOf = [&](const std::vector<double>& values) {
        return Curve{basis, mapped(values, [](double x) { return Point{x, x}; })};
    };
    if (low != high)
        thickness.largest = largestExcess(curveOf(high), curveOf(low), Gauge::LargerCoordinate).max;
    return thickness;
}

} // namespace

Enclosure proveEnclosure(const Shape& inner, const Shape& outer) {
    if (!isBand(inner) || kindOf(inner) != kindOf(outer))
        throw InvalidInput("enclosure needs two disk curves or two interval curves, but here a " +
                           std::string(describe(inner)) + " meets a " + std::string(describe(outer)));
    if (inner == outer)
        return {true, 0, 0};
    Bound leak;
    if (const auto* disk = std::get_if<DiskCurve>(&inner)) {
        leak = largestExcess(liftedCurve(*disk), liftedCurve(std::get<DiskCurve>(outer)), Gauge::DiskLeak);
    } else {
        const auto &own = std::get<IntervalCurve>(inner), &other = std::get<IntervalCurve>(outer);
        const Bound above = largestExcess(upperCurve(own), upperCurve(other), Gauge::LargerCoordinate);
        const Bound below = largestExcess(lowerCurve(other), lowerCurve(own), Gauge::LargerCoordinate);
        leak = above.max > below.max ? above : below;
    }
    return {leak.max <= limits::relativeTolerance * largestCoordinate(inner), 0 - leak.max, leak.at};
}

std::vector<Thickness> thicknessOf(const Shape& band) {
    if (const auto* disk = std::get_if<DiskCurve>(&band))
        return {thicknessBetween(disk->basis, std::vector(disk->radii.size(), 0.0), disk->radii)};
    std::vector<Thickness> widths;
    if (const auto* curve = std::get_if<IntervalCurve>(&band))
        for (int axis = 0; axis < 2; ++axis)
            widths.push_back(thicknessBetween(curve->basis,
                                              mapped(curve->boxes, [&](const Box& box) { return box.low[axis]; }),
                                              mapped(curve->boxes, [&](const Box& box) { return box.high[axis]; })));
    return widths;
}

} // namespace ballpoint
