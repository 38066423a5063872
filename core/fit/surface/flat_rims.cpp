#include "core/fit/surface/flat_rims.h"

#include "core/base/support.h"
#include "core/fit/frame.h"
#include "core/shape/geometry.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Grows a flat from the first point towards the farthest until it holds them all. No normals are left if only space
/// does.
FlatRim flatThrough(const std::vector<Point>& points, double thickness) {
    FlatRim flat{.through = points.front(), .normals = {unitAlong(0), unitAlong(1), unitAlong(2)}};
    const auto offsetOf = [&](Point point) { return flat.offset({point, 1}); };
    const auto farthest = [&] {
        return offsetOf(std::ranges::max(points, {}, [&](Point point) { return length(offsetOf(point)); }));
    };
    const Point along = farthest();
    if (length(along) <= thickness)
        return flat;
    const auto frame = frameAlong(along, Dimension::Space);
    flat.normals = {frame[1], frame[2]};
    const Point across = farthest();
    if (length(across) <= thickness)
        return flat;
    flat.normals = {cross(frame[0], across / length(across))};
    if (length(farthest()) > thickness)
        flat.normals.clear();
    return flat;
}

} // namespace

Point FlatRim::offset(Weighted point) const {
    Point sum;
    for (const Point normal : normals)
        sum += dot(normal, point.scaled - point.weight * through) * normal;
    return sum;
}

std::vector<int> sideIndices(Extent size, int direction, int side) {
    return lineIndices(size, direction, side * (size[direction] - 1));
}

bool repeatsLine(const Surface& surface, int direction, int line, double rounding) {
    const int step = direction == 0 ? surface.size.v : 1;
    return std::ranges::all_of(lineIndices(surface.size, direction, line), [&](int k) {
        return length(surface.points[k] - surface.points[k + step]) <= rounding &&
               (surface.weights.empty() || surface.weights[k] == surface.weights[k + step]);
    });
}

std::vector<int> lineIndices(Extent size, int direction, int line) {
    std::vector<int> indices(size[1 - direction]);
    for (int k = 0; k < count(indices); ++k)
        indices[k] = direction == 0 ? line * size.v + k : k * size.v + line;
    return indices;
}

std::vector<FlatRim> flatRimsOf(const Surface& surface, Point origin, double thickness) {
    std::vector<FlatRim> rims;
    for (int direction = 0; direction < 2; ++direction) {
        const Interval range = parameterRange(surface, direction);
        const auto sideAt = [&](double at) {
            return mapped(isoCurve(surface, 1 - direction, at).points, [&](Point point) { return point - origin; });
        };
        const std::array sides{sideAt(range.low), sideAt(range.high)};
        if (std::ranges::equal(sides[0], sides[1], [=](Point a, Point b) { return length(a - b) <= thickness; }))
            continue;
        for (int side = 0; side < 2; ++side) {
            FlatRim rim = flatThrough(sides[side], thickness);
            rim.direction = direction;
            rim.side = side;
            if (!rim.normals.empty())
                rims.push_back(std::move(rim));
        }
    }
    return rims;
}

} // namespace ballpoint
