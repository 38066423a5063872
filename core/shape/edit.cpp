#include "core/shape/edit.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/geometry.h"
#include "core/shape/homogeneous.h"

#include <algorithm>

namespace ballpoint {
namespace {

void requireCurve(const Shape& shape) {
    if (kindOf(shape) == Kind::Surface)
        throw InvalidInput("a surface gains and loses whole rows of points: add or remove a knot on the strip");
}

std::vector<double>& knotsIn(Shape& shape, int direction) {
    if (auto* surface = std::get_if<Surface>(&shape))
        return surface->knots[direction];
    return std::get<Spline>(shape).knots;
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

void removePoint(Shape& shape, int index) {
    if (pointCount(shape) == 2)
        throw InvalidInput("a curve needs two control points at least");
    const auto erase = [index](auto* values) {
        if (values && !values->empty())
            values->erase(values->begin() + index);
    };
    if (auto* spline = std::get_if<Spline>(&shape)) {
        const int n = count(spline->points), p = spline->degree;
        const Interval range = parameterRange(shape);
        if (n > p + 1)
            spline->knots.erase(spline->knots.begin() + std::clamp(index + (p + 1) / 2, p + 1, n - 1));
        else
            spline->knots = bspline::clamped(range, --spline->degree);
    }
    erase(pointsOf(shape));
    erase(weightsOf(shape));
    if (auto* disk = std::get_if<DiskCurve>(&shape))
        erase(&disk->radii);
    if (auto* curve = std::get_if<IntervalCurve>(&shape))
        erase(&curve->boxes);
    if (Basis* basis = basisOf(shape))
        *basis = fittedTo(*basis, pointCount(shape) - 1);
}

} // namespace

Shape withPointsMoved(Shape shape, const std::vector<int>& indices, Point by) {
    if (dimensionOf(shape) == Dimension::Plane)
        by.z = 0;
    auto* curve = std::get_if<IntervalCurve>(&shape);
    for (const int i : indices) {
        if (curve)
            curve->boxes[i] = {curve->boxes[i].low + by, curve->boxes[i].high + by};
        else
            (*pointsOf(shape))[i] += by;
    }
    return shape;
}

Shape withPointInserted(Shape shape, int index, Point point) {
    requireCurve(shape);
    const int n = pointCount(shape), before = std::max(index - 1, 0), after = std::min(index, n - 1);
    if (basisOf(shape) && n > limits::degree)
        throw InvalidInput("the degree is at its limit of 64");
    if (dimensionOf(shape) == Dimension::Plane)
        point.z = 0;
    const auto between = [&](std::vector<double>* values) {
        if (values && !values->empty())
            values->insert(values->begin() + index, ((*values)[before] + (*values)[after]) / 2);
    };
    if (auto* spline = std::get_if<Spline>(&shape)) {
        auto& knots = spline->knots;
        const int span = bspline::spanAt(knots, spline->degree, knots[index + spline->degree / 2]);
        knots.insert(knots.begin() + span + 1, (knots[span] + knots[span + 1]) / 2);
    }
    if (auto* points = pointsOf(shape))
        points->insert(points->begin() + index, point);
    between(weightsOf(shape));
    if (auto* disk = std::get_if<DiskCurve>(&shape))
        between(&disk->radii);
    if (auto* curve = std::get_if<IntervalCurve>(&shape)) {
        const Point reach = 0.25 * (curve->boxes[before].size() + curve->boxes[after].size());
        curve->boxes.insert(curve->boxes.begin() + index, {point - reach, point + reach});
    }
    return shape;
}

Shape withPointsRemoved(Shape shape, std::vector<int> indices) {
    requireCurve(shape);
    std::ranges::sort(indices, std::greater{});
    for (const int index : indices)
        removePoint(shape, index);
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
    const auto* spline = std::get_if<Spline>(&shape);
    return spline && direction == 0 ? spline->knots : std::vector<double>{};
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
    return insertKnot(toSpline(shape), at);
}

Shape withKnotRemoved(Shape shape, int direction, int index) {
    const int degree = degreeOf(shape)[direction];
    auto& knots = knotsIn(shape, direction);
    if (index <= degree || index >= bspline::controlCount(knots, degree))
        throw InvalidInput("only a knot inside the parameter range can be removed");
    auto* surface = std::get_if<Surface>(&shape);
    Extent size = surface ? surface->size : Extent(pointCount(shape), 1);
    const HomogeneousFrame frame(*pointsOf(shape), *weightsOf(shape));
    const auto net = mapLines(frame.lifted(*pointsOf(shape), *weightsOf(shape)), size, direction,
                              [&](const auto& line) { return withoutKnot(knots, degree, index, line); });
    frame.lower(net, *pointsOf(shape), *weightsOf(shape));
    knots.erase(knots.begin() + index);
    if (surface)
        surface->size = size;
    return shape;
}

} // namespace ballpoint
