// Results that are apart may still have changed sides, as when a coast passes over a whole islet. An edge that crosses
// nothing lies wholly on one side of any other, so one point of each edge is tested for that.

#include "core/network/crossings.h"

#include "core/network/old_contact.h"

#include <map>
#include <utility>

namespace ballpoint {
namespace {

/// Spans go into the index in bunches, which makes it quicker to build and to search.
constexpr int spansInBunch = 4;
/// A point that has more spans than this around it lies in a tangle too.
constexpr int mostAroundPoint = 25 * mostMeetings;

std::uint64_t keyOf(int one, int other) {
    return (static_cast<std::uint64_t>(std::min(one, other)) << 32) + std::max(one, other);
}

} // namespace

CrossingSearch::CrossingSearch(const EdgeSpans& edges, const std::stop_token& stop) : edges_(edges), stop_(stop) {
    for (const Trace* trace : edges.traces)
        longestMove_ = std::max(longestMove_, trace->tolerance());
}

void CrossingSearch::updateIndex() {
    const auto& spans = edges_.spans;
    int first = count(boxes_);
    for (const EdgeSpan& span : std::span(spans).subspan(first))
        boxes_.push_back(PlaneBox::around(span.span.hull()).widened(edges_.marginOf(span)));
    isTangled_.resize(spans.size());
    // Packing is several times as quick as inserting, and leaves out the spans that have gone.
    const bool packs = 2 * (count(spans) - packedAt_) > packed_;
    if (packs) {
        bunches_.clear();
        first = packed_ = 0;
        packedAt_ = count(spans);
    }
    std::vector<PlaneBox> added;
    for (int k = first; k < count(spans); ++k) {
        if (spans[k].isReplaced)
            continue;
        if (added.empty() || bunches_.back()[1] < k || k - bunches_.back()[0] == spansInBunch ||
            spans[k - 1].nodes[1] != spans[k].nodes[0]) {
            added.emplace_back();
            bunches_.push_back({k, k});
        }
        added.back().include(boxes_[k].low);
        added.back().include(boxes_[k].high);
        ++bunches_.back()[1];
        packed_ += packs;
    }
    if (packs)
        index_ = BoxIndex(added);
    for (int k = 0; !packs && k < count(added); ++k)
        index_.insert(added[k], count(bunches_) - count(added) + k);
}

/// Until `visit` returns false.
template <class Visit>
void CrossingSearch::forEachSpanIn(const PlaneBox& box, Visit visit) const {
    index_.forEachIn(box, [&](int bunch) {
        for (int span = bunches_[bunch][0]; span < bunches_[bunch][1]; ++span)
            if (boxes_[span].meets(box) && !edges_.spans[span].isReplaced && !visit(span))
                return false;
        return true;
    });
}

std::optional<std::uint64_t> CrossingSearch::pairOf(int edge, int other) const {
    const Network& network = edges_.network;
    const Edge &first = network.edges[edge], &second = network.edges[other];
    const bool areOutlines = first.passages == 1 && second.passages == 1;
    if (areOutlines ? first.owner == second.owner : network.components[edge] == network.components[other])
        return std::nullopt;
    return areOutlines ? ~keyOf(first.owner, second.owner) : keyOf(edge, other);
}

bool CrossingSearch::mayCrossAnywhere(int edge, int other) const {
    const auto pair = pairOf(edge, other);
    return pair && touching_.contains(*pair);
}

/// Looks at the whole of two edges that are not connected, once, if they are short enough for that to be quick.
bool CrossingSearch::touchElsewhere(int edge, int other) {
    constexpr double mostChords = 1000;
    const Network& network = edges_.network;
    const TracePart own = edges_.originalOf(edge, network.edges[edge].range),
                    theirs = edges_.originalOf(other, network.edges[other].range);
    if (network.components[edge] == network.components[other] ||
        std::max(own.positions.width(), theirs.positions.width()) > mostChords ||
        !compared_.insert(keyOf(edge, other)).second || !touch(own, theirs, 0, {}, 0))
        return false;
    touching_.insert(pairOf(edge, other).value());
    return true;
}

void CrossingSearch::findCrossingsOf(int span, int firstNew, std::vector<Clash>& clashes) {
    const EdgeSpan& own = edges_.spans[span];
    const auto isInNode = [this](const EdgeSpan& one) {
        return one.nodes[0] == one.nodes[1] && edges_.isDot(one.span);
    };
    if (isInNode(own))
        return;
    const double margin = edges_.marginOf(own);
    std::vector<int> met;
    if (!isSimple(own, edges_.margin))
        met.push_back(span);
    forEachSpanIn(boxes_[span], [&](int number) {
        const EdgeSpan& other = edges_.spans[number];
        const bool hasLooked = number >= firstNew && number < span && !other.isOriginal && !isTangled_[number];
        if (number != span && !hasLooked && !isInNode(other) && !areApart(own, other, margin + edges_.marginOf(other)))
            met.push_back(number);
        return count(met) <= mostMeetings;
    });
    isTangled_[span] = count(met) > mostMeetings;
    for (const int number : met) {
        const EdgeSpan& other = edges_.spans[number];
        if (isTangled_[span] || isTangled_[number] || mayCrossAnywhere(own.edge, other.edge))
            continue;
        if (!didTouch(edges_, own, other))
            clashes.push_back({span, number});
        else if (const auto pair = pairOf(own.edge, other.edge))
            touching_.insert(*pair);
    }
}

void CrossingSearch::findChangesOfSide(int edge, std::vector<Clash>& clashes) {
    const int middle = edges_.probeSpanOf(edge);
    const EdgeSpan& own = edges_.spans[middle];
    if (isTangled_[middle])
        return;
    const Chord move = edges_.probeOf(edge);
    // For each edge around: how often it has passed over the point in all, and which of its spans have.
    std::map<int, std::pair<int, std::vector<int>>> sweeps;
    int around = 0;
    forEachSpanIn(PlaneBox::around(move).widened(longestMove_), [&](int number) {
        const EdgeSpan& other = edges_.spans[number];
        const bool hasMoved = other.edge != edge && !(own.isOriginal && other.isOriginal);
        if (const int turns = hasMoved ? sweepsOver(edges_.originalOf(other.edge, other.range), other.span, move) : 0) {
            sweeps[other.edge].first += turns;
            sweeps[other.edge].second.push_back(number);
        }
        return ++around <= mostAroundPoint;
    });
    isTangled_[middle] = around > mostAroundPoint;
    for (const auto& [other, sweep] : sweeps) {
        const auto isExcused = [&](int number) {
            return isTangled_[number] || didTouch(edges_, own, edges_.spans[number]);
        };
        if (sweep.first != 0 && !isTangled_[middle] && !mayCrossAnywhere(edge, other) &&
            std::ranges::none_of(sweep.second, isExcused))
            for (const int number : sweep.second)
                clashes.push_back({middle, number});
    }
}

/// Those whose points the spans may have passed over. If the spans are many, it is quicker to take all.
std::vector<bool> CrossingSearch::edgesNear(std::span<const int> spans) const {
    std::vector<bool> isNear(edges_.ofEdge.size(), 2 * spans.size() >= edges_.ofEdge.size());
    for (const int span : isNear[0] ? spans.first(0) : spans) {
        if (isTangled_[span])
            continue;
        forEachSpanIn(boxes_[span].widened(2 * longestMove_), [&](int other) {
            isNear[edges_.spans[other].edge] = true;
            return true;
        });
    }
    return isNear;
}

std::vector<Clash> CrossingSearch::newClashes() {
    const int first = std::exchange(checked_, count(edges_.spans));
    // At first, what has changed finds all that it meets. Later, an original may meet what was apart from its fit.
    std::vector<int> changed;
    for (int span = first; span < checked_; ++span)
        if (!edges_.spans[span].isReplaced && (first > 0 || !edges_.spans[span].isOriginal))
            changed.push_back(span);
    std::vector<Clash> clashes;
    if (changed.empty())
        return clashes;
    updateIndex();
    for (const int span : changed) {
        throwIfStopped(stop_);
        findCrossingsOf(span, first, clashes);
    }
    const std::vector<bool> isNear = edgesNear(changed);
    for (int edge = 0; edge < count(isNear); ++edge) {
        throwIfStopped(stop_);
        if (isNear[edge])
            findChangesOfSide(edge, clashes);
    }
    std::erase_if(clashes, [this](Clash clash) {
        const EdgeSpan &one = edges_.spans[clash[0]], &other = edges_.spans[clash[1]];
        return (one.isOriginal && other.isOriginal) || isTangled_[clash[0]] || isTangled_[clash[1]] ||
               mayCrossAnywhere(one.edge, other.edge) || touchElsewhere(one.edge, other.edge);
    });
    return clashes;
}

std::vector<int> CrossingSearch::spansIn(const PlaneBox& box, int most) {
    updateIndex();
    std::vector<int> spans;
    forEachSpanIn(box, [&](int span) {
        spans.push_back(span);
        return count(spans) < most;
    });
    return spans;
}

int CrossingSearch::tangled() const {
    int total = 0;
    for (int span = 0; span < count(isTangled_); ++span)
        total += isTangled_[span] && !edges_.spans[span].isReplaced && !edges_.spans[span].isOriginal;
    return total;
}

} // namespace ballpoint
