#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/basis/conversion.h"
#include "core/measure/search.h"
#include "core/shape/band.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

Bound largestExcess(const Curve& a, const Curve& b, Gauge gauge) {
    return maximise(Operand(a), Operand(b), {gauge});
}

/// The curve cut into sixteenths with digits to spare. Rounding bounds grow with the control points, and those of a
/// high degree can lie far from the curve, where those of its pieces do not.
Operand inPieces(const Curve& curve) {
    constexpr int pieces = 16;
    const int n = count(curve.points) - 1;
    Spline spline{n, {}, {}, {}, curve.dimension};
    for (int k = 0; k <= pieces; ++k)
        spline.knots.insert(spline.knots.end(), n + 1, 1.0 * k / pieces);
    spline.points = mapAxes(curve.points, [&](const Column& values) {
        Column all, rest = toBernstein(curve.basis, values);
        for (int left = pieces; left >= 1; --left) {
            auto [piece, after] = bernstein::split(rest, Quad(1) / left);
            all.insert(all.end(), piece.begin(), piece.end());
            rest = std::move(after);
        }
        return all;
    });
    Operand operand(spline);
    operand.noise = epsilon * largestCoordinate(spline) + 8 * pieces * n * quadEpsilon * largestCoordinate(curve);
    return operand;
}

/// How far `a` reaches out of `b`, with more care if only rounding stands between the bound and `allowed`.
Bound leakOf(const Curve& a, const Curve& b, Gauge gauge, double allowed) {
    const Bound bound = largestExcess(a, b, gauge);
    if (bound.max <= allowed || 2 * bound.reached - bound.max > allowed)
        return bound;
    const Bound careful = maximise(inPieces(a), inPieces(b), {gauge});
    return careful.max < bound.max ? careful : bound;
}

/// What rounding can explain: a share of the band's own size, and the last digits of where it lies.
double allowedLeak(const Shape& band) {
    constexpr int lastPlaces = 64;
    const Box box = sampledBounds(band);
    return limits::relativeTolerance * length(box.size()) + lastPlaces * epsilon * length(box.middle());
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
    const double allowed = allowedLeak(inner);
    Bound leak;
    if (const auto* disk = std::get_if<DiskCurve>(&inner)) {
        leak = leakOf(liftedCurve(*disk), liftedCurve(std::get<DiskCurve>(outer)), Gauge::DiskLeak, allowed);
    } else {
        const auto &own = std::get<IntervalCurve>(inner), &other = std::get<IntervalCurve>(outer);
        const Bound above = leakOf(upperCurve(own), upperCurve(other), Gauge::LargerCoordinate, allowed);
        const Bound below = leakOf(lowerCurve(other), lowerCurve(own), Gauge::LargerCoordinate, allowed);
        leak = above.max > below.max ? above : below;
    }
    return {leak.max <= allowed, 0 - leak.max, leak.at};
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
