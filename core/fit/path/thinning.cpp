// A window slides along a chain. It spreads one link fewer over its part, so that each has an equal share of the work
// (de Boor's equidistribution), and lets ChainFitter move them all. Free nodes reach further than nodes on the target,
// so this saves links, and it leaves no stub at the end. Windows are of a fixed size, so the time is linear.

#include "core/base/support.h"
#include "core/fit/path/link_search.h"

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

class Thinning {
public:
    explicit Thinning(SearchState& state) : state_(state) {}

    [[nodiscard]] std::vector<LoadedLink> run(std::vector<LoadedLink> links) {
        const int window = state_.profile.window;
        links = thinned(std::move(links), window, state_.profile.starts);
        if (state_.target.isLoop() && links.size() > 2) { // so that the first node is free for once
            std::vector<LoadedLink> turned = links;
            rotate(turned, std::min(count(links), window) / 2, state_.target.length());
            turned = thinned(std::move(turned), window, state_.profile.starts);
            if (turned.size() < links.size())
                links = std::move(turned);
        }
        if (state_.search.effort == Effort::Thorough)
            for (const int size : {window / 2 + 1, window, 2 * window})
                links = thinned(std::move(links), size, count(shifts));
        return links;
    }

private:
    /// One sweep of the window.
    [[nodiscard]] std::vector<LoadedLink> thinned(std::vector<LoadedLink> links, int window, int starts) {
        std::vector<LoadedLink> done, open;
        for (auto next = links.begin(); next != links.end();) {
            throwIfStopped(state_.search.stop);
            // The last window takes what would be too few for one more.
            const auto wanted = window - count(open), left = static_cast<int>(links.end() - next);
            const auto last = next + (left < wanted + window / 3 ? left : wanted);
            std::move(next, last, std::back_inserter(open));
            next = last;
            thin(open, starts);
            const int kept = next == links.end() ? 0 : std::min({count(open), window / 2, mostOverlap});
            std::move(open.begin(), open.end() - kept, std::back_inserter(done));
            open.erase(open.begin(), open.end() - kept);
        }
        return done;
    }

    /// `links` links over the window, with equal shares of its load, but for the first: it gets `shift` more.
    [[nodiscard]] Chain spread(std::span<const LoadedLink> window, int links, double shift) const {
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
            nodes.push_back(state_.nodeAt(
                arcLengths[k], std::min(arcLengths[k] - arcLengths[k - 1], arcLengths[k + 1] - arcLengths[k])));
        nodes.push_back(window.back().link.to);
        return chainThrough(nodes, state_.profile.kind);
    }

    static double loadOf(std::span<const LoadedLink> window) {
        return std::transform_reduce(window.begin(), window.end(), 0.0, std::plus(),
                                     [](const LoadedLink& own) { return own.load; });
    }

    /// Puts `links` links in the window's place, if any of the starts leads to a fit.
    bool replace(std::vector<LoadedLink>& window, int links, int starts) {
        double best = HUGE_VAL;
        for (const double shift : std::span(shifts).first(links == 1 ? 1 : starts)) {
            Chain chain = spread(window, links, shift);
            if (state_.fitter.fit(chain, windowSteps)) {
                window.clear();
                for (Link& link : chain)
                    window.push_back(state_.loaded(std::move(link), 1));
                return true;
            }
            best = std::min(best, state_.fitter.reached());
            if (best > nearMiss && std::isfinite(best))
                break;
        }
        return false;
    }

    void thin(std::vector<LoadedLink>& window, int starts) {
        const int before = count(window);
        int tooFew = 0;
        while (count(window) - 1 > tooFew) {
            const double load = loadOf(window);
            const int links = std::clamp(static_cast<int>(std::ceil(load)), tooFew + 1, count(window) - 1);
            if (load > links + state_.profile.overestimate && starts < count(shifts))
                break;
            if (!replace(window, links, starts))
                tooFew = links;
        }
        // A greedy chain ends in a stub.
        constexpr double stubLoad = 0.6;
        if (count(window) == before && before > 1 && window.back().load < stubLoad * window.front().load)
            replace(window, before, 1);
    }

    SearchState& state_;
};

} // namespace

std::vector<LoadedLink> thinnedLinks(SearchState& state, std::vector<LoadedLink> links) {
    return Thinning(state).run(std::move(links));
}

} // namespace ballpoint
