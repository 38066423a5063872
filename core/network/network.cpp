// Each strand is cut wherever a leg along it ends or something touches it. Cuts that an outline passes straight from
// one to the other are one junction.

#include "core/network/network.h"

#include "core/network/following.h"

#include <boost/pending/disjoint_sets.hpp>

namespace ballpoint {
namespace {

using DisjointSets = boost::disjoint_sets_with_storage<>;

/// What goes with `value`, among matches whose `from` rises.
double interpolated(const Pairing& matches, double Match::*from, double Match::*to, double value) {
    const auto next = std::ranges::lower_bound(matches, value, {}, from);
    if (next == matches.end() || next == matches.begin())
        return (next == matches.end() ? matches.back() : *next).*to;
    const Match low = next[-1], high = *next;
    return high.*to - (high.*from - value) * ((high.*to - low.*to) / (high.*from - low.*from));
}

struct Cut {
    int strand = 0;
    double position = 0;
    /// A cut so near to this one on the same chord is the same.
    double snap = 0;
    /// Its number along the strand, which those that are the same have in common.
    int slot = 0;
};

class NetworkBuilder {
public:
    NetworkBuilder(std::span<const NetworkOutline> outlines, std::span<const Drifting> drifts, double weld,
                   const std::stop_token& stop)
        : outlines_(outlines), weld_(weld),
          borders_(findBorders(mapped(outlines, [](const NetworkOutline& own) { return own.trace; }), drifts, stop)),
          cutsOf_(borders_.strands.size()), legCuts_(outlines.size()), starts_(outlines.size(), -1) {}

    Network run() {
        for (int outline = 0; outline < count(outlines_); ++outline)
            cutAtLegs(outline);
        for (const StrandContact& contact : borders_.contacts)
            cutAt(contact);
        cutAtPins();
        for (int strand = 0; strand < count(cutsOf_); ++strand)
            mergeCuts(strand);
        placeJunctions();
        for (int strand = 0; strand < count(cutsOf_); ++strand)
            addEdges(strand);
        for (int outline = 0; outline < count(outlines_); ++outline)
            network_.routes.push_back(routeOf(outline));
        findComponents();
        return std::move(network_);
    }

private:
    [[nodiscard]] const Trace& traceOf(int strand) const { return *outlines_[borders_.strands[strand].outline].trace; }
    [[nodiscard]] PlanePoint pointOf(const Cut& cut) const {
        const Trace& trace = traceOf(cut.strand);
        return trace.path().at(trace.parameterAt(cut.position));
    }
    [[nodiscard]] bool isAtNode(const Cut& cut) const { return traceOf(cut.strand).isNode(cut.position); }

    /// Whether it goes once round a loop that has no ends.
    [[nodiscard]] bool isAllRound(int outline, const Leg& leg) const {
        const Trace& trace = *outlines_[outline].trace;
        return borders_.strands[leg.strand].isLoop && trace.isLoop() &&
               leg.positions().high == leg.positions().low + trace.size() &&
               std::abs(leg.steps.back().candidate - leg.steps.front().candidate) > traceOf(leg.strand).size() - 1;
    }

    int addCut(int strand, double position, double snap) {
        if (const double size = traceOf(strand).size(); borders_.strands[strand].isLoop)
            position -= size * std::floor(position / size);
        cutsOf_[strand].push_back(count(cuts_));
        cuts_.push_back({strand, position, snap});
        return count(cuts_) - 1;
    }

    void cutAtLegs(int outline) {
        const Trace& trace = *outlines_[outline].trace;
        auto& ends = legCuts_[outline];
        for (const Leg& leg : borders_.legs[outline]) {
            if (isAllRound(outline, leg))
                return;
            const int first = addCut(leg.strand, leg.steps.front().candidate, trace.snap());
            if (!ends.empty())
                sames_.emplace_back(ends.back()[1], first);
            ends.push_back({first, addCut(leg.strand, leg.steps.back().candidate, trace.snap())});
        }
        if (trace.isLoop())
            sames_.emplace_back(ends.back()[1], ends.front()[0]);
    }

    /// On the strand that the outline runs along there.
    int cutAt(int outline, double position) {
        const Trace& trace = *outlines_[outline].trace;
        const auto& legs = borders_.legs[outline];
        if (trace.isLoop())
            position -= trace.size() * std::floor((position - legs.front().positions().low) / trace.size());
        const Leg& leg = *std::ranges::lower_bound(legs.begin(), legs.end() - 1, position, {},
                                                   [](const Leg& own) { return own.positions().high; });
        return addCut(leg.strand, interpolated(leg.steps, &Match::original, &Match::candidate, position), trace.snap());
    }

    void cutAt(const StrandContact& contact) {
        const int own = cutAt(contact.outline, contact.position);
        const int other = addCut(contact.strand, contact.strandPosition, cuts_[own].snap);
        if (norm(pointOf(cuts_[own]) - pointOf(cuts_[other])) <= weld_)
            sames_.emplace_back(own, other);
    }

    void cutAtPins() {
        std::vector<int> followers(cutsOf_.size());
        for (const auto& legs : borders_.legs)
            for (const Leg& leg : legs)
                ++followers[leg.strand];
        for (int outline = 0; outline < count(outlines_); ++outline) {
            const auto& [trace, tolerance, pins] = outlines_[outline];
            const int strand = borders_.legs[outline].front().strand;
            const auto isInside = [&](int cut) {
                return trace->isLoop() || (cuts_[cut].position > 0 && cuts_[cut].position < trace->size());
            };
            if (pins.empty() || (borders_.legs[outline].size() == 1 && followers[strand] == 1 &&
                                 std::ranges::none_of(cutsOf_[strand], isInside)))
                continue;
            for (const double pin : pins)
                if (const int cut = cutAt(outline, trace->positionOf(pin)); pin == 0 && trace->isLoop())
                    starts_[outline] = cut;
        }
    }

    /// Leaves one cut in each slot: the one at a node, if there is one.
    void mergeCuts(int strand) {
        auto& cuts = cutsOf_[strand];
        std::ranges::stable_sort(cuts, {}, [this](int cut) { return cuts_[cut].position; });
        std::vector<int> slots;
        for (const int number : cuts) {
            Cut& cut = cuts_[number];
            if (!slots.empty() && areSame(cuts_[slots.back()], cut)) {
                sames_.emplace_back(slots.back(), number);
                if (!isAtNode(cuts_[slots.back()]) && isAtNode(cut))
                    slots.back() = number;
            } else {
                slots.push_back(number);
            }
            cut.slot = count(slots) - 1;
        }
        cuts = std::move(slots);
    }

    [[nodiscard]] bool areSame(const Cut& one, const Cut& next) const {
        const double snap = std::min(one.snap, next.snap);
        const double reach = isAtNode(one) && isAtNode(next) ? exactShare * snap : snap;
        return one.position == next.position || (norm(pointOf(one) - pointOf(next)) <= reach &&
                                                 !traceOf(one.strand).leaves(one.position, next.position, snap) &&
                                                 2 * (next.position - one.position) < traceOf(one.strand).size() + 2);
    }

    /// A junction lies on the earliest outline that has a node there.
    void placeJunctions() {
        DisjointSets sets(cuts_.size());
        for (const auto& [one, other] : sames_)
            sets.union_set(one, other);
        std::vector<int> numbers(cuts_.size(), -1), leaders;
        const auto rankOf = [this](int cut) { return std::pair(!isAtNode(cuts_[cut]), cuts_[cut].strand); };
        for (int cut = 0; cut < count(cuts_); ++cut) {
            int& junction = numbers[sets.find_set(cut)];
            if (junction < 0) {
                junction = count(leaders);
                leaders.push_back(cut);
            }
            if (rankOf(cut) < rankOf(leaders[junction]))
                leaders[junction] = cut;
            junctionOf_.push_back(junction);
        }
        network_.junctions = mapped(leaders, [this](int cut) { return pointOf(cuts_[cut]); });
    }

    void addEdges(int strand) {
        const auto [owner, positions, isLoop] = borders_.strands[strand];
        const Trace& trace = traceOf(strand);
        const auto& slots = cutsOf_[strand];
        firstEdges_.push_back(count(network_.edges));
        if (slots.empty())
            network_.edges.push_back({owner, {0, 1.0 * trace.path().size()}});
        for (int k = 0; k < count(slots) - (isLoop ? 0 : 1); ++k) {
            const int from = slots[k], to = slots[(k + 1) % count(slots)];
            const double end = cuts_[to].position + (k + 1 == count(slots) ? trace.size() : 0);
            network_.edges.push_back({owner,
                                      {trace.parameterAt(cuts_[from].position), trace.parameterAt(end)},
                                      std::array{junctionOf_[from], junctionOf_[to]}});
        }
    }

    [[nodiscard]] std::shared_ptr<const Alignment> alignmentOf(int outline, const Leg& leg) const {
        if (borders_.strands[leg.strand].outline == outline)
            return nullptr;
        const auto inParameters = [&](Match step) {
            return Match{outlines_[outline].trace->parameterAt(step.original),
                         traceOf(leg.strand).parameterAt(step.candidate)};
        };
        auto alignment =
            std::make_shared<Alignment>(Alignment{mapped(leg.steps, inParameters), isAllRound(outline, leg)});
        if (leg.isReversed())
            std::ranges::reverse(alignment->matches);
        return alignment;
    }

    /// The slots at its two ends, counted on round a loop as its positions are.
    [[nodiscard]] std::array<int, 2> slotsOf(int outline, int index) const {
        const Leg& leg = borders_.legs[outline][index];
        const int slots = std::max(1, count(cutsOf_[leg.strand]));
        if (isAllRound(outline, leg))
            return leg.isReversed() ? std::array{slots, 0} : std::array{0, slots};
        const auto slotOf = [&](int cut, double position) {
            const double laps = (position - cuts_[cut].position) / traceOf(leg.strand).size();
            return cuts_[cut].slot + slots * static_cast<int>(std::lround(laps));
        };
        const auto [first, last] = legCuts_[outline][index];
        return {slotOf(first, leg.steps.front().candidate), slotOf(last, leg.steps.back().candidate)};
    }

    void noteUse(int outline, const Passage& passage, double width) {
        Edge& edge = network_.edges[passage.edge];
        ++edge.passages;
        double shift = 0, miss = 0;
        for (int end = 0; end < 2 && edge.ends; ++end) {
            const PlanePoint junction = network_.junctions[(*edge.ends)[end]];
            const double t = end == 0 ? edge.range.low : edge.range.high;
            shift = std::max(shift, norm(outlines_[edge.owner].trace->path().at(t) - junction));
            miss = std::max(miss, norm(outlines_[outline].trace->path().at(passage.ownParameter(t)) - junction));
        }
        edge.slack = std::max({edge.slack, width + shift, miss});
    }

    std::vector<Passage> routeOf(int outline) {
        std::vector<Passage> route;
        for (int index = 0; index < count(borders_.legs[outline]); ++index) {
            const Leg& leg = borders_.legs[outline][index];
            const auto alignment = alignmentOf(outline, leg);
            const int slots = std::max(1, count(cutsOf_[leg.strand])), sense = leg.isReversed() ? -1 : 1;
            const auto [first, last] = slotsOf(outline, index);
            for (int slot = first; sense * slot < sense * last; slot += sense) {
                const int low = std::min(slot, slot + sense), own = wrapped(low, slots), laps = (low - own) / slots;
                route.push_back({firstEdges_[leg.strand] + own, leg.isReversed(), alignment,
                                 1.0 * laps * traceOf(leg.strand).path().size()});
                noteUse(outline, route.back(), leg.width);
            }
        }
        const auto leavesStart = [&](const Passage& passage) {
            const auto& ends = network_.edges[passage.edge].ends;
            return ends && (*ends)[passage.isReversed] == junctionOf_[starts_[outline]];
        };
        if (starts_[outline] >= 0)
            std::ranges::rotate(route, std::ranges::find_if(route, leavesStart));
        return route;
    }

    void findComponents() {
        const int junctions = count(network_.junctions);
        DisjointSets sets(junctions);
        for (const Edge& edge : network_.edges)
            if (edge.ends)
                sets.union_set((*edge.ends)[0], (*edge.ends)[1]);
        for (const Edge& edge : network_.edges)
            network_.components.push_back(edge.ends ? sets.find_set((*edge.ends)[0])
                                                    : junctions + count(network_.components));
    }

    std::span<const NetworkOutline> outlines_;
    double weld_;
    Borders borders_;
    std::vector<Cut> cuts_;
    /// For each strand. Once they are merged, there is one for each slot.
    std::vector<std::vector<int>> cutsOf_;
    /// For each outline: the cuts at both ends of each leg, and the one that it must start at, or -1.
    std::vector<std::vector<std::array<int, 2>>> legCuts_;
    std::vector<int> starts_;
    /// Pairs of cuts that are one junction.
    std::vector<std::pair<int, int>> sames_;
    std::vector<int> junctionOf_, firstEdges_;
    Network network_;
};

} // namespace

double Alignment::ownParameter(double owners) const {
    const Match first = matches.front(), last = matches.back();
    const double period = last.candidate - first.candidate;
    const double laps = repeats ? std::floor((owners - first.candidate) / period) : 0;
    return interpolated(matches, &Match::candidate, &Match::original, owners - laps * period) +
           laps * (last.original - first.original);
}

Network findNetwork(std::span<const NetworkOutline> outlines, double weld, const std::stop_token& stop) {
    // Drifts add up where several borders meet. Outlines that would be left too little of their tolerance go without,
    // and if that does not help, all do.
    constexpr double loosestShare = 0.7;
    std::vector drifts(outlines.size(), Drifting::Allowed);
    for (int attempt = 0; attempt < 2; ++attempt) {
        Network network = NetworkBuilder(outlines, drifts, weld, stop).run();
        bool isLoose = false;
        for (int outline = 0; outline < count(outlines); ++outline) {
            const auto isTooLoose = [&](const Passage& own) {
                return network.edges[own.edge].slack > loosestShare * outlines[outline].tolerance;
            };
            if (std::ranges::any_of(network.routes[outline], isTooLoose)) {
                drifts[outline] = Drifting::Never;
                isLoose = true;
            }
        }
        if (!isLoose)
            return network;
    }
    return NetworkBuilder(outlines, std::vector(outlines.size(), Drifting::Never), weld, stop).run();
}

} // namespace ballpoint
