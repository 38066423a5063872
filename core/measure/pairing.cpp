// Finds a pairing of two curves. Each becomes a polyline, and their steps span a grid of cells: the free-space diagram
// of Alt and Godau, "Computing the Fréchet distance between two polygonal curves" (1995). A way through it crosses
// each point of one polyline on some step of the other. Dynamic programming finds the way with the least sum of fourth
// powers of those distances, which stands in for the largest but leaves no stretch undecided. Distances are to steps
// and not to their ends, so the two sides of a curve that is thinner than a step are still told apart.

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/measure/search.h"
#include "core/measure/walk.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

constexpr int leastSteps = 400, stepsPerPiece = 8;
/// How many steps the two walks may drift apart. It keeps the search linear on long curves.
constexpr double drift = 96;
/// A closed curve passes one place a few times at most, so only the nearest passes are tried as its start.
constexpr int mostStarts = 6;
/// Ends nearer than this share of the size are a seam: files often hold only seven digits.
constexpr double seamGap = 1e-6;

/// A step of each walk.
struct Steps {
    int first, second;
};

/// For each step of the first walk, the steps of the second that it may meet: those at about the same share.
std::vector<Steps> bandOf(const std::vector<double>& first, const std::vector<double>& second, double reach) {
    std::vector<Steps> band(first.size() - 1);
    for (int i = 0; i < count(band); ++i)
        band[i] = {bspline::pieceAt(second, first[i] - reach), bspline::pieceAt(second, first[i + 1] + reach)};
    return band;
}

/// The cells on the best way, from the last back to the first.
std::vector<Steps> bestWay(const Walk& a, const Walk& b, const std::vector<Steps>& band, double unit) {
    const auto cost = [&](Point point, const Walk& walk, int step) {
        const Point from = walk.points[step], along = (walk.points[step + 1] - from) / unit, to = (point - from) / unit;
        const Point gap = to - shareAlong(to, {}, along) * along;
        return dot(gap, gap) * dot(gap, gap);
    };
    std::vector<std::vector<bool>> camePastA(band.size());
    std::vector<double> sums(b.steps(), HUGE_VAL);
    for (int i = 0; i < a.steps(); ++i) {
        const auto [first, last] = band[i];
        camePastA[i].resize(last - first + 1);
        for (int j = first; j <= last; ++j) {
            const double pastA = sums[j] + cost(a.points[i], b, j);
            const double pastB = j > first ? sums[j - 1] + cost(b.points[j], a, i) : HUGE_VAL;
            camePastA[i][j - first] = i > 0 && pastA <= pastB;
            sums[j] = i + j == 0 ? 0 : std::min(pastA, pastB);
        }
    }
    std::vector<Steps> way{{a.steps() - 1, b.steps() - 1}};
    for (auto [i, j] = way.back(); i + j > 0; way.push_back({i, j}))
        --(camePastA[i][j - band[i].first] ? i : j);
    return way;
}

/// The nearest places that never go back: midway along the walk between the furthest so far and the earliest to come.
void makeIncreasing(std::vector<double>& places, const Walk& walk) {
    const auto shares = walk.lengthShares();
    const auto midwayBetween = [&](double low, double high) {
        const double share = std::midpoint(valueAt(shares, low), valueAt(shares, high));
        const int step = bspline::pieceAt(shares, share);
        const double width = shares[step + 1] - shares[step];
        return std::clamp(width > 0 ? step + (share - shares[step]) / width : step, low, high);
    };
    std::vector<double> earliestToCome = places;
    for (int k = count(places) - 2; k >= 0; --k)
        earliestToCome[k] = std::min(earliestToCome[k], earliestToCome[k + 1]);
    double furthest = 0;
    for (int k = 1; k + 1 < count(places); ++k) {
        furthest = std::max(furthest, places[k]);
        places[k] = std::max(places[k - 1],
                             furthest > earliestToCome[k] ? midwayBetween(earliestToCome[k], furthest) : furthest);
    }
}

Pairing pairingAlong(const Walk& a, const Walk& b, const std::vector<Steps>& way) {
    std::vector<double> onA{0}, onB{0};
    for (int k = count(way) - 2; k >= 0; --k) {
        const auto [i, j] = way[k];
        const bool passesA = i > way[k + 1].first;
        onA.push_back(passesA ? i : a.nearestPlace(b.points[j], i));
        onB.push_back(passesA ? b.nearestPlace(a.points[i], j) : j);
    }
    onA.push_back(a.steps());
    onB.push_back(b.steps());
    makeIncreasing(onA, a);
    makeIncreasing(onB, b);

    Pairing pairing;
    bool awaitsSeam = b.seam >= 0;
    for (int k = 0; k < count(onA); ++k) {
        const double t = a.parameterAt(onA[k]);
        if (awaitsSeam && onB[k] >= b.seam) {
            pairing.insert(pairing.end(), {{t, b.parameters[b.seam]}, {t, b.parameters[b.seam + 1]}});
            awaitsSeam = false;
        }
        if (onB[k] < b.seam || onB[k] >= b.seam + 1)
            pairing.push_back({t, b.parameterAt(onB[k])});
    }
    return pairing;
}

/// Tries ways to walk the candidate, and keeps the pairing with the smallest largest gap.
class PairingSearch {
public:
    PairingSearch(const Walk& original, double reach, double unit, std::stop_token stop)
        : original_(original), shares_(original.lengthShares()), reach_(reach), unit_(unit), stop_(std::move(stop)) {}

    /// For curves that have gone about the same share of their lengths where they meet.
    void tryByLength(const Walk& walk) { tryWithin(walk, bandOf(shares_, walk.lengthShares(), reach_)); }

    /// For a fit, whose length can differ much from a noisy original's while its parameter does not.
    void tryByParameter(const Walk& walk) {
        const auto sharesOf = [](const Walk& own) {
            const Interval range = own.curve->range();
            return mapped(own.parameters, [&](double t) { return (t - range.low) / range.width(); });
        };
        tryWithin(walk, bandOf(sharesOf(original_), sharesOf(walk), reach_));
    }

    Pairing best;

private:
    void tryWithin(const Walk& walk, const std::vector<Steps>& band) {
        throwIfStopped(stop_);
        if (std::max(length(original_.points.front() - walk.points.front()),
                     length(original_.points.back() - walk.points.back())) >= least_)
            return;
        Pairing pairing = pairingAlong(original_, walk, bestWay(original_, walk, band, unit_));
        double gap = 0;
        for (const Match match : pairing)
            gap = std::max(gap, length(original_.curve->at(match.original) - walk.curve->at(match.candidate)));
        if (gap >= least_)
            return;
        best = std::move(pairing);
        least_ = gap * (1 - curveTightness); // the plainer ways come first, and win a tie
    }

    const Walk& original_;
    std::vector<double> shares_;
    double reach_, unit_, least_ = HUGE_VAL;
    std::stop_token stop_;
};

/// The places inside a walk at which it passes nearest to `point`, the nearest first.
std::vector<double> passesOf(const Walk& walk, Point point) {
    const auto distanceAt = [&](double place) { return length(walk.curve->at(walk.parameterAt(place)) - point); };
    std::vector<double> places;
    for (int step = 0; step < walk.steps(); ++step) {
        const double share = shareAlong(point, walk.points[step], walk.points[step + 1]);
        const bool nearedBefore = step == 0 || shareAlong(point, walk.points[step - 1], walk.points[step]) == 1;
        const bool isPass = (share < 1 || step + 1 == walk.steps()) && (share > 0 || nearedBefore);
        if (const double place = isPass ? walk.nearestPlace(point, step) : 0; place > 0 && place < walk.steps())
            places.push_back(place);
    }
    std::ranges::stable_sort(places, {}, distanceAt);
    places.resize(std::min(count(places), mostStarts));
    return places;
}

} // namespace

Pairing pairCurves(const Shape& original, const Shape& candidate, const std::stop_token& stop) {
    requireComparable(original, candidate);
    const Evaluator a(original), b(candidate);
    const int steps = std::max(leastSteps, stepsPerPiece * std::max(a.pieceCount(), b.pieceCount()));
    const double unit = std::max(
        {length(bounds(original).size()), length(bounds(candidate).size()), length(a.origin() - b.origin()), 1e-300});
    const Walk onA = walkAlong(a, steps), onB = walkAlong(b, steps);
    PairingSearch search(onA, drift / steps, unit, stop);
    search.tryByLength(onB);
    search.tryByParameter(onB);
    search.tryByLength(reversed(onB));
    const auto isClosed = [&](const Walk& walk) {
        return length(walk.points.front() - walk.points.back()) <= seamGap * unit;
    };
    if (!isClosed(onA) || !isClosed(onB))
        return search.best;
    for (const double start : passesOf(onB, onA.points.front())) {
        const Walk round = startedAt(onB, start);
        search.tryByLength(round);
        search.tryByLength(reversed(round));
    }
    return search.best;
}

} // namespace ballpoint
