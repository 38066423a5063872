#include "core/fit/links/fewest_links.h"

#include "core/base/progress.h"
#include "core/fit/links/link_search.h"
#include "core/path/allowed_kinds.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// Even a link that fits exactly cannot be stretched without end.
constexpr double leastLoad = 0.3;

/// The figures were measured on outlines of fonts and icons.
LinkProfile profileOf(PathKinds kinds) {
    switch (kinds) {
    case PathKinds::Arcs:
        return {.kind = SegmentKind::Arc, .order = 3, .stride = 2, .window = 10, .overestimate = 0.3, .smallWindow = 4};
    case PathKinds::Quadratics:
        return {.kind = SegmentKind::Quadratic,
                .order = 3.5,
                .stride = 2,
                .window = 10,
                .overestimate = 0.3,
                .smallWindow = 4};
    default: return {.kind = SegmentKind::Cubic, .order = 5, .window = 6, .overestimate = 1, .starts = 3};
    }
}

std::pair<ChainNode, ChainNode> endsOf(const SearchState& state) {
    const ArcLengthCurve& target = state.target;
    const LinkSearch& search = state.search;
    const double length = target.length(), reach = std::min(length / 2, longestSmoothing);
    if (target.isLoop()) {
        const ChainNode start = state.nodeAt(0, length);
        return {start, {start.point, start.direction, length}};
    }
    const auto [start, end] = search.ends;
    return {{start, search.leaving.value_or(normalised(target.at(reach) - start)), 0, !search.leaving},
            {end, search.arriving.value_or(normalised(end - target.at(length - reach))), length, !search.arriving}};
}

std::optional<Chain> loneLinkAmong(std::initializer_list<SegmentKind> kinds, SearchState& state, int steps) {
    const auto [start, end] = endsOf(state);
    for (const SegmentKind kind : kinds) {
        Chain lone = chainThrough(std::array{start, end}, kind);
        if (allows(state.search.kinds, kind) && state.fitter.fit(lone, steps, Stopping::Settled))
            return lone;
    }
    return std::nullopt;
}

} // namespace

SearchState::SearchState(const ArcLengthCurve& ownTarget, const LinkSearch& ownSearch)
    : target(ownTarget), search(ownSearch), profile(profileOf(search.kinds)), fitter(target, search.rules) {}

ChainNode SearchState::nodeAt(double arcLength, double span) const {
    const auto [point, direction] = target.smoothedAt(arcLength, std::min(span / 4, longestSmoothing));
    return {point, direction, arcLength};
}

LoadedLink SearchState::loaded(Link link, double relaxation) const {
    const double load = std::max(leastLoad, relaxation * std::pow(link.error / search.rules.limit, 1 / profile.order));
    return {std::move(link), load};
}

std::optional<Chain> loneLink(const ArcLengthCurve& target, const LinkSearch& search) {
    SearchState state(target, search);
    return loneLinkAmong({SegmentKind::Line, SegmentKind::Arc, state.profile.kind}, state, 3 * strideSteps);
}

Chain fewestLinks(const ArcLengthCurve& target, const LinkSearch& search) {
    SearchState state(target, search);
    if (auto lone = loneLinkAmong({SegmentKind::Line, SegmentKind::Arc}, state, strideSteps))
        return std::move(*lone);
    const auto [start, end] = endsOf(state);
    // Of the time.
    constexpr double greedyShare = 0.4;
    std::optional<ProgressPart> part(std::in_place, 0, greedyShare);
    std::vector<LoadedLink> links = greedyLinks(state, start, end);
    part.emplace(greedyShare, 1);
    const bool tookArcs =
        search.kinds == PathKinds::CubicsAndArcs &&
        std::ranges::any_of(links, [](const LoadedLink& each) { return each.link.kind == SegmentKind::Arc; });
    Chain chain;
    chain.reserve(links.size());
    for (LoadedLink& each : thinnedLinks(state, std::move(links)))
        chain.push_back(std::move(each.link));
    chain = withoutStubs(state, std::move(chain));
    if (!tookArcs)
        return chain;
    // An arc that reaches further may still leave the cubics after it worse off.
    LinkSearch withoutArcs = search;
    withoutArcs.kinds = PathKinds::Cubics;
    Chain cubics = fewestLinks(target, withoutArcs);
    return cubics.size() < chain.size() ? std::move(cubics) : std::move(chain);
}

} // namespace ballpoint
