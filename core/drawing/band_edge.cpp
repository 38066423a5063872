#include "core/drawing/band_edge.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/polygon_union.h"
#include "core/measure/measure.h"
#include "core/shape/envelope.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Clipper works in integers. A tolerance is this many of them.
constexpr double gridSteps = 64;

/// Where two sides all but meet, rounding to the grid can leave a hole about one step wide.
bool isSliver(const ClipperLib::Path& loop) {
    double perimeter = 0;
    for (int k = 0; k < count(loop); ++k) {
        const ClipperLib::IntPoint from = loop[k], to = loop[(k + 1) % count(loop)];
        perimeter += std::hypot(to.X - from.X, to.Y - from.Y);
    }
    const double area = ClipperLib::Area(loop);
    return area <= 0 && -area < 2 * perimeter;
}

} // namespace

double leastEdgeTolerance(const Shape& band) {
    constexpr double shareOfSize = 1e-8, forAPoint = 1e-100;
    return std::max({shareOfSize * length(sampledBounds(band).size()), leastTolerance(band), forAPoint});
}

std::vector<Polyline> edgeOf(const Shape& band, double tolerance) {
    tolerance = std::max(tolerance, leastEdgeTolerance(band));
    const auto loops = coveringLoops(band, tolerance);
    const Point origin = loops.front().front();
    const double step = tolerance / gridSteps;
    const auto onGrid = [&](Point point) {
        return ClipperLib::IntPoint(std::llround((point.x - origin.x) / step),
                                    std::llround((point.y - origin.y) / step));
    };
    ClipperLib::Paths united = unionOf(mapped(loops, [&](const Polyline& loop) { return mapped(loop, onGrid); }));
    std::erase_if(united, isSliver);
    return mapped(united, [&](const ClipperLib::Path& loop) {
        Polyline line = mapped(loop, [&](ClipperLib::IntPoint point) {
            return origin + step * Point{static_cast<double>(point.X), static_cast<double>(point.Y)};
        });
        line.push_back(line.front());
        return line;
    });
}

double usualOutlineTolerance(const Shape& band) {
    constexpr double shareOfThickness = 0.02, clearance = 100;
    constexpr Interval sharesOfSize{1e-5, 3e-4};
    const double size = length(sampledBounds(band).size());
    const double tolerance =
        std::max(std::clamp(shareOfThickness * meanThickness(band), sharesOfSize.low * size, sharesOfSize.high * size),
                 clearance * leastEdgeTolerance(band));
    return parseNumber(roundedDownText(tolerance, 1)).value_or(tolerance);
}

} // namespace ballpoint
