#include "core/network/chains.h"

#include "core/network/borders.h"
#include "core/network/box_index.h"
#include "core/path/segment.h"

#include <numeric>
#include <utility>

namespace ballpoint {
namespace {

/// Two ends belong together only if any third lies this many times as far away. Otherwise they are a fork or a hatch.
constexpr double isolatedPair = 2;
/// A gap closes a loop only if that is this many times as large.
constexpr double loopToGap = 4;
/// A drawing may have been pasted over itself a few times. Further copies stay loose.
constexpr int mostLayers = 4;

double lengthOf(const Trace& trace) {
    double length = 0;
    for (int index = 0; index < trace.size(); ++index)
        length += norm(trace.vertex(index + 1) - trace.vertex(index));
    return length;
}

/// Takes out of `pieces` those that lie wholly on longer or later ones. A closed one among neighbours that each share
/// a side with it is a cell of a grid, and no repeat.
std::vector<int> takeRepeats(std::vector<int>& pieces, std::span<const Trace* const> traces,
                             const std::stop_token& stop) {
    // As floats, the lengths of two copies are mostly equal, and then the one that is drawn on top stays.
    auto order =
        mapped(pieces, [&](int piece) { return std::pair(static_cast<float>(lengthOf(*traces[piece])), piece); });
    std::ranges::sort(order, std::greater());
    const Borders borders = findBorders(mapped(order, [&](const auto& own) { return traces[own.second]; }),
                                        std::vector(order.size(), Drifting::Never), stop);
    std::vector<int> repeats;
    pieces.clear();
    for (int k = 0; k < count(order); ++k) {
        const int piece = order[k].second, first = borders.strands[borders.legs[k].front().strand].outline;
        const auto isRepeated = [&](const Leg& leg) {
            const int owner = borders.strands[leg.strand].outline;
            return owner != k && (owner == first || !traces[piece]->isLoop());
        };
        (std::ranges::all_of(borders.legs[k], isRepeated) ? repeats : pieces).push_back(piece);
    }
    std::ranges::sort(pieces);
    std::ranges::sort(repeats);
    return repeats;
}

/// Ends are numbered in pairs, the first of each open piece and then its last.
class Chainer {
public:
    Chainer(std::vector<int> pieces, std::span<const Trace* const> traces, double tolerance, double weld)
        : pieces_(std::move(pieces)), traces_(traces), tolerance_(tolerance), weld_(weld) {
        std::erase_if(pieces_, [&](int piece) { return traces[piece]->isLoop(); });
        for (const int piece : pieces_)
            for (const PathEnd end : {PathEnd::First, PathEnd::Last})
                ends_.push_back(pointAt(end, traces[piece]->path().path()));
    }

    void addTo(Chains& found, Mending mending, const std::stop_token& stop) {
        findMates(stop);
        const double widest = mending == Mending::No ? snapShare * tolerance_ : tolerance_;
        for (int end = 0; end < count(ends_); ++end) {
            if (mates_[end] > end && gapAt(end) > widest) {
                found.gaps.push_back({{ends_[end], ends_[mates_[end]]}, pieces_[end / 2]});
                part(end);
            }
        }
        isTaken_.resize(pieces_.size());
        for (const bool takesLoops : {false, true})
            for (int end = 0; end < count(ends_); ++end)
                if (!isTaken_[end / 2] && (takesLoops || mates_[end] < 0))
                    addChainFrom(end, found);
    }

private:
    [[nodiscard]] double gapAt(int end) const { return norm(ends_[end] - ends_[mates_[end]]); }
    [[nodiscard]] PlaneBox boxOf(int end) const {
        return PlaneBox::around(traces_[pieces_[end / 2]]->path().path().points);
    }

    void part(int end) { mates_[std::exchange(mates_[end], -1)] = -1; }

    void findMates(const std::stop_token& stop) {
        // Itself, its piece's other end, its mate and a third.
        constexpr unsigned neighbours = 4;
        const BoxIndex index(mapped(ends_, [](PlanePoint end) { return PlaneBox{end, end}; }));
        std::vector<int> wanted(ends_.size(), -1), near;
        for (int end = 0; end < count(ends_); ++end) {
            throwIfStopped(stop);
            const auto distanceTo = [&](int other) { return norm(ends_[other] - ends_[end]); };
            index.findNearest(ends_[end], near, neighbours);
            std::erase_if(near, [&](int other) {
                return other == end || (other / 2 == end / 2 && loopToGap * distanceTo(other) >= boxOf(end).side());
            });
            std::ranges::sort(near, {}, distanceTo);
            if (!near.empty() && distanceTo(near[0]) <= tolerance_ &&
                (near.size() == 1 || distanceTo(near[1]) > std::max(weld_, isolatedPair * distanceTo(near[0]))))
                wanted[end] = near[0];
        }
        for (int end = 0; end < count(ends_); ++end)
            mates_.push_back(wanted[end] >= 0 && wanted[wanted[end]] == end ? wanted[end] : -1);
    }

    void addChainFrom(int start, Chains& found) {
        std::vector<int> entries;
        PlaneBox box;
        for (int end = start; end >= 0 && !isTaken_[end / 2]; end = mates_[end ^ 1]) {
            isTaken_[end / 2] = true;
            entries.push_back(end);
            for (const PlanePoint corner : {boxOf(end).low, boxOf(end).high})
                box.include(corner);
        }
        if (mates_[start] >= 0) {
            const auto widest = std::ranges::max_element(entries, {}, [this](int end) { return gapAt(end); });
            if (loopToGap * gapAt(*widest) >= box.side()) {
                part(*widest);
                std::ranges::rotate(entries, widest);
            }
        }
        PieceChain chain{.isClosed = mates_[entries.front()] >= 0};
        for (const int end : entries) {
            chain.pieces.push_back({pieces_[end / 2], end % 2 == 0 ? PathEnd::First : PathEnd::Last});
            if (mates_[end] >= 0 && gapAt(end) > weld_)
                found.gaps.push_back({{ends_[mates_[end]], ends_[end]}, pieces_[end / 2], true});
        }
        if (chain.isClosed || entries.size() > 1)
            found.chains.push_back(asItsFirstPieceRuns(std::move(chain)));
    }

    /// A cutter follows the direction of what was drawn first.
    static PieceChain asItsFirstPieceRuns(PieceChain chain) {
        if (std::ranges::min(chain.pieces, {}, &PieceEnd::piece).end == PathEnd::First)
            return chain;
        std::ranges::reverse(chain.pieces);
        for (PieceEnd& own : chain.pieces)
            own.end = own.end == PathEnd::First ? PathEnd::Last : PathEnd::First;
        return chain;
    }

    std::vector<int> pieces_;
    std::span<const Trace* const> traces_;
    double tolerance_, weld_;
    std::vector<PlanePoint> ends_;
    /// For each end, the one that it meets, or -1.
    std::vector<int> mates_;
    std::vector<bool> isTaken_;
};

/// Where two pieces are to meet. An arc stays as it is if it can, and so does a line that the other only has to reach.
PlanePoint meetingOf(const Path& before, const Path& after, double tolerance) {
    const Chord gap{before.points.back(), after.points.front()};
    const Chord arriving{before.points.end()[-2], gap.from}, leaving{gap.to, after.points[1]};
    const SegmentKind first = before.segments.back().kind, second = after.segments.front().kind;
    // Neither end moves further, which leaves a fit a quarter of the tolerance at least.
    const double longestMove = std::min(0.75 * tolerance, 1.5 * norm(gap.to - gap.from));
    const auto isNear = [&](PlanePoint point) {
        return std::max(norm(point - gap.from), norm(point - gap.to)) <= longestMove;
    };
    if (first == SegmentKind::Line && second == SegmentKind::Line &&
        wedge(arriving.to - arriving.from, leaving.to - leaving.from) != 0)
        if (const PlanePoint corner = arriving.meetingWith(leaving); isNear(corner))
            return corner;
    if ((first == SegmentKind::Arc) != (second == SegmentKind::Arc) && isNear(gap.from))
        return first == SegmentKind::Arc ? gap.from : gap.to;
    return gap.at(0.5);
}

} // namespace

Chains findChains(std::span<const Trace* const> pieces, double tolerance, double weld, Mending mending,
                  const std::stop_token& stop) {
    Chains found;
    std::vector<int> layer(pieces.size());
    std::iota(layer.begin(), layer.end(), 0);
    for (int depth = 0; depth < (mending == Mending::No ? mostLayers : 1) && !layer.empty(); ++depth) {
        std::vector<int> repeats = layer.size() > 1 ? takeRepeats(layer, pieces, stop) : std::vector<int>{};
        const auto gaps = found.gaps.size();
        Chainer(std::move(layer), pieces, tolerance, weld).addTo(found, mending, stop);
        if (depth == 0)
            found.repeats = repeats;
        else
            found.gaps.resize(gaps);
        layer = std::move(repeats);
    }
    return found;
}

JoinedPath joined(const PieceChain& chain, std::span<const Trace* const> pieces, double tolerance) {
    std::vector<Path> paths = mapped(chain.pieces, [&](PieceEnd own) {
        const Path& path = pieces[own.piece]->path().path();
        return own.end == PathEnd::First ? path : reversed(path);
    });
    // A line moves no further than its ends. The moves at the two ends of one curve may add up.
    std::vector<double> shifts(paths.size());
    const auto move = [&](int k, PathEnd end, PlanePoint to) {
        const double shift = moveEnd(paths[k], end, to);
        shifts[k] = isPolyline(paths[k]) ? std::max(shifts[k], shift) : shifts[k] + shift;
    };
    for (int k = chain.isClosed ? 0 : 1; k < count(paths); ++k) {
        const int before = wrapped(k - 1, count(paths));
        const PlanePoint meeting = meetingOf(paths[before], paths[k], tolerance);
        move(before, PathEnd::Last, meeting);
        move(k, PathEnd::First, meeting);
    }
    JoinedPath whole{{.isClosed = chain.isClosed, .plane = paths.front().plane}, std::ranges::max(shifts)};
    for (const Path& path : paths)
        append(whole.path, path);
    markSmoothNodes(whole.path);
    return whole;
}

} // namespace ballpoint
