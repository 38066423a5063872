// Where a target curls within the tolerance, a smooth chain can follow only with links of next to no length. Each of
// those is taken into a neighbour if that still holds, which leaves a corner.

#include "core/base/support.h"
#include "core/fit/links/link_search.h"

namespace ballpoint {
namespace {

/// In tolerances: the longest chord of a stub, and the largest radius. A rounder one can be seen as such.
constexpr double longestStub = 2, tightestCurl = 0.8;

bool isStub(const Link& link) {
    const double chord = norm(link.to.point - link.from.point);
    const auto [left, right] = link.turning();
    return chord < longestStub &&
           (link.kind == SegmentKind::Line || chord < tightestCurl * (left + right) || 2 * chord < link.span());
}

/// One link in the place of two, which leaves the direction free at the far end of a stub.
std::optional<Link> merged(SearchState& state, const Link& first, const Link& second) {
    ChainNode from = first.from, to = second.to;
    if (isStub(first))
        from = {from.point, isStub(second) ? normalised(to.point - from.point) : second.from.direction, from.arcLength,
                true};
    if (isStub(second))
        to = {to.point, isStub(first) ? normalised(to.point - from.point) : first.to.direction, to.arcLength, true};
    const Link& longer = isStub(first) ? second : first;
    Chain chain = chainThrough(std::array{from, to}, isStub(longer) ? SegmentKind::Line : longer.kind);
    chain.front().lead = longer.lead;
    chain.front().trail = longer.trail;
    return state.fitter.fit(chain, 2 * strideSteps) ? std::optional(std::move(chain.front())) : std::nullopt;
}

} // namespace

Chain withoutStubs(SearchState& state, Chain chain) {
    Chain kept;
    for (Link& next : chain) {
        kept.push_back(std::move(next));
        while (count(kept) > 1 && (isStub(kept.back()) || isStub(kept.end()[-2]))) {
            auto one = merged(state, kept.end()[-2], kept.back());
            if (!one)
                break;
            kept.pop_back();
            kept.back() = std::move(*one);
        }
    }
    return kept;
}

} // namespace ballpoint
