#include "core/shape/polyline.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"

#include <algorithm>

namespace ballpoint {

std::optional<Interval> sharesWithin(Point from, Point to, const Box& box) {
    Interval shares{0, 1};
    const auto narrow = [&](double start, double step, double low, double high) {
        if (step == 0)
            return start >= low && start <= high;
        const auto [enter, leave] = std::minmax({(low - start) / step, (high - start) / step});
        shares = {std::max(shares.low, enter), std::min(shares.high, leave)};
        return shares.low <= shares.high;
    };
    const Point way = to - from;
    const bool hits = std::isfinite(dot(way, way)) && narrow(from.x, way.x, box.low.x, box.high.x) &&
                      narrow(from.y, way.y, box.low.y, box.high.y);
    return hits ? std::optional(shares) : std::nullopt;
}

std::vector<Polyline> partsWhere(const Polyline& line, const Box& window, double step,
                                 const std::function<bool(Point, double)>& keeps) {
    std::vector<Polyline> parts;
    const auto append = [&](Point from, Point to) {
        constexpr double meeting = 0.005;
        if (parts.empty() || length(parts.back().back() - from) > meeting * step)
            parts.push_back({from});
        parts.back().push_back(to);
    };
    for (int i = 1; i < count(line); ++i) {
        const Point from = line[i - 1], way = line[i] - from;
        const auto shares = sharesWithin(from, line[i], window);
        if (!shares)
            continue;
        const int steps = 1 + static_cast<int>(length(way) * shares->width() / step);
        for (int k = 0, start = -1; k <= steps; ++k) {
            const double middle = shares->at((k + 0.5) / steps);
            const bool kept = k < steps && keeps(from + middle * way, i - 1 + middle);
            if (kept && start < 0) {
                start = k;
            } else if (!kept && start >= 0) {
                append(from + shares->at(1.0 * start / steps) * way, from + shares->at(1.0 * k / steps) * way);
                start = -1;
            }
        }
    }
    return parts;
}

Spline splineAlong(const Polyline& line) {
    return {1, bspline::uniform({0, count(line) - 1.0}, 1, count(line)), line};
}

Polyline convexHull(std::vector<Point> points) {
    std::ranges::sort(points, {}, [](Point p) { return std::pair(p.x, p.y); });
    Polyline hull;
    for (int pass = 0; pass < 2 && !points.empty(); ++pass) { // Andrew's monotone chain: one side, then the other
        const std::size_t base = hull.size();
        for (const Point p : points) {
            while (hull.size() >= base + 2 && cross(hull.back() - hull[hull.size() - 2], p - hull.back()).z <= 0)
                hull.pop_back();
            hull.push_back(p);
        }
        if (pass == 0)
            hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

} // namespace ballpoint
