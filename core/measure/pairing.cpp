// Finds a pairing of two curves: dynamic time warping of samples at even arc length, then projection.

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/shape/grid.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace ballpoint {
namespace {

/// How many samples the two walks may drift apart. It keeps the search linear on long curves.
constexpr int drift = 96;

struct Walk {
    std::vector<double> parameters;
    std::vector<Point> points;
};

Walk evenWalk(const Path& path, int steps) {
    const int perPiece = 4 * steps / path.pieceCount() + 1;
    std::vector<double> fine{path.range().low}, travelled{0};
    Point last = path.at(fine[0]);
    for (int piece = 0; piece < path.pieceCount(); ++piece) {
        for (int k = 1; k <= perPiece; ++k) {
            fine.push_back(path.range(piece).at(static_cast<double>(k) / perPiece));
            const Point point = path.at(fine.back());
            travelled.push_back(travelled.back() + length(point - std::exchange(last, point)));
        }
    }
    Walk walk{evenParameters(path.range(), steps), {}};
    for (int i = 1, k = 1; i < steps && travelled.back() > 0; ++i) {
        const double wanted = travelled.back() * i / steps;
        while (travelled[k] < wanted)
            ++k;
        walk.parameters[i] =
            std::lerp(fine[k - 1], fine[k], (wanted - travelled[k - 1]) / (travelled[k] - travelled[k - 1]));
    }
    walk.points = mapped(walk.parameters, [&](double t) { return path.at(t); });
    return walk;
}

struct Warp {
    /// For each sample of the first walk, its nearest partner on the way through the second.
    std::vector<int> partners;
    double cost;
};

/// The increasing way through both walks with the least sum of fourth powers of distances, which stands in for
/// the largest distance but leaves no stretch undecided.
Warp warp(const Walk& a, const Walk& b, double unit) {
    enum class From : std::uint8_t { Both, First, Second };
    const int n = count(a.points), band = 2 * drift + 1;
    const auto distance = [&](int i, int j) { return length(a.points[i] - b.points[j]) / unit; };
    std::vector<From> from(static_cast<std::size_t>(n) * band);
    std::vector<double> previous(band + 1, HUGE_VAL), current(band + 1);
    previous[drift] = 0;
    for (int i = 0; i < n; ++i) {
        std::ranges::fill(current, HUGE_VAL);
        for (int j = std::max(0, i - drift); j <= std::min(n - 1, i + drift); ++j) {
            const int k = j - i + drift;
            const std::array ways{previous[k], previous[k + 1], k > 0 ? current[k - 1] : HUGE_VAL};
            const auto* best = std::ranges::min_element(ways);
            const double d = distance(i, j);
            current[k] = *best + d * d * d * d;
            from[static_cast<std::size_t>(i) * band + k] = static_cast<From>(best - ways.begin());
        }
        std::swap(previous, current);
    }
    Warp result{std::vector(n, -1), previous[drift]};
    for (int i = n - 1, j = n - 1; i >= 0 && j >= 0;) {
        if (result.partners[i] < 0 || distance(i, j) < distance(i, result.partners[i]))
            result.partners[i] = j;
        const From way = from[static_cast<std::size_t>(i) * band + j - i + drift];
        i -= way != From::Second;
        j -= way != From::First;
    }
    return result;
}

double largestGap(const Path& a, const Path& b, const Pairing& pairing) {
    double largest = 0;
    for (const Match match : pairing)
        largest = std::max(largest, length(a.at(match.original) - b.at(match.candidate)));
    return largest;
}

/// Slides each match to the nearest point close by, without letting it pass the one before.
void project(const Path& a, const Path& b, Pairing& pairing) {
    const Pairing rough = pairing;
    const int last = count(pairing) - 1;
    for (int i = 1; i < last; ++i) {
        const auto [low, high] = std::minmax({pairing[i - 1].candidate, rough[std::min(i + 3, last)].candidate});
        pairing[i].candidate = nearestParameter(b, a.at(pairing[i].original), rough[i].candidate, {low, high});
    }
}

struct Matched {
    /// For each sample of the first walk, the index of its partner in the second.
    std::vector<int> partners;
    bool turned;
};

/// The better of the two ways along `b`.
Matched matchEitherWay(const Walk& a, const Walk& b, double unit, const std::stop_token& stop) {
    Warp along = warp(a, b, unit);
    throwIfStopped(stop);
    Warp against = warp(a, {{}, {b.points.rbegin(), b.points.rend()}}, unit);
    const bool turned = against.cost < along.cost;
    std::vector<int> partners = std::move((turned ? against : along).partners);
    const int last = count(partners) - 1;
    partners.front() = 0;
    partners.back() = last;
    return {mapped(partners, [&](int k) { return turned ? last - k : k; }), turned};
}

bool isClosed(const Walk& walk, double unit) {
    return length(walk.points.front() - walk.points.back()) <= 1e-6 * unit;
}

/// For two loops: round `b` from its point nearest to the start of `a`. Empty if that is its own start.
Pairing pairRound(const Path& a, const Path& b, const Walk& onA, Walk onB, double unit, const std::stop_token& stop) {
    const int steps = count(onB.points) - 1;
    const auto nearest = static_cast<int>(
        std::ranges::min_element(onB.points, {}, [&](Point point) { return length(point - onA.points[0]); }) -
        onB.points.begin());
    const auto startNear = [&](int k) { return nearestParameter(b, onA.points[0], onB.parameters[k], b.range()); };
    const double start =
        std::ranges::min(startNear(nearest), startNear(nearest % steps == 0 ? steps - nearest : nearest), {},
                         [&](double t) { return length(b.at(t) - onA.points[0]); });
    if (start == b.range().low || start == b.range().high)
        return {};
    auto& round = onB.parameters;
    round.pop_back();
    round.erase(round.begin());
    const auto later = std::ranges::upper_bound(round, start);
    const auto beforeSeam = round.end() - later;
    std::rotate(round.begin(), later, round.end());
    round.insert(round.begin(), start);
    round.push_back(start);
    onB.points = mapped(round, [&](double t) { return b.at(t); });

    const auto [partners, turned] = matchEitherWay(onA, onB, unit, stop);
    Pairing first, second;
    for (int i = 0; i <= steps; ++i)
        ((partners[i] <= beforeSeam) != turned ? first : second).push_back({onA.parameters[i], round[partners[i]]});
    const Interval gap{first.back().original, second.front().original};
    const double crossing = nearestParameter(a, b.at(b.range().low), gap.middle(), gap);
    first.push_back({crossing, turned ? b.range().low : b.range().high});
    second.insert(second.begin(), {crossing, turned ? b.range().high : b.range().low});
    project(a, b, first);
    project(a, b, second);
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace

Pairing pairCurves(const Shape& original, const Shape& candidate, const std::stop_token& stop) {
    const Path a(original), b(candidate);
    const int steps = std::max({400, 8 * a.pieceCount(), 8 * b.pieceCount()});
    const double unit = std::max(
        {length(bounds(original).size()), length(bounds(candidate).size()), length(a.origin() - b.origin()), 1e-300});
    const Walk onA = evenWalk(a, steps), onB = evenWalk(b, steps);
    const auto partners = matchEitherWay(onA, onB, unit, stop).partners;
    Pairing warped, equal;
    for (int i = 0; i <= steps; ++i) {
        const double t = onA.parameters[i];
        warped.push_back({t, onB.parameters[partners[i]]});
        equal.push_back({t, partnerOf(a, b, {}, t)});
    }
    project(a, b, warped);
    project(a, b, equal);
    Pairing best = largestGap(a, b, equal) <= 1.01 * largestGap(a, b, warped) ? equal : warped;
    if (!isClosed(onA, unit) || !isClosed(onB, unit))
        return best;
    Pairing round = pairRound(a, b, onA, onB, unit, stop);
    return !round.empty() && 1.01 * largestGap(a, b, round) < largestGap(a, b, best) ? round : best;
}

} // namespace ballpoint
