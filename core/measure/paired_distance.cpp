// The proof for Measure::Shape. Two parts that are paired off, each mapped to [0, 1], have a difference in Bernstein
// form like any other. Splitting a pair at two points that are close keeps the pairing increasing and tightens the
// bound, so the reparametrisation is piecewise linear and as fine as the proof needs.

#include "core/base/support.h"
#include "core/measure/partner.h"
#include "core/measure/path_level.h"
#include "core/measure/plane_distance.h"
#include "core/shape/geometry.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ballpoint {
namespace {

struct Side {
    const Operand& operand;
    const Evaluator& curve;
};

class PairedSearch {
public:
    PairedSearch(Side a, Side b, double floor, std::stop_token stop)
        : a_(a), b_(b), subtractor_(a.operand, b.operand), floor_(floor), stop_(std::move(stop)) {}

    void run(const Pairing& pairing) {
        for (const Match match : pairing)
            sample(match);
        for (int i = 1; i < count(pairing); ++i) {
            throwIfStopped(stop_);
            if (pairing[i].candidate < pairing[i - 1].candidate)
                continue; // across the candidate's seam
            const double before = bound.max;
            coverEitherWay(pairing[i - 1], pairing[i]);
            const Interval step{pairing[i - 1].candidate, pairing[i].candidate};
            if (floor_ > 0 && bound.max > floor_)
                excesses.push_back({{step}, step.middle(), bound.max});
            bound.max = std::max(bound.max, before);
        }
    }

    Bound bound;
    std::vector<Excess> excesses;
    /// Whether each excess is wanted, or only the largest distance.
    bool findsEachExcess = false;

    /// For a path within this tolerance: see provePath().
    std::optional<double> pathTolerance;

    /// The bound at which a part is not worth splitting, if this distance has been found.
    [[nodiscard]] double levelFor(double reached) const {
        return pathTolerance ? pathSplitLevel(reached, *pathTolerance) : reached * (1 + curveTightness);
    }

private:
    double sample(Match match) {
        const double distance = length(a_.curve.at(match.original) - b_.curve.at(match.candidate));
        if (distance >= bound.reached)
            bound = {bound.max, distance, match.original};
        return distance;
    }

    static std::optional<double> breakInside(const Evaluator& curve, Interval range) {
        const auto& breaks = curve.breaks();
        const auto first = std::ranges::upper_bound(breaks, range.low),
                   last = std::ranges::lower_bound(breaks, range.high);
        return first < last ? std::optional(*(first + (last - first) / 2)) : std::nullopt;
    }

    [[nodiscard]] double partner(Side own, Interval ownRange, double t, Side other, Interval otherRange) const {
        const double inStep = otherRange.at((t - ownRange.low) / ownRange.width());
        return keepsInStep_ ? inStep : nearestParameter(other.curve, own.curve.at(t), inStep, otherRange);
    }

    /// Sets the bound to that of one step of the pairing. In a hairpin the nearest point can lie on the wrong side,
    /// so a step that misses the tolerance is also tried with both parameters running evenly.
    void coverEitherWay(Match from, Match to) {
        bound.max = 0;
        const Bound untouched = bound;
        cover(from, to, 0);
        if (floor_ == 0 || bound.max <= floor_)
            return;
        const Bound nearest = std::exchange(bound, untouched);
        keepsInStep_ = true;
        cover(from, to, 0);
        keepsInStep_ = false;
        if (nearest.max < bound.max)
            bound = nearest;
    }

    void cover(Match from, Match to, int depth) {
        const Interval onA{from.original, to.original}, onB{from.candidate, to.candidate};
        auto cutA = breakInside(a_.curve, onA), cutB = cutA ? std::nullopt : breakInside(b_.curve, onB);
        if (!cutA && !cutB) {
            const Patch& patch = subtractor_.difference({onA}, {onB});
            const double noise = patch.unit * patch.noise,
                         hull = MaximumSearch({Gauge::Length, 0, HUGE_VAL}).include(patch, {onA});
            const double reached = findsEachExcess
                                       ? std::max(length(patch.at(0, 0)), length(patch.at(1, 0))) * patch.unit * 1.01
                                       : bound.reached;
            if (hull <= levelFor(reached) + 2 * noise || hull <= floor_ ||
                depth >= (floor_ > 0 ? deepestSplitForTolerance : deepestPairedSplit)) {
                bound.max = std::max(bound.max, hull);
                return;
            }
            ++depth;
            if (onA.width() > 0)
                cutA = onA.middle();
            else
                cutB = onB.middle();
        }
        const Match middle =
            cutA ? Match{*cutA, partner(a_, onA, *cutA, b_, onB)} : Match{partner(b_, onB, *cutB, a_, onA), *cutB};
        sample(middle);
        cover(from, middle, depth);
        cover(middle, to, depth);
    }

    Side a_, b_;
    Subtractor subtractor_;
    double floor_;
    std::stop_token stop_;
    bool keepsInStep_ = false;
};

/// Whether the pairing covers both ranges with both curves running forwards, either from end to end, or round a
/// closed candidate and once across its seam.
bool isWhole(const Pairing& pairing, Interval original, Interval candidate) {
    if (pairing.empty() || Interval{pairing.front().original, pairing.back().original} != original)
        return false;
    const auto backwards = [](Match a, Match b) { return !(a.original <= b.original && a.candidate <= b.candidate); };
    const auto seam = std::ranges::adjacent_find(pairing, backwards);
    if (seam == pairing.end())
        return Interval{pairing.front().candidate, pairing.back().candidate} == candidate;
    return seam[0].original == seam[1].original && Interval{seam[1].candidate, seam[0].candidate} == candidate &&
           pairing.front().candidate == pairing.back().candidate &&
           std::adjacent_find(seam + 1, pairing.end(), backwards) == pairing.end();
}

/// Negating the knots turns a spline round with no rounding.
void turnRound(Surface& net) {
    std::ranges::reverse(net.points);
    std::ranges::reverse(net.weights);
    std::ranges::reverse(net.knots[0]);
    for (double& knot : net.knots[0])
        knot = -knot;
}

/// Under a whole pairing.
Bound boundOfPath(const Shape& original, const Shape& candidate, const Pairing& pairing, double tolerance,
                  const std::stop_token& stop) {
    const auto* path = std::get_if<Path>(&candidate);
    if (const auto bound = path ? provePlanePath(original, *path, pairing, tolerance, stop) : std::nullopt)
        return *bound;
    const Evaluator curveA(original), curveB(candidate);
    const Operand a(original), b(candidate);
    PairedSearch search({a, curveA}, {b, curveB}, 0, stop);
    search.pathTolerance = tolerance;
    search.run(pairing);
    return search.bound;
}

} // namespace

double nearestParameter(const Evaluator& curve, Point point, double guess, Interval range) {
    const Point target = point - curve.origin();
    double t = std::clamp(guess, range.low, range.high), best = t, least = HUGE_VAL;
    for (int iteration = 0; iteration < 8; ++iteration) {
        const auto [here, velocity] = curve.localWithVelocity(curve.pieceAt(t), t);
        const double distance = length(target - here), speed = length(velocity);
        if (distance >= least) { // overshot
            t = std::midpoint(t, best);
            continue;
        }
        best = t;
        least = distance;
        const double along = speed > 0 ? dot(target - here, velocity / speed) : 0;
        if (std::abs(along) <= 1e-3 * distance)
            break;
        t = std::clamp(t + along / speed, range.low, range.high);
        if (t == best)
            break;
    }
    return best;
}

double partnerOf(const Evaluator& original, const Evaluator& candidate, const Pairing& pairing, double t) {
    if (pairing.empty())
        return candidate.range().at((t - original.range().low) / original.range().width());
    const auto after = std::upper_bound(pairing.begin() + 1, pairing.end() - 1, t,
                                        [](double x, Match match) { return x < match.original; });
    const Match from = after[-1], to = *after;
    const double share = to.original > from.original ? (t - from.original) / (to.original - from.original) : 0;
    return nearestParameter(candidate, original.at(t), std::lerp(from.candidate, to.candidate, share),
                            {std::min(from.candidate, to.candidate), std::max(from.candidate, to.candidate)});
}

std::vector<Excess> findExcesses(const Operand& original, const Evaluator& originalCurve, const Spline& candidate,
                                 const Pairing& pairing, double tolerance, const std::stop_token& stop) {
    const Operand operand(candidate);
    const Evaluator curve(candidate);
    PairedSearch search({original, originalCurve}, {operand, curve}, tolerance, stop);
    search.findsEachExcess = true;
    search.run(pairing);
    return search.excesses;
}

Bound provePath(const Shape& original, const Shape& candidate, const Pairing& pairing, double tolerance,
                const std::stop_token& stop) {
    const Path *lines = levelPolylineIn(original), *fewer = levelPolylineIn(candidate);
    if (lines && fewer && lines->plane == fewer->plane &&
        isWhole(pairing, {0, 1.0 * count(lines->segments)}, {0, 1.0 * count(fewer->segments)}))
        if (const auto bound = provePolyline(IndexedPath(*lines), IndexedPath(*fewer), pairing);
            bound && bound->max <= tolerance)
            return *bound;
    if (!isWhole(pairing, parameterRange(original), parameterRange(candidate)))
        return maxPairedDistance(original, candidate, pairing, {tolerance, stop});
    Bound bound = boundOfPath(original, candidate, pairing, tolerance, stop);
    // The level itself, which does not hang on where the splits happened to fall.
    bound.max = std::max(bound.max, pathLevel(bound.reached, tolerance));
    if (bound.max <= tolerance)
        return bound;
    return std::ranges::min(bound, maxPairedDistance(original, candidate, pairing, {tolerance, stop}), {}, &Bound::max);
}

Bound maxPairedDistance(const Shape& original, const Shape& candidate, const Pairing& pairing,
                        const ProofOptions& options) {
    requireComparable(original, candidate);
    validate(options);
    const Evaluator curveA(original);
    const Operand a(original);
    Operand b(candidate);
    Pairing forwards = pairing;
    if (!isWhole(pairing, a.range(0), b.range(0))) {
        turnRound(b.net);
        for (Match& match : forwards)
            match.candidate = -match.candidate;
    }
    if (!isWhole(forwards, a.range(0), b.range(0)))
        throw InvalidInput("a pairing must run from end to end of both curves without turning back");
    if (original == candidate)
        return {0, 0, a.range(0).low};
    const Evaluator curveB(Spline{b.net.degree.u, b.net.knots[0], b.net.points, b.net.weights});
    const auto prove = [&](double floor) {
        PairedSearch search({a, curveA}, {b, curveB}, floor, options.stop);
        search.run(forwards);
        return search.bound;
    };
    const Bound bound = prove(0);
    if (!options.tolerance || bound.max <= *options.tolerance)
        return bound;
    return std::ranges::min(bound, prove(*options.tolerance), {}, &Bound::max);
}

} // namespace ballpoint
