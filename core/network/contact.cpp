// A span lies within the hull of its control points, so two are apart if a line parts their hulls. Otherwise the one
// that bulges more is halved, until the hulls part, the spans plainly cross, or both are as good as straight.

#include "core/network/contact.h"

#include "core/path/segment.h"

#include <bit>
#include <utility>

namespace ballpoint {
namespace {

constexpr int noNode = -1, middleNode = -2;
/// Each halving leaves a quarter of the bulge, so only a span of next to no size, or a cusp, goes so deep.
constexpr int deepestHalving = 48;

/// De Casteljau's algorithm at one half. An arc's halves have end weights of 1 again.
std::array<NodedSpan, 2> halvesOf(const NodedSpan& whole, int middle) {
    NodedSpan first{whole.span, {whole.nodes[0], middle}}, second{whole.span, {middle, whole.nodes[1]}};
    auto &early = first.span.points, &late = second.span.points;
    const int degree = degreeOf(whole.span.kind);
    if (whole.span.kind == SegmentKind::Arc) {
        const double weight = whole.span.weight, share = weight / (1 + weight);
        early[1] = early[0] + share * (early[1] - early[0]);
        late[1] = late[2] + share * (late[1] - late[2]);
        early[2] = late[0] = 0.5 * (early[1] + late[1]);
        first.span.weight = second.span.weight = std::sqrt((1 + weight) / 2);
        return {first, second};
    }
    for (int level = 1; level <= degree; ++level) {
        for (int k = 0; k + level <= degree; ++k)
            late[k] = 0.5 * (late[k] + late[k + 1]);
        early[level] = late[0];
    }
    return {first, second};
}

Interval extentAlong(PlanePoint direction, PlanePoint origin, const PlaneSpan& span) {
    Interval extent{HUGE_VAL, -HUGE_VAL};
    for (const PlanePoint point : span.hull()) {
        const double own = inner(direction, point - origin);
        extent = {std::min(extent.low, own), std::max(extent.high, own)};
    }
    return extent;
}

/// How a span lies to the band along another's chord that holds that other.
enum class Lie { Aside, Across, Unknown };

Lie lieOf(const PlaneSpan& span, const PlaneSpan& other, double margin) {
    const auto [from, to] = other.chord();
    const PlanePoint normal = normalised(leftOf(to - from));
    const Interval band = extentAlong(normal, from, other), own = extentAlong(normal, from, span);
    if (own.low > band.high + margin || own.high < band.low - margin)
        return Lie::Aside;
    const double start = inner(normal, span.chord().from - from), end = inner(normal, span.chord().to - from);
    return std::min(start, end) < band.low && std::max(start, end) > band.high ? Lie::Across : Lie::Unknown;
}

/// Whether two spans are apart, if their bands tell. Each that runs right across the other's band must cross the other.
std::optional<bool> apartByBands(const PlaneSpan& one, const PlaneSpan& other, double margin) {
    const Lie own = lieOf(one, other, margin);
    if (own == Lie::Aside)
        return true;
    const Lie theirs = lieOf(other, one, margin);
    if (theirs == Lie::Aside)
        return true;
    return own == Lie::Across && theirs == Lie::Across ? std::optional(false) : std::nullopt;
}

/// From the node at one of its ends.
Chord chordFrom(int end, const PlaneSpan& span) {
    const Chord chord = span.chord();
    return end == 0 ? chord : Chord{chord.to, chord.from};
}

/// Whether all of a span but its node lies ahead of that node.
bool liesAhead(PlanePoint direction, PlanePoint node, const PlaneSpan& span) {
    return std::ranges::all_of(span.hull(),
                               [&](PlanePoint point) { return point == node || inner(direction, point - node) > 0; });
}

/// For lines from one node. One that is no longer than the margin is part of that node.
bool diverge(const Chord& one, const Chord& other, double margin) {
    const PlanePoint own = one.to - one.from, theirs = other.to - other.from;
    return inner(own, theirs) <= 0 || std::min(norm(own), norm(theirs)) <= margin ||
           std::min(one.distanceTo(other.to), other.distanceTo(one.to)) > margin;
}

/// Whether the second lies wholly to one side of the first's line, and further from it than the margin.
bool liesAside(const Chord& line, const Chord& other, double margin) {
    const PlanePoint along = line.to - line.from;
    const double first = wedge(along, other.from - line.from), second = wedge(along, other.to - line.from);
    const double least = margin * (std::abs(along.x) + std::abs(along.y));
    return std::min(first, second) > least || std::max(first, second) < -least;
}

double distanceBetween(const Chord& one, const Chord& other) {
    if (one.crosses(other))
        return 0;
    return std::min(
        {one.distanceTo(other.from), one.distanceTo(other.to), other.distanceTo(one.from), other.distanceTo(one.to)});
}

bool staysApart(const NodedSpan& one, const NodedSpan& other, double margin, int depth) {
    if (!PlaneBox::around(one.span.hull()).widened(margin).meets(PlaneBox::around(other.span.hull())))
        return true;
    int common = 0;
    Chord own = one.span.chord(), theirs = other.span.chord();
    for (const int end : {0, 1}) {
        for (const int otherEnd : {0, 1}) {
            if (one.nodes[end] == noNode || one.nodes[end] != other.nodes[otherEnd])
                continue;
            ++common;
            own = chordFrom(end, one.span);
            theirs = chordFrom(otherEnd, other.span);
        }
    }
    const double ownBulge = one.span.bulge(), theirBulge = other.span.bulge(), bulges = ownBulge + theirBulge;
    if (bulges <= margin / 4 || depth == deepestHalving) {
        if (common > 0)
            return common == 1 && diverge(own, theirs, margin + bulges);
        return distanceBetween(own, theirs) > margin + bulges;
    }
    if (const auto apart = common == 0 ? apartByBands(one.span, other.span, margin) : std::nullopt)
        return *apart;
    if (common == 1) {
        const PlanePoint away = normalised(own.to - own.from) - normalised(theirs.to - theirs.from);
        if (liesAhead(away, own.from, one.span) && liesAhead(-1 * away, theirs.from, other.span))
            return true;
    }
    const auto [whole, rest] = ownBulge >= theirBulge ? std::tie(one, other) : std::tie(other, one);
    const auto [first, second] = halvesOf(whole, noNode);
    return staysApart(first, rest, margin, depth + 1) && staysApart(second, rest, margin, depth + 1);
}

class TouchSearch {
public:
    TouchSearch(double reach, std::span<const PlanePoint> junctions, double radius)
        : reach_(reach), junctions_(junctions), radius_(radius) {}

    struct Part : TracePart {
        explicit Part(TracePart part) : TracePart(part), box(trace->boxAround(positions)) {}
        [[nodiscard]] int chords() const { return std::max(1, ceilOf(positions.high) - floorOf(positions.low)); }

        PlaneBox box;
    };

    [[nodiscard]] bool finds(const Part& one, const Part& other) const {
        // Fewer chords than this are quicker to compare than to halve.
        constexpr int few = 8;
        if (!one.box.widened(reach_).meets(other.box) || onlyFollowOn(one, other))
            return false;
        if (one.chords() <= few && other.chords() <= few)
            return anyChordsTouch(one, other);
        if (other.chords() <= few || (one.chords() > few && one.box.side() >= other.box.side()))
            return findsInHalves(one, other);
        return findsInHalves(other, one);
    }

private:
    /// Whether both lie on one stretch of a trace that keeps within 60 degrees of one direction. The way between two
    /// of its points is then at most twice as long as their distance.
    [[nodiscard]] bool onlyFollowOn(TracePart one, TracePart other) const {
        const Trace& trace = *one.trace;
        if (other.trace != &trace || radius_ < 2 * reach_)
            return false;
        if (trace.isLoop()) { // on the nearest lap
            const double laps = floorOf((one.positions.middle() - other.positions.middle()) / trace.size() + 0.5);
            other.positions = {other.positions.low + laps * trace.size(), other.positions.high + laps * trace.size()};
        }
        if (!followOn(one, other))
            return false;
        const int first = floorOf(std::min(one.positions.low, other.positions.low));
        const int end = ceilOf(std::max(one.positions.high, other.positions.high));
        if (trace.isLoop() && 2 * (end - first) >= trace.size())
            return false;
        const PlanePoint way = normalised(trace.vertex(end) - trace.vertex(first));
        for (int index = first; index < end; ++index) {
            const PlanePoint step = trace.vertex(index + 1) - trace.vertex(index);
            const double ahead = inner(way, step);
            if (ahead < 0 || 4 * ahead * ahead < inner(step, step))
                return false;
        }
        return true;
    }

    [[nodiscard]] static bool followOn(TracePart one, TracePart other) {
        return one.trace == other.trace && one.positions.low <= other.positions.high &&
               other.positions.low <= one.positions.high;
    }

    [[nodiscard]] bool findsInHalves(const Part& whole, const Part& rest) const {
        // A round number, so that the halves' boxes come from whole blocks of the trace.
        const auto grain = static_cast<int>(std::bit_floor(static_cast<unsigned>(whole.chords() / 2)));
        const int middle = (floorOf(whole.positions.low) + whole.chords() / 2 + grain / 2) & -grain;
        return finds(Part({whole.trace, {whole.positions.low, 1.0 * middle}}), rest) ||
               finds(Part({whole.trace, {1.0 * middle, whole.positions.high}}), rest);
    }

    [[nodiscard]] bool anyChordsTouch(const Part& one, const Part& other) const {
        const int first = floorOf(one.positions.low), otherFirst = floorOf(other.positions.low);
        for (int own = first; own < first + one.chords(); ++own) {
            const PlaneBox box = PlaneBox::around(one.trace->chord(own)).widened(reach_);
            for (int theirs = otherFirst; theirs < otherFirst + other.chords() && box.meets(other.box); ++theirs)
                if (box.meets(PlaneBox::around(other.trace->chord(theirs))) &&
                    chordsTouch({one.trace, overlapOf(one.positions, own)},
                                {other.trace, overlapOf(other.positions, theirs)}))
                    return true;
        }
        return false;
    }

    [[nodiscard]] bool chordsTouch(TracePart one, TracePart other) const {
        const Chord own{one.trace->at(one.positions.low), one.trace->at(one.positions.high)},
            theirs{other.trace->at(other.positions.low), other.trace->at(other.positions.high)};
        const auto counts = [&](PlanePoint point) {
            const auto isNear = [&](PlanePoint junction) { return norm(point - junction) <= radius_; };
            return std::ranges::none_of(junctions_, isNear) &&
                   (one.trace != other.trace || one.trace->leaves(one.positions.at(own.shareOf(point)),
                                                                  other.positions.at(theirs.shareOf(point)), radius_));
        };
        const bool goesOn = followOn(one, other) && inner(own.to - own.from, theirs.to - theirs.from) > 0;
        if (goesOn || liesAside(own, theirs, reach_))
            return false;
        if (own.crosses(theirs) && counts(own.meetingWith(theirs)))
            return true;
        return std::ranges::any_of(std::array{own.from, own.to, theirs.from, theirs.to}, [&](PlanePoint point) {
            return std::max(own.distanceTo(point), theirs.distanceTo(point)) <= reach_ && counts(point);
        });
    }

    double reach_;
    std::span<const PlanePoint> junctions_;
    double radius_;
};

/// With the ray up from the origin. The way back gives just the opposite, whatever the rounding.
int crossingsOf(PlanePoint from, PlanePoint to) {
    if ((from.x <= 0) == (to.x <= 0))
        return 0;
    if (from.x <= 0)
        return wedge(to, from) > 0 ? -1 : 0;
    return wedge(from, to) > 0 ? 1 : 0;
}

int crossingsOf(const PlaneSpan& span, PlanePoint origin, int depth) {
    // Within the noise of its coordinates, both halves would meet the origin again and again.
    const PlaneBox box = PlaneBox::around(span.hull());
    if (span.kind == SegmentKind::Line || depth == deepestHalving || !box.meets({origin, origin}) ||
        box.side() <= noiseAt(norm(origin)))
        return crossingsOf(span.chord().from - origin, span.chord().to - origin);
    return crossingsOf(span.part({0, 0.5}), origin, depth + 1) + crossingsOf(span.part({0.5, 1}), origin, depth + 1);
}

} // namespace

bool areApart(const NodedSpan& one, const NodedSpan& other, double margin) {
    if (one.span.kind == SegmentKind::Line && other.span.kind == SegmentKind::Line) {
        const Chord own = one.span.chord(), theirs = other.span.chord();
        if (liesAside(own, theirs, margin) || liesAside(theirs, own, margin))
            return true;
        if (one.nodes[1] == other.nodes[0] && one.nodes[0] != other.nodes[1] &&
            inner(own.to - own.from, theirs.to - theirs.from) > 0)
            return true;
    }
    return staysApart(one, other, margin, 0);
}

bool isSimple(const NodedSpan& span, double margin) {
    if (span.span.kind != SegmentKind::Cubic)
        return true;
    // A cubic that never turns back along its chord makes no loop.
    const auto& points = span.span.points;
    const PlanePoint chord = points[3] - points[0];
    const auto goesOn = [&](int leg) { return inner(chord, points[leg + 1] - points[leg]) >= 0; };
    if ((chord != PlanePoint{} && goesOn(0) && goesOn(1) && goesOn(2)) || PlaneBox::around(points).side() <= margin)
        return true;
    const auto [first, second] = halvesOf(span, middleNode - std::max(0, -std::min(span.nodes[0], span.nodes[1])));
    return areApart(first, second, margin) && isSimple(first, margin) && isSimple(second, margin);
}

bool touch(TracePart one, TracePart other, double reach, std::span<const PlanePoint> junctions, double radius) {
    return TouchSearch(reach, junctions, radius).finds(TouchSearch::Part(one), TouchSearch::Part(other));
}

int sweepsOver(TracePart original, const PlaneSpan& result, const Chord& move) {
    // As seen from the point: along the original, over to the result, back along that, and over again.
    const auto& [trace, positions] = original;
    PlanePoint last = result.chord().from - move.to;
    int crossings = -crossingsOf(result, move.to, 0);
    const auto goTo = [&](PlanePoint next) { crossings += crossingsOf(std::exchange(last, next), next); };
    goTo(trace->at(positions.low) - move.from);
    for (int index = floorOf(positions.low) + 1; index < positions.high; ++index)
        goTo(trace->vertex(index) - move.from);
    goTo(trace->at(positions.high) - move.from);
    goTo(result.chord().to - move.to);
    return crossings;
}

} // namespace ballpoint
