// The circle with the least maximum distance: Kåsa's linear fit under Lawson's weights. For points near a circle its
// residuals are their distances, times the diameter.

#include "core/fit/links/fewest_links.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/links/chain_fit.h"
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

Circle weightedCircle(std::span<const PlanePoint> points, std::span<const double> weights) {
    constexpr std::array offsets{0, 1, 2};
    std::vector<double> values;
    std::vector<Weighted> sides;
    for (const PlanePoint point : points) {
        const PlanePoint own = point - points.front();
        values.insert(values.end(), {2 * own.x, 2 * own.y, 1});
        sides.push_back({{}, inner(own, own)});
    }
    BandedLeastSquares problem(count(offsets), count(offsets), Factoring::Cholesky);
    problem.add({0, offsets, weights, values.data(), sides.data()});
    const auto solution = problem.solve();
    const PlanePoint centre{solution[0].weight, solution[1].weight};
    return {points.front() + centre, std::sqrt(std::max(0.0, solution[2].weight + inner(centre, centre)))};
}

} // namespace

std::optional<Chain> circleAlong(const ArcLengthCurve& target, double limit) {
    std::vector<PlanePoint> points(evenSamples);
    for (int k = 0; k < evenSamples; ++k)
        points[k] = target.at(target.length() * k / evenSamples);
    for (int vertex = 1; target.vertex(vertex).arcLength < target.length(); ++vertex)
        points.push_back(target.vertex(vertex).point);
    std::vector<double> weights(points.size(), 1);
    Circle circle;
    for (int round = 0; round < lawsonRounds; ++round) {
        circle = weightedCircle(points, weights);
        const auto errors = mapped(points, [&](PlanePoint own) { return circle.distanceTo(own); });
        const double largest = std::ranges::max(errors);
        if (!(largest < hopeless * limit))
            return std::nullopt;
        if (largest < limit / hopeless)
            break;
        for (int k = 0; k < count(points); ++k)
            weights[k] *= errors[k] / largest;
    }
    const PlanePoint centre = circle.centre;
    const double sense = std::copysign(1, wedge(points.front() - centre, points[evenSamples / 4] - centre));
    // The nodes go left and right, where the numbers are roundest.
    const auto nodeAt = [&](double side, double guess) {
        const PlanePoint point = centre + PlanePoint{side * circle.radius, 0}, direction{0, side * sense};
        return ChainNode{point, direction, target.footOf({point, direction}, guess).arcLength};
    };
    const double turn = sense * angleBetween(points.front() - centre, {1, 0}), lap = target.length();
    const ChainNode start = nodeAt(1, lap * (turn < 0 ? turn / fullTurn + 1 : turn / fullTurn));
    Chain chain = chainThrough(std::array{start, nodeAt(-1, start.arcLength + lap / 2),
                                          ChainNode{start.point, start.direction, start.arcLength + lap}},
                               SegmentKind::Arc);
    return ChainFitter(target, {limit}).fit(chain, 0) ? std::optional(std::move(chain)) : std::nullopt;
}

} // namespace ballpoint
