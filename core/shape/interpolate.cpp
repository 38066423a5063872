#include "core/shape/interpolate.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"

namespace ballpoint {
namespace {

/// The velocities at the points, from the tridiagonal system that makes the second derivative continuous.
std::vector<Point> velocitiesAt(const std::vector<Point>& points, const std::vector<double>& times,
                                std::optional<Point> start, std::optional<Point> end) {
    const int n = count(points) - 1;
    const auto step = [&](int i) { return times[i + 1] - times[i]; };
    const auto slope = [&](int i) { return (points[i + 1] - points[i]) / step(i); };
    std::vector<double> above(n + 1);
    std::vector<Point> velocities(n + 1);
    above[0] = start ? 0 : 0.5;
    velocities[0] = start.value_or(1.5 * slope(0));
    for (int i = 1; i <= n; ++i) {
        const double below = i < n ? step(i) / (step(i - 1) + step(i)) : end ? 0 : 1;
        const Point right = i < n ? 3 * (below * slope(i - 1) + (1 - below) * slope(i))
                            : end ? 2 * *end
                                  : 3 * slope(n - 1);
        const double pivot = 2 - below * above[i - 1];
        above[i] = (1 - below) / pivot;
        velocities[i] = (right - below * velocities[i - 1]) / pivot;
    }
    for (int i = n - 1; i >= 0; --i)
        velocities[i] = velocities[i] - above[i] * velocities[i + 1];
    return velocities;
}

/// The velocity at the seam that makes it C2. The jump there is linear in it, so two solves find it.
Point seamVelocity(const std::vector<Point>& points, const std::vector<double>& times) {
    const int n = count(points) - 1;
    const auto jump = [&](Point velocity) {
        const auto v = velocitiesAt(points, times, velocity, velocity);
        const double first = times[1] - times[0], last = times[n] - times[n - 1];
        return (3 * (points[1] - points[0]) / first - 2 * v[0] - v[1]) / first +
               (3 * (points[n] - points[n - 1]) / last - 2 * v[n] - v[n - 1]) / last;
    };
    const Point atRest = jump({});
    return atRest / (atRest.x - jump({1, 0, 0}).x);
}

} // namespace

Spline interpolate(std::vector<Point> points, Dimension dimension, const InterpolationEnds& ends) {
    if (ends.closed && !points.empty())
        points.push_back(points.front());
    std::vector<double> times;
    int kept = 0;
    for (const Point point : points) {
        const double time = kept == 0 ? 0 : times.back() + length(point - points[kept - 1]);
        if (kept > 0 && time == times.back())
            continue;
        times.push_back(time);
        points[kept++] = point;
    }
    points.resize(kept);
    if (kept < 2)
        throw InvalidInput("a curve through points needs two that differ");

    const auto unit = [](std::optional<Point> way) {
        return way && length(*way) > 0 ? std::optional(*way / length(*way)) : std::nullopt;
    };
    auto start = unit(ends.start), end = unit(ends.end);
    if (ends.closed && !start && !end)
        start = end = seamVelocity(points, times);
    const auto velocities = velocitiesAt(points, times, start, end);

    const int n = kept - 1;
    Spline spline{
        3, bspline::clamped({0, times.back()}, 3, {times.begin() + 1, times.end() - 1}), {points[0]}, {}, dimension};
    // Each control point lies on the middle legs of the Bézier polygons on both sides. The longer one is the safer.
    const auto step = [&](int i) { return i < 0 ? 0 : times[i + 1] - times[i]; };
    for (int i = 0; i < n; ++i) {
        const int span = step(i - 1) > step(i) ? i - 1 : i;
        const Point first = points[span] + step(span) / 3 * velocities[span],
                    second = points[span + 1] - step(span) / 3 * velocities[span + 1];
        spline.points.push_back(span == i ? first - step(i - 1) / step(i) * (second - first)
                                          : second + step(i) / step(span) * (second - first));
    }
    spline.points.push_back(points[n] - (times[n] - times[n - 1]) / 3 * velocities[n]);
    spline.points.push_back(points[n]);
    return spline;
}

} // namespace ballpoint
