#include "core/check/mobility.h"

#include "core/base/support.h"
#include "core/shape/access.h"
#include "core/shape/fields.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A handle that shrank to nothing, or beyond, would lose the direction.
constexpr double leastHandleShare = 0.01;

/// A point that slides keeps all but its place.
void restore(Shape& edited, const Shape& result, int index, Mobility mobility) {
    for (const Field field : fieldsOf(edited))
        if (mobility == Mobility::Fixed || field > Field::Z)
            numberOf(edited, index, field) = numberOf(result, index, field);
}

/// The curvature at an end is the third point's distance from the tangent, over the square of the handle's length.
void slide(std::vector<Point>& edited, const std::vector<Point>& points, int side, End end) {
    const auto index = [&](int k) { return side == 0 ? k : count(points) - 1 - k; };
    const Point from = points[index(0)], handle = points[index(1)] - from;
    const auto shareOf = [&](Point point) {
        return handle == Point{} ? 0 : dot(point - from, handle) / dot(handle, handle);
    };
    const double stretch = std::max(leastHandleShare, shareOf(edited[index(1)]));
    if (edited[index(1)] != points[index(1)])
        edited[index(1)] = from + stretch * handle;
    if (end.order < 2 || (edited[index(1)] == points[index(1)] && edited[index(2)] == points[index(2)]))
        return;
    const Point across = points[index(2)] - from - shareOf(points[index(2)]) * handle;
    edited[index(2)] = from + shareOf(edited[index(2)]) * handle + stretch * stretch * across;
}

} // namespace

std::vector<Mobility> mobilityOf(const Shape& result, Ends ends) {
    const int n = pointCount(result);
    std::vector mobility(n, Mobility::Free);
    if (const auto* surface = std::get_if<Surface>(&result)) {
        for (const int corner : {0, surface->size.v - 1, n - surface->size.v, n - 1})
            mobility[corner] = ends == Ends(End::free()) ? Mobility::Free : Mobility::Fixed;
        return mobility;
    }
    for (int side = 0; side < 2; ++side) {
        for (int k = 0; k < std::min(n, ends[side].points()); ++k) {
            Mobility& own = mobility[side == 0 ? k : n - 1 - k];
            // A point that must lie on both tangents lies where they meet.
            own = k > 0 && ends[side].isGeometric() && own == Mobility::Free ? Mobility::Slides : Mobility::Fixed;
        }
    }
    return mobility;
}

Shape heldToEnds(const Shape& result, Shape edited, Ends ends) {
    const auto mobility = mobilityOf(result, ends);
    for (int index = 0; index < count(mobility); ++index)
        if (mobility[index] != Mobility::Free)
            restore(edited, result, index, mobility[index]);
    for (int side = 0; side < 2; ++side)
        if (ends[side].isGeometric() && pointsOf(edited) && ends[side].points() <= count(mobility))
            slide(*pointsOf(edited), *pointsOf(result), side, ends[side]);
    return edited;
}

} // namespace ballpoint
