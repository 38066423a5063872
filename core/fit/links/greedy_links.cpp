// From each node, the longest stride that fits, with the next node on a smoothed copy of the target. That always ends,
// and shows how many links each part of the target needs.

#include "core/base/limits.h"
#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/links/link_search.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// A stride need be no nearer to the longest than this factor.
constexpr double strideAccuracy = 1.2;
/// In tolerances. So short a line is within the limit of any target, from any node that smoothing gives.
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

/// Refuses a tolerance that would fill the memory, as soon as enough of the target has been seen to tell.
void requireFewEnough(int links, double shareOfTarget) {
    constexpr int telling = 100'000;
    if (links > telling)
        limits::requireRoomForFit(links / shareOfTarget);
}

/// One link or two, up to the arc length.
Chain strideTo(const SearchState& state, const ChainNode& from, const ChainNode& end, double arcLength,
               SegmentKind kind, int links) {
    const double span = (arcLength - from.arcLength) / links;
    const ChainNode to = arcLength < end.arcLength ? state.nodeAt(arcLength, span) : end;
    if (links == 1)
        return chainThrough(std::array{from, to}, kind);
    return chainThrough(std::array{from, state.nodeAt(from.arcLength + span, span), to}, kind);
}

/// The longest of the chains that `make` gives for an arc length. Empty if not even the shortest fits.
template <class Make>
Chain longestFit(SearchState& state, const ChainNode& from, const ChainNode& end, double span, Make make) {
    // No sliver is left over, which might be too short to turn to the end's direction.
    const double whole = end.arcLength - from.arcLength, longestPart = whole - std::min(whole / 5, longestSmoothing);
    Chain best;
    for (Interval bracket{0, HUGE_VAL};
         bracket.high > strideAccuracy * bracket.low && bracket.high >= shortestStride;) {
        if (span > longestPart)
            span = bracket.high > whole ? whole : longestPart;
        if (span <= bracket.low || span >= bracket.high)
            break;
        Chain chain = make(span < whole ? from.arcLength + span : end.arcLength);
        const bool holds = state.fitter.fit(chain, strideSteps);
        const bool onlyWiggles = !holds && state.fitter.reached() <= 1;
        const double foretold =
            onlyWiggles ? span / 2 : span * std::pow(state.fitter.reached(), -1 / state.profile.order);
        (holds ? bracket.low : bracket.high) = span;
        if (holds)
            best = std::move(chain);
        if (holds && state.profile.kind != SegmentKind::Cubic && foretold < strideAccuracy * span)
            break;
        span = nextSpan(bracket, foretold);
    }
    return best;
}

Chain longestStride(SearchState& state, ChainNode from, const ChainNode& end, double guess) {
    const auto byStride = [&](double arcLength) {
        return strideTo(state, from, end, arcLength, state.profile.kind, state.profile.stride);
    };
    Chain best = longestFit(state, from, end, guess, byStride);
    if (state.search.kinds == PathKinds::CubicsAndArcs && !best.empty() && best.back().to.arcLength < end.arcLength) {
        const double further = strideAccuracy * best.back().span();
        // An arc that leaves `from` in its direction, and ends nearly in that of the target.
        const auto byArc = [&](double arcLength) { return strideTo(state, from, end, arcLength, SegmentKind::Arc, 1); };
        if (Chain arc = byArc(std::min(from.arcLength + further, end.arcLength)); state.fitter.fit(arc, strideSteps))
            if (Chain longest = longestFit(state, from, end, further, byArc); !longest.empty())
                return longest;
    }
    if (best.empty()) { // the target turns too sharply to be followed, so this is a corner
        from.turnsFreely = true;
        from.direction = normalised(state.target.at(from.arcLength + 1) - from.point);
        best = longestFit(state, from, end, std::max(guess, longestSmoothing), byStride);
    }
    if (best.empty()) // nor is there room for a curve
        best = longestFit(state, from, end, longestSmoothing, [&](double arcLength) {
            Chain line = strideTo(state, from, end, arcLength, SegmentKind::Line, 1);
            line.back().to.turnsFreely = true;
            return line;
        });
    if (!best.empty())
        return best;
    const double arcLength = from.arcLength + shortestStride;
    ChainNode to = arcLength < end.arcLength - shortestStride ? state.nodeAt(arcLength, shortestStride) : end;
    to.turnsFreely = true;
    return {Link{SegmentKind::Line, from, to, 0, 0, state.search.rules.limit}};
}

} // namespace

std::vector<LoadedLink> greedyLinks(SearchState& state, ChainNode from, const ChainNode& end) {
    constexpr int verticesAtFirst = 32;
    // About what share of a greedy chain's links is left once its nodes are free.
    constexpr double relaxation = 0.8;
    const int ahead = std::min(verticesAtFirst, state.target.vertexBefore(end.arcLength - shortestStride) + 1);
    double guess = std::max(state.target.vertex(ahead).arcLength, shortestStride);
    std::vector<LoadedLink> links;
    while (from.arcLength < end.arcLength || links.empty()) { // a target may have no length
        throwIfStopped(state.search.stop);
        Chain stride = longestStride(state, from, end, guess);
        guess = stride.back().to.arcLength - from.arcLength;
        from = stride.back().to;
        requireFewEnough(count(links), from.arcLength / end.arcLength);
        reportProgress(from.arcLength / end.arcLength);
        for (Link& link : stride)
            links.push_back(state.loaded(std::move(link), relaxation));
    }
    return links;
}

} // namespace ballpoint
