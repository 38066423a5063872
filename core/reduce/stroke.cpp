#include "core/reduce/stroke.h"

#include "core/base/errors.h"
#include "core/path/outline.h"
#include "core/reduce/reduce.h"

#include <algorithm>

namespace ballpoint {

FittedStroke fitStroke(const std::vector<Point>& points, double tolerance, const std::stop_token& stop) {
    if (std::ranges::adjacent_find(points, std::not_equal_to{}) == points.end())
        throw InvalidInput("a stroke needs two points that differ");
    Outline outline(points.front());
    for (const Point point : points)
        outline.lineTo(point);
    const Reduction reduction = reduce(outline.finished(), {.tolerance = tolerance, .to = PathKinds::Cubics}, stop);
    auto path = nodePathOf(reduction.shape);
    if (!path)
        throw InvalidInput("the stroke makes no path");
    return {std::move(*path), reduction.verdict.error.max};
}

} // namespace ballpoint
