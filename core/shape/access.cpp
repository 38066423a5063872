#include "core/shape/access.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"

#include <algorithm>
#include <utility>

namespace ballpoint {

const std::vector<double>* storedKnotsOf(const Shape& shape, int direction) {
    using Knots = const std::vector<double>*;
    const Knots knots = match(
        shape, [&](const Surface& own) -> Knots { return &own.knots[direction]; },
        [](const Curve&) -> Knots { return nullptr; }, [](const Path&) -> Knots { return nullptr; },
        [&](const auto& own) -> Knots { return direction == 0 ? &own.knots : nullptr; });
    return knots && !knots->empty() ? knots : nullptr;
}

const std::vector<double>* curveKnotsOf(const Shape& shape) {
    return storedKnotsOf(shape, 1) ? nullptr : storedKnotsOf(shape, 0);
}

const Basis* basisOf(const Shape& shape) {
    if (curveKnotsOf(shape))
        return nullptr;
    return std::visit(
        [](const auto& own) -> const Basis* {
            if constexpr (requires { own.basis; })
                return &own.basis;
            return nullptr;
        },
        shape);
}

const std::vector<double>* weightsOf(const Shape& shape) {
    return std::visit(
        [](const auto& own) -> const std::vector<double>* {
            if constexpr (requires { own.weights; })
                return &own.weights;
            return nullptr;
        },
        shape);
}

const std::vector<Point>* pointsOf(const Shape& shape) {
    return std::visit(
        [](const auto& own) -> const std::vector<Point>* {
            if constexpr (requires { own.points.front().z; })
                return &own.points;
            if constexpr (requires { own.centres; })
                return &own.centres;
            return nullptr;
        },
        shape);
}

std::vector<double>* storedKnotsOf(Shape& shape, int direction) {
    return const_cast<std::vector<double>*>(storedKnotsOf(std::as_const(shape), direction));
}

Basis* basisOf(Shape& shape) {
    return const_cast<Basis*>(basisOf(std::as_const(shape)));
}

std::vector<double>* weightsOf(Shape& shape) {
    return const_cast<std::vector<double>*>(weightsOf(std::as_const(shape)));
}

std::vector<Point>* pointsOf(Shape& shape) {
    return const_cast<std::vector<Point>*>(pointsOf(std::as_const(shape)));
}

Basis basisOrBezier(const Shape& shape) {
    const Basis* basis = basisOf(shape);
    return basis ? *basis : Basis{};
}

int directionsOf(const Shape& shape) {
    return kindOf(shape) == Kind::Surface ? 2 : 1;
}

Extent netSizeOf(const Shape& shape) {
    return match(
        shape, [](const Surface& own) { return own.size; }, [&](const auto&) { return Extent(pointCount(shape), 1); });
}

Extent asSuits(const Shape& shape, Extent figure) {
    return {figure.u, figure[directionsOf(shape) - 1]};
}

std::string extentText(Extent extent, const Shape& shape, std::string_view times) {
    std::string text = std::to_string(extent.u);
    for (int direction = 1; direction < directionsOf(shape); ++direction)
        (text += times) += std::to_string(extent[direction]);
    return text;
}

std::string indexText(const Shape& shape, int index) {
    const int across = netSizeOf(shape).v;
    return extentText({index / across, index % across}, shape, ",");
}

std::string placeText(const Shape& shape, const std::string& u, const std::string& v) {
    return directionsOf(shape) == 2 ? "(u, v) = (" + u + ", " + v + ')' : "t = " + u;
}

bool differ(const std::vector<double>& weights) {
    return std::ranges::adjacent_find(weights, std::not_equal_to{}) != weights.end();
}

double controlGap(Shape one, const Shape& other) {
    const auto points = controlPoints(one), others = controlPoints(other);
    if (one.index() != other.index() || points.size() != others.size())
        return HUGE_VAL;
    match(one, [&]<class Own>(Own& own) {
        if constexpr (requires { own.points; })
            own.points = std::get<Own>(other).points;
        if constexpr (requires { own.plane; })
            own.plane = std::get<Own>(other).plane;
    });
    double gap = 0;
    for (int i = 0; i < count(points); ++i)
        gap = std::max(gap, length(points[i] - others[i]));
    return one == other ? gap : HUGE_VAL;
}

std::vector<double> knotsOf(const Surface& surface, int direction) {
    const auto& knots = surface.knots[direction];
    return knots.empty() ? bspline::clamped({0, 1}, surface.degree[direction]) : knots;
}

Box including(Box box, Point point) {
    return {{std::min(box.low.x, point.x), std::min(box.low.y, point.y), std::min(box.low.z, point.z)},
            {std::max(box.high.x, point.x), std::max(box.high.y, point.y), std::max(box.high.z, point.z)}};
}

Box joined(const std::optional<Box>& one, const Box& other) {
    return including(including(one.value_or(other), other.low), other.high);
}

Box boundsOf(std::span<const Point> points) {
    Box box{points.front(), points.front()};
    for (const Point point : points)
        box = including(box, point);
    return box;
}

Counts countsOf(const Shape& shape) {
    Counts counts{degreeOf(shape), pointCount(shape)};
    match(
        shape, [&](const Curve&) { counts.segments = 1; },
        [&](const Spline& spline) { counts.segments = count(bspline::breaks(spline.knots, spline.degree)) - 1; },
        [&](const Path& path) {
            counts.segments = count(path.segments);
            counts.points -= 2 * count(path.arcWeights) -
                             static_cast<int>(std::ranges::count(path.segments, SegmentKind::Arc, &PathSegment::kind));
        },
        [](const auto&) {});
    return counts;
}

} // namespace ballpoint
