// From each node, the longest stride that fits, with the next node on a smoothed copy of the track. That always ends,
// and shows how many links each part of the track needs.

#include "core/base/direction.h"
#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/path/link_search.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A stride need be no nearer to the longest than this factor.
constexpr double strideAccuracy = 1.2;
/// In tolerances. So short a line is within the limit of any track, from any node that smoothing gives.
constexpr double shortestStride = 0.2;

/// The span to try next: a little short of what the last error foretells, but well inside what is still open.
double nextSpan(Interval bracket, double foretold) {
    constexpr double caution = 0.98;
    constexpr Interval growth{1.1, 2}, shrinking{0.4, 0.9}, inside{0.3, 0.7};
    Interval open{bracket.at(inside.low), bracket.at(inside.high)};
    if (bracket.high == HUGE_VAL)
        open = {growth.low * bracket.low, growth.high * bracket.low};
    else if (bracket.low == 0)
        open = {shrinking.low * bracket.high, shrinking.high * bracket.high};
    return std::clamp(caution * foretold, open.low, open.high);
}

/// Refuses a tolerance that would fill the memory, as soon as enough of the track has been seen to tell.
void requireFewEnough(int links, double shareOfTrack) {
    constexpr int telling = 100'000;
    if (links > telling && links / shareOfTrack > limits::controlPoints)
        throw InvalidInput("this tolerance would take more than the limit of 10,000,000 segments; give a larger one");
}

class Greedy {
public:
    explicit Greedy(SearchState& state) : state_(state) {}

    [[nodiscard]] std::vector<LoadedLink> run(ChainNode from, const ChainNode& end) {
        constexpr int verticesAtFirst = 32;
        const int ahead = std::min(verticesAtFirst, state_.track.vertexBefore(end.station - shortestStride) + 1);
        double guess = std::max(state_.track.vertex(ahead).station, shortestStride);
        std::vector<LoadedLink> links;
        while (from.station < end.station) {
            throwIfStopped(state_.search.stop);
            Chain stride = longestStride(from, end, guess);
            guess = stride.back().to.station - from.station;
            from = stride.back().to;
            requireFewEnough(count(links), from.station / end.station);
            for (Link& link : stride)
                links.push_back(state_.loaded(std::move(link), state_.habit.yield));
        }
        return links;
    }

private:
    [[nodiscard]] Chain strideTo(const ChainNode& from, const ChainNode& end, double station) const {
        const double span = (station - from.station) / state_.habit.stride;
        const ChainNode to = station < end.station ? state_.nodeAt(station, span) : end;
        if (state_.habit.stride == 1)
            return chainThrough(std::array{from, to}, state_.habit.kind);
        return chainThrough(std::array{from, state_.nodeAt(from.station + span, span), to}, state_.habit.kind);
    }

    /// The longest of the chains that `make` gives for a station. Empty if not even the shortest fits.
    template <class Make>
    [[nodiscard]] Chain longestFit(const ChainNode& from, const ChainNode& end, double span, Make make) {
        // No sliver is left over, which might be too short to turn to the end's direction.
        const double whole = end.station - from.station, longestPart = whole - std::min(whole / 5, longestSmoothing);
        Chain best;
        for (Interval bracket{0, HUGE_VAL};
             bracket.high > strideAccuracy * bracket.low && bracket.high >= shortestStride;) {
            if (span > longestPart)
                span = bracket.high > whole ? whole : longestPart;
            if (span <= bracket.low || span >= bracket.high)
                break;
            Chain chain = make(span < whole ? from.station + span : end.station);
            const bool holds = state_.fitter.fit(chain, strideSteps);
            const bool onlyWiggles = !holds && state_.fitter.reached() <= 1;
            const double foretold =
                onlyWiggles ? span / 2 : span * std::pow(state_.fitter.reached(), -1 / state_.habit.order);
            (holds ? bracket.low : bracket.high) = span;
            if (holds)
                best = std::move(chain);
            if (holds && state_.habit.kind != SegmentKind::Cubic && foretold < strideAccuracy * span)
                break;
            span = nextSpan(bracket, foretold);
        }
        return best;
    }

    /// An arc that leaves `from` in its direction, and ends nearly in that of the track.
    [[nodiscard]] Chain arcTo(const ChainNode& from, const ChainNode& end, double station) const {
        const ChainNode to = station < end.station ? state_.nodeAt(station, station - from.station) : end;
        return chainThrough(std::array{from, to}, SegmentKind::Arc);
    }

    [[nodiscard]] Chain longestStride(ChainNode from, const ChainNode& end, double guess) {
        const auto byStride = [&](double station) { return strideTo(from, end, station); };
        Chain best = longestFit(from, end, guess, byStride);
        if (state_.search.kinds == PathKinds::CubicsAndArcs && !best.empty() && best.back().to.station < end.station) {
            const double further = strideAccuracy * best.back().span();
            const auto byArc = [&](double station) { return arcTo(from, end, station); };
            if (Chain arc = byArc(std::min(from.station + further, end.station)); state_.fitter.fit(arc, strideSteps))
                if (Chain longest = longestFit(from, end, further, byArc); !longest.empty())
                    return longest;
        }
        if (best.empty()) { // the track turns too sharply to be followed, so this is a corner
            from.turnsFreely = true;
            from.direction = unit(state_.track.at(from.station + 1) - from.point);
            best = longestFit(from, end, std::max(guess, longestSmoothing), byStride);
        }
        if (!best.empty())
            return best;
        const double station = from.station + shortestStride;
        ChainNode to = station < end.station - shortestStride ? state_.nodeAt(station, shortestStride) : end;
        to.turnsFreely = true;
        return {Link{SegmentKind::Line, from, to, 0, 0, state_.search.limit}};
    }

    SearchState& state_;
};

} // namespace

std::vector<LoadedLink> greedyLinks(SearchState& state, ChainNode from, const ChainNode& end) {
    return Greedy(state).run(from, end);
}

} // namespace ballpoint
