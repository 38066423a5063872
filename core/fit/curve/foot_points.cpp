#include "core/fit/curve/foot_points.h"

#include "core/base/direction.h"
#include "core/base/support.h"

#include <algorithm>
#include <cassert>

namespace ballpoint {
namespace {

/// Left free, foot points would skip a hairpin that the fit cannot follow, and so hide its error. So one gets more than
/// this many times as far ahead of the one before as under the starting pairing only where the original runs straight.
constexpr double longestStride = 4;
/// It does so if it strays from the chord by no more than this share of it.
constexpr double straightShare = 0.1;
/// Newton's method mostly starts near and needs one or two steps. Where the original is slow it overshoots many times.
constexpr int mostNewtonSteps = 12;
/// A miss along the original of this share of the distance adds only 0.02 % to it.
constexpr double alongShare = 0.02;

struct Foot {
    double at;
    Point point, velocity;
};

Foot footAt(const Section& section, double t) {
    const Evaluator& curve = *section.curve;
    const auto [point, velocity] = curve.localWithVelocity(std::min(curve.pieceAt(t), section.lastPiece), t);
    return {t, point, velocity};
}

Foot nearestFoot(const Section& section, Point point, const Foot& guess, double otherGuess, Interval allowed) {
    const auto within = [&](double t) { return std::clamp(t, allowed.low, allowed.high); };
    Foot best = within(guess.at) == guess.at ? guess : footAt(section, within(guess.at));
    if (best.velocity == Point{}) // at rest, no way is downhill
        best = footAt(section, within(otherGuess));
    double share = 1;
    for (int step = 0; step < mostNewtonSteps; ++step) {
        const Point miss = point - best.point;
        const double along = dot(miss, best.velocity), square = dot(best.velocity, best.velocity);
        if (along * along <= alongShare * alongShare * square * dot(miss, miss))
            break;
        const double t = std::lerp(best.at, within(best.at + along / square), share);
        if (t == best.at)
            break;
        const Foot next = footAt(section, t);
        const bool isNearer = dot(point - next.point, point - next.point) < dot(miss, miss);
        best = isNearer ? next : best;
        share = isNearer ? 1 : share / 4;
    }
    return best;
}

bool runsStraight(const Section& section, const Foot& from, const Foot& to) {
    const Point chord = to.point - from.point;
    return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
        const Point point = footAt(section, std::lerp(from.at, to.at, share)).point;
        return length(point - from.point - shareAlong(point, from.point, to.point) * chord) <=
               straightShare * length(chord);
    });
}

} // namespace

std::vector<double> footPointsBy(const Pairing& pairing, const std::vector<double>& parameters) {
    assert(count(pairing) >= 2);
    int k = 1;
    auto feet = mapped(parameters, [&](double t) {
        while (k + 1 < count(pairing) && pairing[k].candidate < t)
            ++k;
        const Match from = pairing[k - 1], to = pairing[k];
        const double width = to.candidate - from.candidate;
        return std::lerp(from.original, to.original, width > 0 ? (t - from.candidate) / width : 1);
    });
    feet.front() = pairing.front().original;
    feet.back() = pairing.back().original;
    return feet;
}

void findFootPoints(const Section& section, FitState& fit) {
    auto& feet = fit.footPoints;
    const int last = count(feet) - 1;
    const auto even = footPointsBy(section.startingPairing, fit.samples.parameters);
    const auto strideTo = [&](int s) { return longestStride * (even[s] - even[s - 1]); };
    const auto get = [&](int s) { return Foot{feet[s], fit.samples.targets[s].projected(), fit.velocities[s]}; };
    const auto put = [&](int s, const Foot& foot) {
        feet[s] = foot.at;
        fit.samples.targets[s] = {foot.point, 1};
        fit.velocities[s] = foot.velocity;
    };
    const auto skips = [&](int s) {
        return feet[s] - feet[s - 1] > strideTo(s) && !runsStraight(section, get(s - 1), get(s));
    };
    if (fit.velocities.empty()) {
        fit.velocities.resize(feet.size());
        for (int s = 0; s <= last; ++s)
            put(s, footAt(section, feet[s]));
    }
    for (int s = 1; s < last; ++s) {
        const Point point = fit.fitted(s);
        const Foot guess = get(s);
        put(s, nearestFoot(section, point, guess, even[s], {feet[s - 1], feet[last]}));
        if (skips(s))
            put(s, nearestFoot(section, point, guess, even[s], {feet[s - 1], feet[s - 1] + strideTo(s)}));
    }
    for (int s = last; s > 1 && skips(s); --s)
        put(s - 1, footAt(section, feet[s] - strideTo(s)));
}

} // namespace ballpoint
