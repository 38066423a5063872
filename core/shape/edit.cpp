#include "core/shape/edit.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/fields.h"
#include "core/shape/geometry.h"
#include "core/shape/homogeneous.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ballpoint {
namespace {

void requireCurve(const Shape& shape) {
    if (kindOf(shape) == Kind::Surface)
        throw InvalidInput("a surface gains and loses whole rows of points: add or remove a knot on the strip");
}

std::vector<double>& knotsIn(Shape& shape, int direction) {
    auto* knots = storedKnotsOf(shape, direction);
    if (!knots)
        throw InvalidInput("only a knot inside the parameter range can be moved or removed");
    return *knots;
}

/// Undoes Boehm's insertion from both sides, which meet in the middle.
std::vector<Weighted> withoutKnot(const bspline::Knots& knots, int degree, int index, std::vector<Weighted> values) {
    const int first = index - degree, middle = first + (degree - 1) / 2;
    const auto share = [&](int i) { return (knots[index] - knots[i]) / (knots[i + degree + 1] - knots[i]); };
    const auto solve = [&](int i, int neighbour, double own) {
        const Weighted value = (1 / own) * (values[i] - (1 - own) * values[neighbour]);
        if (own > 0.05 && value.weight > 0)
            values[i] = value; // otherwise the old point is the safer guess
    };
    for (int i = first; i < middle; ++i)
        solve(i, i - 1, share(i));
    for (int i = index - 1; i > middle; --i)
        solve(i, i + 1, 1 - share(i));
    values.erase(values.begin() + middle);
    return values;
}

/// How many of a curve's first control points are its last ones again.
int overlapAtSeam(const Shape& shape) {
    // Files and changes of basis leave two points that are one this far apart, as a share of the largest coordinate.
    constexpr double rounding = 1e-12;
    if (kindOf(shape) == Kind::Surface)
        return 0;
    const auto points = controlPoints(shape);
    const double noise = rounding * largestCoordinate(shape);
    const auto* knots = curveKnotsOf(shape);
    const int degree = degreeOf(shape).u;
    const bool isClamped = !knots || bspline::isClampedAtStart(*knots, degree);
    int overlap = std::min(isClamped ? 1 : degree, (count(points) - 1) / 2);
    while (overlap > 0 && !std::equal(points.end() - overlap, points.end(), points.begin(),
                                      [&](Point a, Point b) { return length(a - b) <= noise; }))
        --overlap;
    return overlap;
}

std::optional<int> twinAmong(int points, int overlap, int index) {
    if (index < overlap)
        return index + points - overlap;
    return index >= points - overlap ? std::optional(index - points + overlap) : std::nullopt;
}

Shape withKnotNear(const Shape& shape, double t) {
    // A knot at an end or on a full one is none that can be added, so it goes this share into the span.
    constexpr double inset = 0.05;
    const auto& knots = *curveKnotsOf(shape);
    const int span = bspline::spanAt(knots, degreeOf(shape).u, t);
    const Interval range{knots[span], knots[span + 1]};
    Shape result = withKnotInserted(shape, 0, std::clamp(t, range.at(inset), range.at(1 - inset)));
    if (overlapAtSeam(result) == overlapAtSeam(shape))
        return result;
    // The knot has changed one copy of a periodic spline's seam. Clamped, the spline is known to be closed by its ends.
    result = withSplinesChanged(result, [](const Spline& own) { return segment(own, parameterRange(own)); });
    if (auto* points = pointsOf(result))
        points->back() = points->front();
    return result;
}

void removePoint(Shape& shape, int index) {
    if (pointCount(shape) == 2)
        throw InvalidInput("a curve needs two control points at least");
    const auto erase = [index](auto&... values) {
        ((values.empty() ? void() : void(values.erase(values.begin() + index))), ...);
    };
    if (auto* knots = storedKnotsOf(shape, 0)) {
        const int n = pointCount(shape), p = degreeOf(shape).u;
        if (n > p + 1)
            knots->erase(knots->begin() + std::clamp(index + (p + 1) / 2, p + 1, n - 1));
        else
            *knots = bspline::clamped(parameterRange(shape), p - 1);
    }
    match(
        shape, [&](DiskCurve& own) { erase(own.centres, own.radii); }, [&](IntervalCurve& own) { erase(own.boxes); },
        [&](Curve& own) { erase(own.points, own.weights); },
        [&](Spline& own) {
            erase(own.points, own.weights);
            own.degree = count(own.knots) - count(own.points) - 1;
        },
        [](auto&) { throw InvalidInput("only a curve in control form can lose a control point"); });
    if (Basis* basis = basisOf(shape))
        *basis = fittedTo(*basis, pointCount(shape) - 1);
}

} // namespace

std::optional<int> twinAtSeam(const Shape& shape, int index) {
    return twinAmong(pointCount(shape), overlapAtSeam(shape), index);
}

Shape withPointsMoved(Shape shape, const std::vector<int>& indices, Point by) {
    const int overlap = overlapAtSeam(shape);
    std::set<int> moving(indices.begin(), indices.end());
    for (const int i : indices)
        moving.insert(twinAmong(pointCount(shape), overlap, i).value_or(i));
    for (const Field field : fieldsOf(shape))
        if (const auto axis = axisOf(field))
            for (const int i : moving)
                numberOf(shape, i, field) += by[*axis];
    return shape;
}

AddedPoint withPointAdded(const Shape& shape, double t) {
    requireCurve(shape);
    const bool hasKnots = curveKnotsOf(shape) != nullptr;
    if (!hasKnots && degreeOf(shape).u == limits::degree)
        throw InvalidInput("the degree is at its limit of 64");
    AddedPoint added{hasKnots ? withKnotNear(shape, t) : convert(shape, {.degree = degreeOf(shape).u + 1})};
    const auto gap = [&](int index) { return std::abs(parameterOfPoint(added.shape, index) - t); };
    for (int index = 1; index < pointCount(added.shape); ++index)
        if (gap(index) < gap(added.index))
            added.index = index;
    return added;
}

double parameterOfPoint(const Shape& shape, int index) {
    const auto* knots = curveKnotsOf(shape);
    const int degree = degreeOf(shape).u;
    if (!knots)
        return 1.0 * index / degree;
    const auto first = knots->begin() + index + 1;
    return std::accumulate(first, first + degree, 0.0) / degree;
}

Shape withPointsRemoved(Shape shape, std::vector<int> indices) {
    requireCurve(shape);
    std::ranges::sort(indices, std::greater{});
    const int overlap = overlapAtSeam(shape);
    for (const int index : indices)
        removePoint(shape, index);
    if (auto* points = pointsOf(shape); points && count(*points) > 2 * overlap) // a closed curve stays closed
        std::copy_n(points->begin(), overlap, points->end() - overlap);
    return shape;
}

Shape withBasis(Shape shape, Basis basis) {
    if (!basisOf(shape) || (isRational(shape) && basis.family != Family::Bezier))
        throw InvalidInput("only the Bézier basis takes weights or knots");
    *basisOf(shape) = basis;
    if (auto* weights = weightsOf(shape); weights && basis.family != Family::Bezier)
        weights->clear();
    return shape;
}

std::vector<double> knotsOf(const Shape& shape, int direction) {
    if (const auto* surface = std::get_if<Surface>(&shape))
        return knotsOf(*surface, direction);
    const auto* knots = storedKnotsOf(shape, direction);
    return knots ? *knots : std::vector<double>{};
}

Shape withKnotMoved(Shape shape, int direction, int index, double to) {
    const int degree = degreeOf(shape)[direction];
    auto& knots = knotsIn(shape, direction);
    const Interval range = bspline::range(knots, degree);
    const double from = knots[index], gap = 1e-4 * range.width();
    // Of several equal knots, the one on the side of the move goes.
    while (knots[index + (to > from ? 1 : -1)] == from && from > range.low && from < range.high)
        index += to > from ? 1 : -1;
    to = std::clamp(to, knots[index - 1], knots[index + 1]);
    if (to != from && (to == range.low || to == range.high || std::ranges::count(knots, to) >= degree))
        to = to > from ? std::max(from, to - gap) : std::min(from, to + gap);
    knots[index] = to;
    return shape;
}

Shape withKnotInserted(const Shape& shape, int direction, double at) {
    if (const auto* surface = std::get_if<Surface>(&shape))
        return insertKnot(*surface, direction, at);
    const auto insert = [&](const Spline& spline) { return insertKnot(spline, at); };
    return curveKnotsOf(shape) ? withSplinesChanged(shape, insert) : insert(toSpline(shape));
}

Shape withKnotRemoved(Shape shape, int direction, int index) {
    auto& knots = knotsIn(shape, direction);
    if (isBand(shape))
        return withSplinesChanged(shape, [&](const Spline& spline) { return withKnotRemoved(spline, 0, index); });
    const int degree = degreeOf(shape)[direction];
    if (index <= degree || index >= bspline::controlCount(knots, degree))
        throw InvalidInput("only a knot inside the parameter range can be removed");
    Extent size = netSizeOf(shape);
    const HomogeneousFrame frame(*pointsOf(shape), *weightsOf(shape));
    const auto net = mapLines(frame.lifted(*pointsOf(shape), *weightsOf(shape)), size, direction,
                              [&](const auto& line) { return withoutKnot(knots, degree, index, line); });
    frame.lower(net, *pointsOf(shape), *weightsOf(shape));
    knots.erase(knots.begin() + index);
    if (auto* surface = std::get_if<Surface>(&shape))
        surface->size = size;
    return shape;
}

} // namespace ballpoint
