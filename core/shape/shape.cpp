#include "core/shape/shape.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/unchecked.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {

std::string_view nameOf(Kind kind) {
    constexpr std::array names{"curve", "disk", "interval", "spline", "surface"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view describe(const Shape& shape) {
    constexpr std::array plain{"curve", "disk curve", "interval curve", "spline", "surface"};
    constexpr std::array rational{"rational curve", "", "", "NURBS curve", "rational surface"};
    if (isBand(shape) && curveKnotsOf(shape))
        return kindOf(shape) == Kind::Disk ? "disk spline" : "interval spline";
    return (isRational(shape) ? rational : plain).at(shape.index());
}

Extent degreeOf(const Shape& shape) {
    if (const auto* surface = std::get_if<Surface>(&shape))
        return surface->degree;
    if (const auto* spline = std::get_if<Spline>(&shape))
        return spline->degree;
    const auto* knots = curveKnotsOf(shape);
    return knots ? count(*knots) - pointCount(shape) - 1 : pointCount(shape) - 1;
}

int pointCount(const Shape& shape) {
    const auto* points = pointsOf(shape);
    return points ? count(*points) : count(std::get<IntervalCurve>(shape).boxes);
}

Dimension dimensionOf(const Shape& shape) {
    if (const auto* curve = std::get_if<Curve>(&shape))
        return curve->dimension;
    if (const auto* spline = std::get_if<Spline>(&shape))
        return spline->dimension;
    return isBand(shape) ? Dimension::Plane : Dimension::Space;
}

bool isBand(const Shape& shape) {
    return kindOf(shape) == Kind::Disk || kindOf(shape) == Kind::Interval;
}

bool isRational(const Shape& shape) {
    const auto* weights = weightsOf(shape);
    return weights && differ(*weights);
}

std::vector<Point> controlPoints(const Shape& shape) {
    if (const auto* points = pointsOf(shape))
        return *points;
    return mapped(std::get<IntervalCurve>(shape).boxes, [](const Box& box) { return box.middle(); });
}

Interval parameterRange(const Shape& shape, int direction) {
    requireDirection(direction);
    const auto* surface = std::get_if<Surface>(&shape);
    const auto* knots = surface ? &surface->knots[direction] : curveKnotsOf(shape);
    if (!knots || (surface && knots->empty()))
        return {0, 1};
    // Loops ask for the range, so the whole shape is checked only once the two knots that it needs are amiss.
    const int degree = degreeOf(shape)[direction];
    if (degree < 1 || degree >= count(*knots) / 2 || !(bspline::range(*knots, degree).width() > 0) ||
        std::isinf(bspline::range(*knots, degree).width()))
        requireComputable(shape);
    return bspline::range(*knots, degree);
}

Box bounds(const Shape& shape) {
    requireComputable(shape);
    return unchecked::bounds(shape);
}

Box unchecked::bounds(const Shape& shape) {
    if (const auto* interval = std::get_if<IntervalCurve>(&shape)) {
        Box all = interval->boxes.front();
        for (const Box& box : interval->boxes)
            all = including(including(all, box.low), box.high);
        return all;
    }
    Box all = boundsOf(*pointsOf(shape));
    if (const auto* disk = std::get_if<DiskCurve>(&shape)) {
        for (int i = 0; i < count(disk->radii); ++i) {
            const Point reach{disk->radii[i], disk->radii[i]};
            all = including(including(all, disk->centres[i] - reach), disk->centres[i] + reach);
        }
    }
    return all;
}

double largestCoordinate(const Shape& shape) {
    requireComputable(shape);
    return unchecked::largestCoordinate(shape);
}

double unchecked::largestCoordinate(const Shape& shape) {
    const Box box = unchecked::bounds(shape);
    return std::max({-box.low.x, -box.low.y, -box.low.z, box.high.x, box.high.y, box.high.z});
}

} // namespace ballpoint
