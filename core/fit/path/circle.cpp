// The circle with the least maximum distance: Kåsa's linear fit under Lawson's weights. For points near a circle its
// residuals are their distances, times the diameter.

#include "core/fit/path/fewest_links.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/path/chain_fit.h"
#include "core/solve/banded.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Enough to see the eight swings of a circle drawn with four cubics, besides every vertex.
constexpr int evenSamples = 64;
/// Lawson's method gets within a few hundredths of the least maximum in this many rounds.
constexpr int lawsonRounds = 12;
/// In limits. If the least-squares circle is further off, so is every other.
constexpr double hopeless = 3;

struct Circle {
    Point centre;
    double radius = 0;
};

Circle weightedCircle(std::span<const Point> points, std::span<const double> weights) {
    constexpr std::array offsets{0, 1, 2};
    std::vector<double> values;
    std::vector<Weighted> sides;
    for (const Point point : points) {
        const Point own = point - points.front();
        values.insert(values.end(), {2 * own.x, 2 * own.y, 1});
        sides.push_back({{}, dot(own, own)});
    }
    BandedLeastSquares problem(count(offsets), count(offsets), Factoring::Cholesky);
    problem.add({0, offsets, weights, values.data(), sides.data()});
    const auto solution = problem.solve();
    const Point centre{solution[0].weight, solution[1].weight};
    return {points.front() + centre, std::sqrt(std::max(0.0, solution[2].weight + dot(centre, centre)))};
}

} // namespace

std::optional<Chain> circleAlong(const ArcLengthCurve& target, double limit) {
    std::vector<Point> points(evenSamples);
    for (int k = 0; k < evenSamples; ++k)
        points[k] = target.at(target.length() * k / evenSamples);
    for (int vertex = 1; target.vertex(vertex).arcLength < target.length(); ++vertex)
        points.push_back(target.vertex(vertex).point);
    std::vector<double> weights(points.size(), 1);
    Circle circle;
    for (int round = 0; round < lawsonRounds; ++round) {
        circle = weightedCircle(points, weights);
        const auto errors =
            mapped(points, [&](Point own) { return std::abs(length(own - circle.centre) - circle.radius); });
        const double largest = std::ranges::max(errors);
        if (!(largest < hopeless * limit))
            return std::nullopt;
        if (largest < limit / hopeless)
            break;
        for (int k = 0; k < count(points); ++k)
            weights[k] *= errors[k] / largest;
    }
    const Point outwards = unit(points.front() - circle.centre), quarter = points[evenSamples / 4] - circle.centre;
    const Point direction = std::copysign(1, cross(outwards, quarter).z) * leftOf(outwards);
    const ChainNode start{circle.centre + circle.radius * outwards, direction};
    const ChainNode opposite{circle.centre - circle.radius * outwards, -1 * direction, target.length() / 2};
    Chain chain =
        chainThrough(std::array{start, opposite, ChainNode{start.point, direction, target.length()}}, SegmentKind::Arc);
    return ChainFitter(target, limit).fit(chain, 0) ? std::optional(std::move(chain)) : std::nullopt;
}

} // namespace ballpoint
