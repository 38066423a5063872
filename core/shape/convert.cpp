#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/basis/bernstein.h"
#include "core/basis/bspline.h"
#include "core/basis/conversion.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/geometry.h"
#include "core/shape/homogeneous.h"
#include "core/shape/path_spans.h"
#include "core/shape/unchecked.h"
#include "core/shape/validate.h"

namespace ballpoint {
namespace {

struct Target {
    Basis basis;
    Extent degree;
};

ColumnMap rewriting(Basis from, Target to) {
    return [=](const Column& values) { return rewritten(values, from, to.basis, to.degree.u); };
}

void requireBezier(Target target, std::string_view what) {
    if (target.basis.family != Family::Bezier)
        throw InvalidInput(std::string(what) + " cannot be written in the " + std::string(nameOf(target.basis.family)) +
                           " basis");
}

void requireRoom(double points) {
    limits::require(points, limits::drawingPoints, "the result would have");
}

/// A Bézier or rational Bézier curve with `map` applied to each homogeneous coordinate.
Curve mapHomogeneous(Curve curve, const ColumnMap& map) {
    const Column weights = columnOf(curve.weights), newWeights = map(weights);
    curve.points = mapAxes(curve.points, [&](Column values) {
        for (int i = 0; i < count(values); ++i)
            values[i] *= weights[i];
        values = map(values);
        for (int i = 0; i < count(values); ++i)
            values[i] /= newWeights[i];
        return values;
    });
    curve.weights = rounded(newWeights);
    return curve;
}

Shape converted(const Curve& curve, Target target) {
    const ColumnMap map = rewriting(curve.basis, target);
    if (!curve.weights.empty() && target.basis.family == Family::Bezier)
        return mapHomogeneous(curve, map);
    if (differ(curve.weights))
        requireBezier(target, "a rational curve");
    return Curve{target.basis, mapAxes(curve.points, map), {}, curve.dimension};
}

Shape converted(const DiskCurve& disk, Target target) {
    const ColumnMap map = rewriting(disk.basis, target);
    DiskCurve result{target.basis, mapAxes(disk.centres, map), rounded(map(columnOf(disk.radii)))};
    const double rounding = 8 * epsilon * std::ranges::max(disk.radii);
    for (int i = 0; i < count(result.radii); ++i) {
        if (result.radii[i] < -rounding)
            throw InvalidInput("in that basis and degree, control disk " + std::to_string(i) +
                               " would need the negative radius " + roundedText(result.radii[i], 4));
        result.radii[i] = std::max(result.radii[i], 0.0);
    }
    return result;
}

Shape converted(const IntervalCurve& curve, Target target) {
    const ColumnMap map = rewriting(curve.basis, target);
    const auto low = mapAxes(*pointsOf(lowerOf(curve)), map), high = mapAxes(*pointsOf(upperOf(curve)), map);
    const double rounding = 8 * epsilon * largestCoordinate(curve);
    IntervalCurve result{target.basis, {}};
    for (int i = 0; i < count(low); ++i) {
        if (std::max(low[i].x - high[i].x, low[i].y - high[i].y) > rounding)
            throw InvalidInput("in that basis and degree, control interval " + std::to_string(i) +
                               " would run backwards");
        result.boxes.push_back(including({low[i], low[i]}, high[i]));
    }
    return result;
}

double elevatedCount(const bspline::Knots& knots, int degree, int target) {
    return bspline::controlCount(knots, degree) +
           static_cast<double>(target - degree) * (count(bspline::breaks(knots, degree)) - 1);
}

Shape converted(const Spline& spline, Target target) {
    if (target.basis.family != Family::Bezier && count(bspline::breaks(spline.knots, spline.degree)) == 2)
        return converted(bezierPieces(spline).front(), target);
    requireBezier(target, "a spline of several pieces");
    const int degree = target.degree.u;
    if (degree == spline.degree)
        return spline;
    requireRoom(elevatedCount(spline.knots, spline.degree, degree));
    const HomogeneousFrame frame(spline.points, spline.weights);
    Spline result{degree, bspline::elevatedKnots(spline.knots, spline.degree, degree), {}, {}, spline.dimension};
    frame.lower(bspline::elevated(spline.knots, spline.degree, frame.lifted(spline.points, spline.weights), degree),
                result.points, result.weights);
    if (bspline::isClampedAtStart(spline.knots, spline.degree))
        result.points.front() = spline.points.front();
    if (bspline::isClampedAtEnd(spline.knots, spline.degree))
        result.points.back() = spline.points.back();
    return result;
}

Shape converted(const Surface& surface, Target target) {
    requireBezier(target, "a surface");
    if (target.degree == surface.degree)
        return surface;
    requireRoom(elevatedCount(knotsOf(surface, 0), surface.degree.u, target.degree.u) *
                elevatedCount(knotsOf(surface, 1), surface.degree.v, target.degree.v));
    const HomogeneousFrame frame(surface.points, surface.weights);
    auto net = frame.lifted(surface.points, surface.weights);
    Surface result{target.degree, {}, surface.size};
    for (int direction = 0; direction < 2; ++direction) {
        const auto knots = knotsOf(surface, direction);
        const int from = surface.degree[direction], to = target.degree[direction];
        net = mapLines(net, result.size, direction,
                       [&](const auto& line) { return bspline::elevated(knots, from, line, to); });
        if (!surface.knots[direction].empty())
            result.knots[direction] = bspline::elevatedKnots(knots, from, to);
    }
    frame.lower(net, result.points, result.weights);
    return result;
}

Shape convertedInKind(const Shape& shape, Target target);

Shape converted(const Path& path, Target target) {
    return target.basis == Basis{} && target.degree == highestDegree(path)
               ? path
               : convertedInKind(inControlForm(path), target);
}

Shape convertedInKind(const Shape& shape, Target target) {
    if (!isBand(shape) || !curveKnotsOf(shape))
        return std::visit([&](const auto& own) { return converted(own, target); }, shape);
    if (target.basis.family == Family::Bezier)
        return withSplinesChanged(shape, [&](const Spline& spline) { return converted(spline, target); });
    if (count(bspline::breaks(*curveKnotsOf(shape), degreeOf(shape).u)) > 2)
        requireBezier(target, "a band of several pieces");
    return convertedInKind(withSplinesChanged(shape, [](const Spline& spline) { return bezierPieces(spline).front(); }),
                           target);
}

} // namespace

Shape convert(const Shape& shape, const ConvertOptions& options) {
    validate(shape);
    const Extent own = degreeOf(shape);
    const Target target{options.basis.value_or(basisOrBezier(shape)), asSuits(shape, options.degree.value_or(own))};
    for (int direction = 0; direction < 2; ++direction) {
        validate(target.basis, target.degree[direction]);
        if (target.degree[direction] < own[direction])
            throw InvalidInput("degree " + std::to_string(target.degree[direction]) + " is below the shape's own " +
                               std::to_string(own[direction]) +
                               "; converting keeps the geometry, so reduce it instead");
    }
    Shape result = convertedInKind(shape, target);
    within("in that basis and degree", [&] { validate(result); });
    return result;
}

std::pair<Curve, Curve> subdivide(const Curve& curve, double t) {
    requireComputable(curve);
    requireFinite("t", t);
    const auto part = [&](bspline::Side side) {
        const ColumnMap map = [&](const Column& values) {
            const auto parts = bernstein::split(toBernstein(curve.basis, values), t);
            return fromBernstein(curve.basis, side == bspline::Side::Start ? parts.first : parts.second);
        };
        return curve.weights.empty() ? Curve{curve.basis, mapAxes(curve.points, map), {}, curve.dimension}
                                     : mapHomogeneous(curve, map);
    };
    return {part(bspline::Side::Start), part(bspline::Side::End)};
}

Spline toSpline(const Shape& shape) {
    requireComputable(shape);
    return unchecked::toSpline(shape);
}

Spline unchecked::toSpline(const Shape& shape) {
    return match(
        shape, [](const Spline& own) { return own; }, [](const Path& own) { return splineOf(own); },
        [](const Surface&) -> Spline { throw InvalidInput("a curve is needed here, not a surface"); },
        [&](const auto& own) {
            const int degree = degreeOf(shape).u;
            if (const auto* knots = curveKnotsOf(shape))
                return Spline{degree, *knots, controlPoints(shape)};
            Spline spline{degree, bspline::clamped({0, 1}, degree), controlPoints(shape), {}, dimensionOf(shape)};
            if (own.basis.family != Family::Bezier)
                spline.points = affineImage(*bernsteinMatrix(own.basis, degree), spline.points);
            if (const auto* weights = weightsOf(shape))
                spline.weights = *weights;
            return spline;
        });
}

} // namespace ballpoint
