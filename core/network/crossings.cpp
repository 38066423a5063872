// Results that are apart may still have changed sides, as when a coast passes over a whole islet. Spans that cross nothing
// lie wholly on one side of any other edge, so one point of each edge is tested for that.

#include "core/network/crossings.h"

#include <map>
#include <utility>

namespace ballpoint {
namespace {

/// Spans go into the index in bunches, which makes it quicker to build and to search.
constexpr int spansInBunch = 4;
/// In reaches: within this of a junction, the edges that meet there do not count as touching.
constexpr double junctionRadius = 4;

} // namespace

void CrossingSearch::updateIndex() {
    const int first = count(boxes_);
    const auto& spans = edges_.spans;
    std::vector<PlaneBox> bunches;
    for (int k = first; k < count(spans); ++k) {
        boxes_.push_back(PlaneBox::around(spans[k].span.hull()).widened(margins_[spans[k].edge]));
        if (k == first || k - bunches_.end()[-2] == spansInBunch || spans[k - 1].nodes[1] != spans[k].nodes[0]) {
            bunches.emplace_back();
            bunches_.push_back(k);
        }
        bunches.back().include(boxes_[k].low);
        bunches.back().include(boxes_[k].high);
        ++bunches_.back();
    }
    isTangled_.resize(spans.size());
    if (first == 0)
        index_ = BoxIndex(bunches);
    for (int k = 0; first > 0 && k < count(bunches); ++k)
        index_.insert(bunches[k], count(bunches_) - 1 - count(bunches) + k);
}

/// Until `visit` returns false. In a crowd that is soon, so the index is asked for only a few at first.
template <class Visit>
void CrossingSearch::forEachSpanIn(const PlaneBox& box, Visit visit) {
    constexpr std::size_t growth = 4;
    for (std::size_t seen = 0, most = growth * mostCrossings;; seen = most, most *= growth) {
        index_.find(box, near_, most);
        for (const int bunch : std::span(near_).subspan(seen))
            for (int span = bunches_[bunch]; span < bunches_[bunch + 1]; ++span)
                if (boxes_[span].meets(box) && !edges_.spans[span].isReplaced && !visit(span))
                    return;
        if (near_.size() < most)
            return;
    }
}

/// Its range and as much again to each side, within its edge: a crossing may have slid along.
Interval CrossingSearch::surroundingsOf(const EdgeSpan& span) const {
    const Edge& edge = edges_.network.edges[span.edge];
    const double reach = std::min(span.range.width(), (edge.range.width() - span.range.width()) / 2);
    if (!edge.ends)
        return {span.range.low - reach, span.range.high + reach};
    return {std::max(edge.range.low, span.range.low - span.range.width()),
            std::min(edge.range.high, span.range.high + span.range.width())};
}

/// Whether it has an outline's loose end, which lay on the other's original as nearly as snapping tells.
bool CrossingSearch::endsOn(const EdgeSpan& span, const EdgeSpan& other) const {
    const Trace& trace = edges_.traceOf(span.edge);
    if (trace.isLoop() || span.edge == other.edge)
        return false;
    const auto& junctions = edges_.network.edges[other.edge].ends;
    return std::ranges::any_of(std::array{0, 1}, [&](int end) {
        const double position = end * trace.size();
        const bool hasEnd = end == 0 ? span.range.low == 0 : span.range.high == trace.path().size();
        return hasEnd && !(junctions && std::ranges::count(*junctions, span.nodes[end]) > 0) &&
               touch({&trace, {position, position}}, edges_.originalOf(other.edge, other.range), trace.snap(), {},
                     2 * trace.snap());
    });
}

bool CrossingSearch::didTouch(int span, int other) {
    const EdgeSpan &one = edges_.spans[span], &two = edges_.spans[other];
    const Network& network = edges_.network;
    const Edge &first = network.edges[one.edge], &second = network.edges[two.edge];
    std::vector<PlanePoint> junctions;
    for (int end = 0; end < 2 && first.ends && second.ends && one.edge != two.edge; ++end)
        if (std::ranges::count(*second.ends, (*first.ends)[end]) > 0)
            junctions.push_back(network.junctions[(*first.ends)[end]]);
    if (one.edge == two.edge && first.ends && (*first.ends)[0] == (*first.ends)[1])
        junctions.push_back(network.junctions[(*first.ends)[0]]);
    const auto reachOf = [this](int edge) {
        return 2 * margins_[edge] + edges_.network.edges[edge].slack + edges_.traceOf(edge).error();
    };
    const double reach = reachOf(one.edge) + reachOf(two.edge);
    if (!touch(edges_.originalOf(one.edge, surroundingsOf(one)), edges_.originalOf(two.edge, surroundingsOf(two)), reach,
               junctions, junctionRadius * reach) &&
        !endsOn(one, two) && !endsOn(two, one))
        return false;
    // They cannot be parts of one outline, which must not cross itself anew anywhere.
    if (network.components[one.edge] != network.components[two.edge] ||
        (first.owner != second.owner && first.passages == 1 && second.passages == 1))
        touching_.insert(std::minmax(one.edge, two.edge));
    return true;
}

void CrossingSearch::findCrossingsOf(int span, int firstNew, std::vector<Clash>& clashes) {
    const EdgeSpan& own = edges_.spans[span];
    const auto isInNode = [this](const EdgeSpan& one) { return one.nodes[0] == one.nodes[1] && edges_.isDot(one.span); };
    if (isInNode(own))
        return;
    const std::size_t before = clashes.size();
    if (!own.isOriginal && !isSimple(own, margins_[own.edge]) && !didTouch(span, span))
        clashes.push_back({span, span});
    int crossings = 0;
    forEachSpanIn(boxes_[span], [&](int number) {
        const EdgeSpan& other = edges_.spans[number];
        const bool isDone = number == span || (number >= firstNew && number < span && !isTangled_[number]);
        if (isDone || isInNode(other) || areApart(own, other, margins_[own.edge] + margins_[other.edge]))
            return true;
        if ((own.isOriginal && other.isOriginal) || touching_.contains(std::minmax(own.edge, other.edge)) ||
            didTouch(span, number))
            return ++crossings <= mostCrossings;
        clashes.push_back({span, number});
        return true;
    });
    isTangled_[span] = crossings > mostCrossings;
    if (isTangled_[span])
        clashes.resize(before);
}

void CrossingSearch::findChangesOfSide(int edge, std::vector<Clash>& clashes) {
    const int middle = edges_.probeSpanOf(edge);
    const EdgeSpan& own = edges_.spans[middle];
    if (isTangled_[middle])
        return;
    const Chord move = edges_.probeOf(edge);
    std::map<int, std::pair<int, std::vector<int>>> sweeps;
    forEachSpanIn(PlaneBox::around(move).widened(longestMove_), [&](int number) {
        const EdgeSpan& other = edges_.spans[number];
        if (other.edge == edge || (own.isOriginal && other.isOriginal))
            return true;
        if (const int turns = sweepsOver(edges_.originalOf(other.edge, other.range), other.span, move); turns != 0) {
            sweeps[other.edge].first += turns;
            sweeps[other.edge].second.push_back(number);
        }
        return !isTangled_[number];
    });
    for (const auto& [other, sweep] : sweeps) {
        const auto isExcused = [&](int number) { return isTangled_[number] || didTouch(middle, number); };
        if (sweep.first != 0 && !touching_.contains(std::minmax(edge, other)) &&
            std::ranges::none_of(sweep.second, isExcused))
            for (const int number : sweep.second)
                clashes.push_back({middle, number});
    }
}

std::vector<Clash> CrossingSearch::newClashes() {
    updateIndex();
    const int first = std::exchange(checked_, count(boxes_));
    for (int outline = 0; first == 0 && outline < count(edges_.traces); ++outline)
        longestMove_ = std::max(longestMove_, edges_.traces[outline]->tolerance());
    std::vector<Clash> clashes;
    std::vector<bool> mayHaveChanged(edges_.ofEdge.size(), first == 0);
    for (int span = first; span < count(boxes_); ++span) {
        throwIfStopped(stop_);
        if (edges_.spans[span].isReplaced)
            continue;
        findCrossingsOf(span, first, clashes);
        if (first > 0 && !isTangled_[span])
            forEachSpanIn(boxes_[span].widened(2 * longestMove_), [&](int other) {
                mayHaveChanged[edges_.spans[other].edge] = true;
                return true;
            });
    }
    for (int edge = 0; edge < count(mayHaveChanged); ++edge) {
        throwIfStopped(stop_);
        if (mayHaveChanged[edge])
            findChangesOfSide(edge, clashes);
    }
    std::erase_if(clashes, [this](Clash clash) {
        return touching_.contains(std::minmax(edges_.spans[clash[0]].edge, edges_.spans[clash[1]].edge));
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
