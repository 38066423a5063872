#include "core/path/plane.h"

#include "core/base/direction.h"
#include "core/shape/plane_point.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// The step from the first point to the one that is furthest from it by this measure.
template <class Distance>
Point furthestBy(const std::vector<Point>& points, Distance distance) {
    const Point origin = points.front();
    return *std::ranges::max_element(points, {}, [&](Point point) { return distance(point - origin); }) - origin;
}

/// The direction to the furthest point, and the step to the point that is furthest from that line.
std::pair<Point, Point> spreadOf(const std::vector<Point>& points) {
    const Point along = unit(furthestBy(points, [](Point step) { return length(step); }));
    return {along, furthestBy(points, [&](Point step) { return length(cross(along, step)); })};
}

} // namespace

double widthOf(std::span<const PlanePoint> points) {
    const PlanePoint origin = points.front();
    const auto square = [&](PlanePoint point) { return inner(point - origin, point - origin); };
    const PlanePoint along = normalised(std::ranges::max(points, {}, square) - origin);
    double width = 0;
    for (const PlanePoint point : points)
        width = std::max(width, std::abs(wedge(along, point - origin)));
    return width;
}

Plane planeThrough(const std::vector<Point>& points) {
    const Point origin = points.front();
    if (std::ranges::all_of(points, [&](Point point) { return point.z == origin.z; }))
        return {Affine::moving({0, 0, origin.z}), Affine::moving({0, 0, -origin.z})};
    const auto [x, aside] = spreadOf(points);
    // Of the planes through a straight line, any will do.
    constexpr double leastSine = 1e-13;
    const bool isStraight = length(cross(x, aside)) <= leastSine * length(aside);
    const Point axis = std::abs(x.x) < std::abs(x.y) ? Point{1, 0, 0} : Point{0, 1, 0};
    const Point y = unit(cross(cross(x, isStraight ? axis : aside), x)), z = cross(x, y);
    const Affine back{{{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}}, {}};
    const double thickness = std::abs(dot(z, furthestBy(points, [&](Point step) { return std::abs(dot(z, step)); })));
    return {{{x, y, z}, origin}, back * Affine::moving(-1 * origin), thickness};
}

} // namespace ballpoint
