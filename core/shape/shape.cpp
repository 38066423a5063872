#include "core/shape/shape.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"
#include "core/shape/path_spans.h"
#include "core/shape/plane_point.h"
#include "core/shape/unchecked.h"
#include "core/shape/validate.h"

#include <algorithm>

namespace ballpoint {

namespace {

template <class Band>
int degreeOfBand(const Band& band, int points) {
    return band.knots.empty() ? points - 1 : count(band.knots) - points - 1;
}

} // namespace

std::string_view nameOf(Kind kind) {
    constexpr std::array names{"curve", "disk", "interval", "spline", "surface", "path"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view describe(const Shape& shape) {
    return match(
        shape, [](const Curve& own) -> const char* { return differ(own.weights) ? "rational curve" : "curve"; },
        [](const DiskCurve& own) -> const char* { return own.knots.empty() ? "disk curve" : "disk spline"; },
        [](const IntervalCurve& own) -> const char* {
            return own.knots.empty() ? "interval curve" : "interval spline";
        },
        [](const Spline& own) -> const char* { return differ(own.weights) ? "NURBS curve" : "spline"; },
        [](const Surface& own) -> const char* { return differ(own.weights) ? "rational surface" : "surface"; },
        [](const Path&) -> const char* { return "path"; });
}

Extent degreeOf(const Shape& shape) {
    return match(
        shape, [](const Curve& own) -> Extent { return count(own.points) - 1; },
        [](const DiskCurve& own) -> Extent { return degreeOfBand(own, count(own.centres)); },
        [](const IntervalCurve& own) -> Extent { return degreeOfBand(own, count(own.boxes)); },
        [](const Path& own) -> Extent { return highestDegree(own); },
        [](const auto& own) -> Extent { return own.degree; });
}

int pointCount(const Shape& shape) {
    return match(
        shape, [](const DiskCurve& own) { return count(own.centres); },
        [](const IntervalCurve& own) { return count(own.boxes); }, [](const auto& own) { return count(own.points); });
}

Dimension dimensionOf(const Shape& shape) {
    return match(
        shape, [](const DiskCurve&) { return Dimension::Plane; }, [](const IntervalCurve&) { return Dimension::Plane; },
        [](const Surface&) { return Dimension::Space; }, [](const Path& own) { return dimensionOf(own.plane); },
        [](const auto& own) { return own.dimension; });
}

bool isBand(const Shape& shape) {
    return kindOf(shape) == Kind::Disk || kindOf(shape) == Kind::Interval;
}

bool isCurve(const Shape& shape) {
    return !isBand(shape) && kindOf(shape) != Kind::Surface;
}

bool isRational(const Shape& shape) {
    return match(
        shape, [](const DiskCurve&) { return false; }, [](const IntervalCurve&) { return false; },
        [](const Path& own) { return !own.arcWeights.empty(); }, [](const auto& own) { return differ(own.weights); });
}

std::vector<Point> controlPoints(const Shape& shape) {
    return match(
        shape, [](const DiskCurve& own) { return own.centres; },
        [](const IntervalCurve& own) { return mapped(own.boxes, [](const Box& box) { return box.middle(); }); },
        [](const Path& own) { return mapped(own.points, [&](PlanePoint point) { return own.plane.at(point); }); },
        [](const auto& own) { return own.points; });
}

Interval parameterRange(const Shape& shape, int direction) {
    requireDirection(direction);
    if (const auto* path = std::get_if<Path>(&shape))
        return {0, 1.0 * spanCount(*path)};
    const auto* knots = storedKnotsOf(shape, std::min(direction, directionsOf(shape) - 1));
    if (!knots && kindOf(shape) == Kind::Spline)
        requireComputable(shape);
    if (!knots)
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

Box unchecked::bounds(const Path& path) {
    if (isLevel(path)) {
        const auto [low, high] = PlaneBox::around(path.points);
        return {path.plane.at(low), path.plane.at(high)};
    }
    return boundsOf(mapped(path.points, [&](PlanePoint point) { return path.plane.at(point); }));
}

Box unchecked::bounds(const Shape& shape) {
    return match(
        shape,
        [](const DiskCurve& own) {
            Box all = boundsOf(own.centres);
            for (int i = 0; i < count(own.radii); ++i) {
                const Point reach{own.radii[i], own.radii[i]};
                all = including(including(all, own.centres[i] - reach), own.centres[i] + reach);
            }
            return all;
        },
        [](const IntervalCurve& own) {
            Box all = own.boxes.front();
            for (const Box& box : own.boxes)
                all = joined(all, box);
            return all;
        },
        [](const Path& own) { return unchecked::bounds(own); }, [](const auto& own) { return boundsOf(own.points); });
}

double largestCoordinate(const Shape& shape) {
    requireComputable(shape);
    return unchecked::largestCoordinate(shape);
}

double unchecked::largestCoordinate(const Shape& shape) {
    return unchecked::largestCoordinate(unchecked::bounds(shape));
}

double unchecked::largestCoordinate(const Box& box) {
    return std::max({-box.low.x, -box.low.y, -box.low.z, box.high.x, box.high.y, box.high.z});
}

} // namespace ballpoint
