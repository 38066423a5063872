#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bernstein.h"
#include "core/basis/bspline.h"
#include "core/basis/conversion.h"
#include "core/measure/search.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/fields.h"
#include "core/shape/magnitude.h"
#include "core/shape/unchecked.h"
#include "core/shape/validate.h"

#include <algorithm>
#include <ranges>

namespace ballpoint {
namespace {

/// What is maximised of the difference between a curve of the inner band and one of the outer.
struct Comparison {
    Gauge gauge;
    /// The outer band's minus the inner one's, and not the other way round.
    bool isOuterFirst = false;
};

/// Its place is a parameter of the inner band.
Bound largestExcess(const Operand& inner, Operand outer, Comparison comparison) {
    outer.alignWith(inner);
    return comparison.isOuterFirst ? maximise(outer, inner, {comparison.gauge})
                                   : maximise(inner, outer, {comparison.gauge});
}

/// The curve cut into sixteenths with digits to spare. Rounding bounds grow with the control points, and those of a
/// high degree can lie far from the curve, where those of its pieces do not.
Operand inPieces(const Shape& shape) {
    constexpr int pieces = 16;
    if (kindOf(shape) != Kind::Curve)
        return Operand(shape);
    const auto& curve = std::get<Curve>(shape);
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
    operand.noise = epsilon * unchecked::largestCoordinate(spline) +
                    8 * pieces * n * quadEpsilon * unchecked::largestCoordinate(curve);
    return operand;
}

/// How far the inner curve reaches out, with more care if only rounding stands between the bound and `allowed`.
Bound leakOf(const Shape& inner, const Shape& outer, Comparison comparison, double allowed) {
    const Bound bound = largestExcess(Operand(inner), Operand(outer), comparison);
    if (bound.max <= allowed || 2 * bound.reached - bound.max > allowed)
        return bound;
    const Bound careful = largestExcess(inPieces(inner), inPieces(outer), comparison);
    return careful.max < bound.max ? careful : bound;
}

/// What rounding can explain: a share of the band's own size, and the last digits of where it lies.
double allowedLeak(const Shape& band) {
    constexpr int lastPlaces = 64;
    const Box box = sampledBounds(band);
    return limits::relativeTolerance * length(box.size()) + lastPlaces * epsilon * length(box.middle());
}

/// The radius as both coordinates of a curve, or the half-widths along x and y.
Operand reachOf(const Shape& band) {
    return matchBand(
        band,
        [&](const DiskCurve& own) {
            return Operand(curveLike(band, mapped(own.radii, [](double radius) { return Point{radius, radius}; })));
        },
        [&](const IntervalCurve& own) {
            Operand reach(curveLike(band, mapped(own.boxes, [](const Box& box) { return 0.5 * box.size(); })));
            reach.noise += epsilon * unchecked::largestCoordinate(reach.net); // of the subtraction
            return reach;
        });
}

/// The thickness between two functions, given by their control values.
Thickness thicknessBetween(const Shape& band, const std::vector<double>& low, const std::vector<double>& high) {
    const int degree = degreeOf(band).u;
    const auto* knots = curveKnotsOf(band);
    const auto means = knots ? bspline::means(*knots, degree) : basisIntegrals(*basisOf(band), degree);
    Thickness thickness;
    for (int i = 0; i < count(low); ++i)
        thickness.mean += means[i] * (high[i] - low[i]);
    const auto curveOf = [&](const std::vector<double>& values) {
        return Operand(curveLike(band, mapped(values, [](double x) { return Point{x, x}; })));
    };
    if (low != high)
        thickness.largest = maximise(curveOf(high), curveOf(low), {Gauge::LargerCoordinate}).max;
    return thickness;
}

void requireLikeBands(const Shape& inner, const Shape& outer) {
    within("the inner band", [&] { requireComputable(inner); });
    within("the outer band", [&] { requireComputable(outer); });
    if (!isBand(inner) || kindOf(inner) != kindOf(outer))
        throw InvalidInput(
            "enclosure needs two disk curves or two interval curves, but here the original is of the kind " +
            inQuotes(describe(inner)) + " and the other " + inQuotes(describe(outer)));
}

} // namespace

Enclosure proveEnclosure(const Shape& inner, const Shape& outer) {
    requireLikeBands(inner, outer);
    if (inner == outer)
        return {true, 0, 0};
    const double allowed = allowedLeak(inner);
    const Bound leak = matchBand(
        inner,
        [&](const DiskCurve& own) {
            return leakOf(liftedOf(own), liftedOf(std::get<DiskCurve>(outer)), {Gauge::DiskLeak}, allowed);
        },
        [&](const IntervalCurve& own) {
            const auto& other = std::get<IntervalCurve>(outer);
            return std::ranges::max(leakOf(lowerOf(own), lowerOf(other), {Gauge::LargerCoordinate, true}, allowed),
                                    leakOf(upperOf(own), upperOf(other), {Gauge::LargerCoordinate}, allowed), {},
                                    &Bound::max);
        });
    return {leak.max <= allowed, 0 - leak.max, leak.at};
}

double proveGrowth(const Shape& inner, const Shape& outer) {
    requireLikeBands(inner, outer);
    if (inner == outer)
        return 0;
    return std::max(largestExcess(reachOf(inner), reachOf(outer), {Gauge::LargerCoordinate, true}).max, 0.0);
}

std::vector<Thickness> thicknessOf(const Shape& band) {
    requireComputable(band);
    const auto column = [&](Field field) {
        return mapped(std::views::iota(0, pointCount(band)), [&](int index) { return numberOf(band, index, field); });
    };
    std::vector<Thickness> widths;
    for (const Field field : fieldsOf(band))
        if (field == Field::Radius)
            widths.push_back(thicknessBetween(band, std::vector(pointCount(band), 0.0), column(field)));
        else if (field == Field::XHigh || field == Field::YHigh)
            widths.push_back(
                thicknessBetween(band, column(field == Field::XHigh ? Field::XLow : Field::YLow), column(field)));
    return widths;
}

double meanThickness(const Shape& band) {
    double sum = 0;
    for (const Thickness thickness : thicknessOf(band))
        sum += thickness.mean;
    return sum;
}

} // namespace ballpoint
