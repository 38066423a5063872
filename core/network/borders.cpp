#include "core/network/borders.h"

#include "core/network/box_index.h"
#include "core/network/following.h"

#include <map>

namespace ballpoint {
namespace {

/// Chords are sought in bunches. Smaller ones cost more to find than they save in comparisons.
constexpr int bunchSize = 32;
/// So many bunches that follow on go into the index as one, since adding to that costs far more than their boxes do.
constexpr int bunchesInEntry = 8;
/// How many boxes may be compared for each chord, and besides that. Maps and clip art take a tenth of it at most.
constexpr long workPerChord = 400, spareWork = 20'000'000;
/// What a bunch from the index, or a step of a walk, costs in comparisons of boxes.
constexpr long bunchWork = 2L * bunchSize, stepWork = 10;

/// Among more bunches than this, lines keep coming together by chance, and no drift is believed.
constexpr int crowdedBunches = 30;

struct Bunch {
    int strand = 0;
    Interval positions;
    PlaneBox box;
};

/// A place where an outline comes within the snapping distance of a strand.
struct Seed {
    Match at;
    int strand = 0;
};

/// A way along a strand that has turned out to be no border. No later seed on it need be tried.
struct Miss {
    int strand = 0, sense = 1;
    /// On the strand.
    double start = 0;
    Match end;
};

class BorderFinder {
public:
    BorderFinder(std::span<const Trace* const> outlines, std::span<const Drifting> drifts, const std::stop_token& stop)
        : outlines_(outlines), drifts_(drifts), stop_(stop) {}

    Borders run() {
        for (int outline = 0; outline < count(outlines_); ++outline) {
            credit_ += workPerChord * outlines_[outline]->size();
            borders_.legs.push_back(withStrands(outline, withoutFolds(legsOf(outline))));
        }
        for (int outline = 0; outline < count(outlines_); ++outline)
            if (!outlines_[outline]->isLoop())
                for (const int end : {0, outlines_[outline]->size()})
                    addContactsOfEnd(outline, end);
        return std::move(borders_);
    }

private:
    [[nodiscard]] const Trace& traceOf(int strand) const { return *outlines_[borders_.strands[strand].outline]; }

    void findBunches(const PlaneBox& box) {
        throwIfStopped(stop_);
        near_.clear();
        if (credit_ > 0)
            index_.forEachIn(box, [&](int entry) {
                credit_ -= bunchesInEntry;
                for (int bunch = entries_[entry]; bunch < entries_[entry + 1]; ++bunch) {
                    if (!bunches_[bunch].box.meets(box))
                        continue;
                    near_.push_back(bunch);
                    credit_ -= bunchWork;
                }
                return credit_ > 0;
            });
    }

    /// Visits the chords of the bunches that were found, as far as they meet the box.
    template <class Visit>
    void forEachChordIn(const PlaneBox& box, Visit visit) {
        for (const int number : near_) {
            const Bunch& bunch = bunches_[number];
            if (!bunch.box.meets(box) || credit_ <= 0)
                continue;
            credit_ -= bunchSize;
            const Trace& trace = traceOf(bunch.strand);
            for (int index = floorOf(bunch.positions.low); index < bunch.positions.high; ++index) {
                if (!PlaneBox::around(trace.chord(index)).meets(box))
                    continue;
                const Interval positions = overlapOf(bunch.positions, index);
                visit(bunch.strand, positions, Chord{trace.at(positions.low), trace.at(positions.high)});
            }
        }
    }

    /// Along one chord of an outline, in order.
    void findSeeds(const Trace& trace, int index) {
        const Chord own = trace.chord(index);
        seeds_.clear();
        forEachChordIn(
            PlaneBox::around(own).widened(trace.snap()), [&](int strand, Interval range, const Chord& other) {
                const double snap = std::min(trace.snap(), traceOf(strand).snap());
                if (other.distanceTo(own.from) <= snap)
                    seeds_.push_back({{1.0 * index, range.at(other.shareOf(own.from))}, strand});
                for (const auto& [point, position] : {std::pair(other.from, range.low), {other.to, range.high}})
                    if (point != own.from && point != own.to && own.distanceTo(point) <= snap)
                        seeds_.push_back({{index + own.shareOf(point), position}, strand});
            });
        const auto key = [](const Seed& seed) { return std::tuple(seed.at.original, seed.strand, seed.at.candidate); };
        std::ranges::sort(seeds_, {}, key);
        seeds_.erase(std::ranges::unique(seeds_, {}, key).begin(), seeds_.end());
    }

    /// Of the legs through seeds that lie together, the closest, and then the earliest.
    std::optional<Leg> bestLeg(int outline, Follower& follower, std::span<const Seed> seeds, Interval free) {
        const long workBefore = follower.work();
        std::erase_if(misses_, [&](const Miss& own) { return own.end.original < seeds.front().at.original; });
        const auto rankOf = [this](const Leg& leg) {
            return std::pair(isExact(leg) ? 0 : leg.width, leg.positions().low);
        };
        std::optional<Leg> best;
        for (const auto& [at, strand] : seeds) {
            for (const int sense : {1, -1}) {
                const bool isSettled = best && best->strand == strand && isExact(*best);
                if (at.original > free.high || isSettled || isOnAMiss({at, strand}, sense))
                    continue;
                auto leg = follower.legThrough({std::max(at.original, free.low), at.candidate}, free, traceOf(strand),
                                               borders_.strands[strand], sense, driftingOf(outline));
                if (const auto [start, end] = follower.reach(); !leg && end.original > at.original)
                    misses_.push_back({strand, sense, start.candidate, end});
                // One that lies wholly before a loop's start is found at its end.
                if (!leg || leg->positions().high <= 0)
                    continue;
                leg->strand = strand;
                if (!best || rankOf(*leg) < rankOf(*best))
                    best = std::move(leg);
            }
        }
        credit_ -= stepWork * (follower.work() - workBefore);
        if (!best)
            addCommonNodes(outline, seeds, free.low);
        return best;
    }

    [[nodiscard]] Drifting driftingOf(int outline) const {
        return count(near_) > crowdedBunches ? Drifting::Never : drifts_[outline];
    }

    [[nodiscard]] bool isOnAMiss(Seed seed, int sense) const {
        return std::ranges::any_of(misses_, [=, at = seed.at](const Miss& own) {
            return own.strand == seed.strand && own.sense == sense && at.original <= own.end.original &&
                   sense * at.candidate <= sense * own.end.candidate && sense * at.candidate >= sense * own.start;
        });
    }

    void addCommonNodes(int outline, std::span<const Seed> seeds, double from) {
        const Trace& trace = *outlines_[outline];
        for (const auto& [at, strand] : seeds)
            if (at.original >= from && trace.isNode(at.original) && traceOf(strand).isNode(at.candidate) &&
                norm(trace.at(at.original) - traceOf(strand).at(at.candidate)) <= exactShare * trace.snap())
                borders_.contacts.push_back({outline, at.original, strand, at.candidate});
    }

    /// Those along earlier outlines.
    std::vector<Leg> legsOf(int outline) {
        const Trace& trace = *outlines_[outline];
        Follower follower(trace);
        misses_.clear();
        std::vector<Leg> legs;
        Interval free = trace.isLoop() ? Interval{-HUGE_VAL, HUGE_VAL} : Interval{0, 1.0 * trace.size()};
        const auto areClose = [&](double one, double other) {
            return norm(trace.at(one) - trace.at(other)) <= trace.snap();
        };
        for (int index = 0, searched = 0; index < std::min<double>(trace.size(), free.high); ++index) {
            if (index + 1 <= free.low)
                continue;
            if (index >= searched) {
                searched = std::min(index + bunchSize, trace.size());
                findBunches(trace.boxAround({1.0 * index, 1.0 * searched}).widened(trace.snap()));
            }
            if (near_.empty()) {
                index = searched - 1;
                continue;
            }
            findSeeds(trace, index);
            for (auto first = seeds_.begin(), end = first; first != seeds_.end(); first = end) {
                const double at = first->at.original;
                end =
                    std::find_if(first, seeds_.end(), [&](const Seed& own) { return !areClose(at, own.at.original); });
                // Several short legs may start among seeds that lie together.
                while ((at >= free.low || areClose(at, free.low)) && std::max(at, free.low) < free.high) {
                    auto leg = bestLeg(outline, follower, {first, end}, free);
                    if (!leg)
                        break;
                    free = {leg->positions().high, std::min(free.high, leg->positions().low + trace.size())};
                    legs.push_back(std::move(*leg));
                }
            }
        }
        return legs;
    }

    /// A sliver beside a border has both its sides along that. Were it to follow with both, it would vanish.
    [[nodiscard]] std::vector<Leg> withoutFolds(std::vector<Leg> legs) const {
        const auto extentOf = [&](const Leg* leg) {
            const auto [low, high] = std::minmax(leg->steps.front().candidate, leg->steps.back().candidate);
            const double size = traceOf(leg->strand).size();
            const double laps = borders_.strands[leg->strand].isLoop ? size * std::floor(low / size) : 0;
            return std::tuple(leg->strand, low - laps, high - laps);
        };
        std::vector<Leg*> sorted;
        sorted.reserve(legs.size());
        for (Leg& leg : legs)
            sorted.push_back(&leg);
        std::ranges::sort(sorted, {}, extentOf);
        std::vector<Leg*> folded;
        for (int k = 1; k < count(sorted); ++k) {
            Leg *one = sorted[k - 1], *other = sorted[k], *wider = one->width > other->width ? one : other;
            if (one->strand == other->strand && one->isReversed() != other->isReversed() && !isExact(*wider) &&
                std::get<1>(extentOf(other)) < std::get<2>(extentOf(one)))
                folded.push_back(wider);
        }
        for (Leg* leg : folded)
            leg->steps.clear();
        std::erase_if(legs, [](const Leg& leg) { return leg.steps.empty(); });
        return legs;
    }

    [[nodiscard]] bool isExact(const Leg& leg) const { return leg.width <= exactShare * traceOf(leg.strand).snap(); }

    Leg addStrand(const Strand& strand) {
        const int number = count(borders_.strands);
        borders_.strands.push_back(strand);
        const auto [low, high] = strand.positions;
        for (double start = low; start < high;) {
            PlaneBox entry;
            for (int k = 0; k < bunchesInEntry && start < high; ++k) {
                const Interval positions{start, std::min(high, std::floor(start) + bunchSize)};
                const PlaneBox box = traceOf(number).boxAround(positions);
                bunches_.push_back({number, positions, box});
                entry.include(box.low);
                entry.include(box.high);
                start = positions.high;
            }
            index_.insert(entry, count(entries_) - 1);
            entries_.push_back(count(bunches_));
        }
        return {number, {{low, low}, {high, high}}};
    }

    /// Adds what lies between an outline's legs. A scrap that only rounding has left goes with the leg beside it.
    std::vector<Leg> withStrands(int outline, std::vector<Leg> followed) {
        const Trace& trace = *outlines_[outline];
        const double size = trace.size();
        if (followed.empty())
            return {addStrand({outline, {0, size}, trace.isLoop()})};
        std::vector<Leg> legs;
        const auto addBetween = [&](Interval positions, Leg& neighbour) {
            if (positions.width() <= 0)
                return;
            const auto [low, high] = trace.boxAround(positions);
            if (const double scrap = norm(high - low);
                scrap <= (isExact(neighbour) ? exactShare * trace.snap() : std::max(trace.snap(), neighbour.width)))
                neighbour.width += scrap;
            else
                legs.push_back(addStrand({outline, positions}));
        };
        const double end = trace.isLoop() ? followed.front().positions().low + size : size;
        if (!trace.isLoop())
            addBetween({0, followed.front().positions().low}, followed.front());
        for (int k = 0; k < count(followed); ++k) {
            const double next = k + 1 < count(followed) ? followed[k + 1].positions().low : end;
            Leg& leg = legs.emplace_back(std::move(followed[k]));
            addBetween({leg.positions().high, next}, leg);
        }
        return legs;
    }

    /// With each strand that it ends on, where that is nearest.
    void addContactsOfEnd(int outline, int end) {
        const Trace& trace = *outlines_[outline];
        const PlanePoint point = trace.vertex(end);
        const PlaneBox box = PlaneBox{point, point}.widened(trace.snap());
        std::map<int, std::pair<double, double>> nearest;
        credit_ += workPerChord;
        findBunches(box);
        forEachChordIn(box, [&](int strand, Interval range, const Chord& chord) {
            const std::pair own(chord.distanceTo(point), range.at(chord.shareOf(point)));
            if (own.first > std::min(trace.snap(), traceOf(strand).snap()))
                return;
            // Noise brings a stroke back to its end, but not after it has got clear of that.
            if (borders_.strands[strand].outline == outline && !trace.leaves(end, own.second, 2 * trace.tolerance()))
                return;
            auto& known = nearest.try_emplace(strand, own).first->second;
            known = std::min(known, own);
        });
        for (const auto& [strand, place] : nearest)
            borders_.contacts.push_back(
                {outline, 1.0 * end, strand,
                 snappedToNode(traceOf(strand), place.second, borders_.strands[strand].positions,
                               2 * place.first + traceOf(strand).errorAt(place.second))});
    }

    std::span<const Trace* const> outlines_;
    std::span<const Drifting> drifts_;
    const std::stop_token& stop_;
    Borders borders_;
    std::vector<Bunch> bunches_;
    BoxIndex index_;
    /// The first bunch of each entry in the index, and the end of the last.
    std::vector<int> entries_{0};
    long credit_ = spareWork;
    std::vector<int> near_;
    std::vector<Seed> seeds_;
    std::vector<Miss> misses_;
};

} // namespace

Borders findBorders(std::span<const Trace* const> outlines, std::span<const Drifting> drifts,
                    const std::stop_token& stop) {
    return BorderFinder(outlines, drifts, stop).run();
}

} // namespace ballpoint
