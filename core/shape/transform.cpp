#include "core/shape/transform.h"

#include "core/shape/access.h"
#include "core/shape/band_curves.h"
#include "core/shape/path_spans.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {

Affine Affine::turning(double degrees) {
    const double radians = std::fmod(degrees, 360) * std::numbers::pi / 180;
    const auto exact = [&](double value) { return std::fmod(degrees, 90) == 0 ? std::round(value) + 0.0 : value; };
    const double cosine = exact(std::cos(radians)), sine = exact(std::sin(radians));
    return {{{{cosine, sine, 0}, {-sine, cosine, 0}, {0, 0, 1}}}, {}};
}

std::optional<Affine> inverseOf(const Affine& map) {
    const auto& [x, y, z] = map.columns;
    const std::array rows{cross(y, z), cross(z, x), cross(x, y)};
    const double volume = dot(x, rows[0]);
    if (!std::isnormal(volume))
        return std::nullopt;
    Affine inverse;
    for (int axis = 0; axis < 3; ++axis)
        inverse.columns[axis] = Point{rows[0][axis], rows[1][axis], rows[2][axis]} / volume;
    inverse.shift = -1 * inverse.linear(map.shift);
    return inverse;
}

double largestStretch(const Affine& map, Dimension dimension) {
    // The root of the largest eigenvalue of the columns' Gram matrix. In space, Gershgorin's discs bound that.
    const auto& [x, y, z] = map.columns;
    if (dimension == Dimension::Plane)
        return std::sqrt((dot(x, x) + dot(y, y)) / 2 + std::hypot((dot(x, x) - dot(y, y)) / 2, dot(x, y)));
    double largest = 0;
    for (const Point own : map.columns)
        largest = std::max(largest, std::abs(dot(own, x)) + std::abs(dot(own, y)) + std::abs(dot(own, z)));
    return std::sqrt(largest);
}

double meanStretch(const Affine& map) {
    return std::sqrt(length(cross(map.columns[0], map.columns[1])));
}

bool keepsCircles(const Affine& map) {
    constexpr double rounding = 1e-6; // of numbers that were written with seven digits
    const Point x = map.columns[0], y = map.columns[1];
    return std::hypot(dot(x, x) - dot(y, y), 2 * dot(x, y)) <= rounding * (dot(x, x) + dot(y, y));
}

Path transformed(Path path, const Affine& map) {
    const PathPlane from = path.plane, to{map(from.origin), map.linear(from.x), map.linear(from.y)};
    if (to.x.z != 0 || to.y.z != 0) {
        path.plane = to;
        return path;
    }
    if (map == Affine{} && isLevel(path))
        return path;
    // In a level plane the points take the map, so that they stay the drawing's own x and y.
    for (PlanePoint& point : path.points)
        point = inPlane(map(from.at(point)));
    path.plane = {{0, 0, to.origin.z}};
    return path;
}

Shape transformed(Shape shape, const Affine& map) {
    const auto move = [&](std::vector<Point>& points) {
        for (Point& point : points)
            point = map(point);
    };
    match(
        shape, [&](Path& own) { own = transformed(std::move(own), map); }, [&](Surface& own) { move(own.points); },
        [&](IntervalCurve& own) {
            for (Box& box : own.boxes)
                box = including({map(box.low), map(box.low)}, map(box.high));
        },
        [&](DiskCurve& own) {
            move(own.centres);
            for (double& radius : own.radii)
                radius *= length(map.columns[0]);
        },
        [&](auto& own) {
            move(own.points);
            if (std::ranges::any_of(own.points, [](Point point) { return point.z != 0; }))
                own.dimension = Dimension::Space;
        });
    return shape;
}

Shape seenFromAbove(Shape shape) {
    shape = transformed(std::move(shape), Affine::scaling({1, 1, 0}));
    match(shape, [](auto& own) {
        if constexpr (requires { own.dimension; })
            own.dimension = Dimension::Plane;
    });
    return shape;
}

bool widens(const Shape& shape, const Affine& map) {
    constexpr double rounding = 1e-12;
    const Point x = map.columns[0], y = map.columns[1];
    return match(
        shape, [&](const IntervalCurve&) { return (x.y != 0 || y.x != 0) && (x.x != 0 || y.y != 0); },
        [&](const DiskCurve&) {
            return std::hypot(dot(x, x) - dot(y, y), dot(x, y)) > rounding * (dot(x, x) + dot(y, y));
        },
        [](const auto&) { return false; });
}

Box boundsOf(const Box& box, const Affine& map) {
    return boundsOf(
        std::array{map(box.low), map(box.high), map({box.low.x, box.high.y}), map({box.high.x, box.low.y})});
}

Shape enclosingImage(const Shape& shape, const Affine& map) {
    if (!widens(shape, map))
        return transformed(shape, map);
    return matchBand(
        shape,
        [&](DiskCurve disks) -> Shape {
            std::ranges::transform(disks.centres, disks.centres.begin(), map);
            for (double& radius : disks.radii)
                radius *= largestStretch(map);
            return disks;
        },
        [&](IntervalCurve curve) -> Shape {
            for (Box& box : curve.boxes)
                box = boundsOf(box, map);
            return curve;
        });
}

} // namespace ballpoint
