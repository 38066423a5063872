// A window slides along a chain. It spreads one link fewer over its part, so that each has an equal share of the work
// (de Boor's equidistribution), and lets ChainFitter move them all. Free nodes reach further than nodes on the target,
// so this saves links, and it leaves no stub at the end. Windows are of a fixed size, so the time is linear.

#include "core/base/progress.h"
#include "core/base/support.h"
#include "core/fit/links/link_search.h"

#include <algorithm>
#include <numeric>

namespace ballpoint {
namespace {

/// Nearly every fit that succeeds does so in fewer steps.
constexpr int windowSteps = 30;
/// In links: by how much each start shifts the inner nodes from an even spread. A thorough search tries them all.
constexpr std::array shifts{0.0, 0.25, -0.25, 0.45, -0.45, 0.12, -0.12, 0.35, -0.35};
/// In limits. If a start ends further off than this, no other start will do.
constexpr double nearMiss = 3;
/// How many links a window shares with the next, so that the node at its end gets to move too.
constexpr int mostOverlap = 4;

/// The same loop, begun `links` links later.
void rotate(std::vector<LoadedLink>& loop, int links, double lap) {
    for (auto& [link, load] : std::span(loop).first(links)) {
        link.from.arcLength += lap;
        link.to.arcLength += lap;
        for (Foot& foot : link.feet)
            foot.arcLength += lap;
    }
    std::rotate(loop.begin(), loop.begin() + links, loop.end());
}

double loadOf(std::span<const LoadedLink> window) {
    return std::transform_reduce(window.begin(), window.end(), 0.0, std::plus(),
                                 [](const LoadedLink& own) { return own.load; });
}

/// `links` links over the window, with equal shares of its load, but for the first: it gets `shift` more.
Chain spreadLinks(const SearchState& state, std::span<const LoadedLink> window, int links, double shift) {
    const double share = loadOf(window) / links;
    std::vector<double> arcLengths{window.front().link.from.arcLength};
    double before = 0;
    for (const auto& [link, load] : window) {
        while (count(arcLengths) < links && (count(arcLengths) + shift) * share <= before + load)
            arcLengths.push_back(link.from.arcLength +
                                 ((count(arcLengths) + shift) * share - before) / load * link.span());
        before += load;
    }
    arcLengths.push_back(window.back().link.to.arcLength);
    std::vector<ChainNode> nodes{window.front().link.from};
    for (int k = 1; k + 1 < count(arcLengths); ++k)
        nodes.push_back(state.nodeAt(arcLengths[k],
                                     std::min(arcLengths[k] - arcLengths[k - 1], arcLengths[k + 1] - arcLengths[k])));
    nodes.push_back(window.back().link.to);
    return chainThrough(nodes, state.profile.kind);
}

/// Puts `links` links in the window's place, if any of the starts leads to a fit.
bool replaceLinks(SearchState& state, std::vector<LoadedLink>& window, int links, int starts) {
    double best = HUGE_VAL;
    for (const double shift : std::span(shifts).first(links == 1 ? 1 : starts)) {
        Chain chain = spreadLinks(state, window, links, shift);
        if (state.fitter.fit(chain, windowSteps)) {
            window.clear();
            for (Link& link : chain)
                window.push_back(state.loaded(std::move(link), 1));
            return true;
        }
        best = std::min(best, state.fitter.reached());
        if (best > nearMiss && std::isfinite(best))
            break;
    }
    return false;
}

void thin(SearchState& state, std::vector<LoadedLink>& window, int starts) {
    const int before = count(window);
    int tooFew = 0;
    while (count(window) - 1 > tooFew) {
        const double load = loadOf(window);
        const int links = std::clamp(static_cast<int>(std::ceil(load)), tooFew + 1, count(window) - 1);
        if (load > links + state.profile.overestimate && starts < count(shifts))
            break;
        if (!replaceLinks(state, window, links, starts))
            tooFew = links;
    }
    // A greedy chain ends in a stub.
    constexpr double stubLoad = 0.6;
    if (count(window) == before && before > 1 && window.back().load < stubLoad * window.front().load)
        replaceLinks(state, window, before, 1);
}

/// One sweep of the window.
std::vector<LoadedLink> thinned(SearchState& state, std::vector<LoadedLink> links, int window, int starts) {
    std::vector<LoadedLink> done, open;
    for (auto next = links.begin(); next != links.end();) {
        throwIfStopped(state.search.stop);
        // The last window takes what would be too few for one more.
        const auto wanted = window - count(open), left = static_cast<int>(links.end() - next);
        const auto last = next + (left < wanted + window / 3 ? left : wanted);
        std::move(next, last, std::back_inserter(open));
        next = last;
        thin(state, open, starts);
        reportProgress(static_cast<double>(next - links.begin()) / count(links));
        const int kept = next == links.end() ? 0 : std::min({count(open), window / 2, mostOverlap});
        std::move(open.begin(), open.end() - kept, std::back_inserter(done));
        open.erase(open.begin(), open.end() - kept);
    }
    return done;
}

} // namespace

std::vector<LoadedLink> thinnedLinks(SearchState& state, std::vector<LoadedLink> links) {
    const int window = state.profile.window;
    links = thinned(state, std::move(links), window, state.profile.starts);
    if (state.target.isLoop() && links.size() > 2) { // so that the first node is free for once
        std::vector<LoadedLink> turned = links;
        rotate(turned, std::min(count(links), window) / 2, state.target.length());
        turned = thinned(state, std::move(turned), window, state.profile.starts);
        if (turned.size() < links.size())
            links = std::move(turned);
    }
    if (const int small = state.profile.smallWindow; small > 0 && count(links) > small)
        links = thinned(state, std::move(links), small, 1);
    if (state.search.effort == Effort::Thorough)
        for (const int size : {window / 2 + 1, window, 2 * window})
            links = thinned(state, std::move(links), size, count(shifts));
    return links;
}

} // namespace ballpoint
