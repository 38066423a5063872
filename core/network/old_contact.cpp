#include "core/network/old_contact.h"

namespace ballpoint {
namespace {

/// In reaches: within this of a junction, the edges that meet there do not count as touching.
constexpr double junctionRadius = 4;

/// Its range and as much again to each side, within its edge: a crossing may have slid along.
Interval surroundingsOf(const EdgeSpans& edges, const EdgeSpan& span) {
    const Edge& edge = edges.network.edges[span.edge];
    const double reach = std::min(span.range.width(), (edge.range.width() - span.range.width()) / 2);
    if (!edge.ends)
        return {span.range.low - reach, span.range.high + reach};
    return {std::max(edge.range.low, span.range.low - span.range.width()),
            std::min(edge.range.high, span.range.high + span.range.width())};
}

/// Whether it has an outline's loose end, which lay on the other's original as nearly as snapping tells.
bool endsOn(const EdgeSpans& edges, const EdgeSpan& span, const EdgeSpan& other) {
    const Trace& trace = edges.traceOf(span.edge);
    if (trace.isLoop() || span.edge == other.edge)
        return false;
    const auto& junctions = edges.network.edges[other.edge].ends;
    return std::ranges::any_of(std::array{0, 1}, [&](int end) {
        const double position = end * trace.size();
        const bool hasEnd = end == 0 ? span.range.low == 0 : span.range.high == trace.path().size();
        return hasEnd && !(junctions && std::ranges::count(*junctions, span.nodes[end]) > 0) &&
               touch({&trace, {position, position}}, edges.originalOf(other.edge, other.range), trace.snap(), {},
                     2 * trace.snap());
    });
}

/// Whether each reaches so far to both sides of the other that their originals cannot but cross too.
bool crossWidely(const EdgeSpans& edges, const EdgeSpan& one, const EdgeSpan& other) {
    const double clearance = edges.traceOf(one.edge).tolerance() + edges.traceOf(other.edge).tolerance() +
                             one.span.bulge() + other.span.bulge();
    const auto straddles = [clearance](const Chord& own, const Chord& line) {
        const PlanePoint along = normalised(line.to - line.from);
        const auto [right, left] = std::minmax({wedge(along, own.from - line.from), wedge(along, own.to - line.from)});
        return right < -clearance && left > clearance;
    };
    return straddles(one.span.chord(), other.span.chord()) && straddles(other.span.chord(), one.span.chord());
}

std::vector<PlanePoint> commonJunctions(const Network& network, int one, int other) {
    const auto &own = network.edges[one].ends, &theirs = network.edges[other].ends;
    std::vector<PlanePoint> junctions;
    for (int end = 0; end < 2 && own && theirs; ++end)
        if (std::ranges::count(*theirs, (*own)[end]) > (one == other ? 1 : 0))
            junctions.push_back(network.junctions[(*own)[end]]);
    return junctions;
}

} // namespace

bool didTouch(const EdgeSpans& edges, const EdgeSpan& one, const EdgeSpan& other) {
    // Results that are their originals meet within the margin and a little more, and must then count as touching.
    const double reach = 3 * edges.margin + edges.traceOf(one.edge).error() + edges.traceOf(other.edge).error();
    return crossWidely(edges, one, other) ||
           touch(edges.originalOf(one.edge, surroundingsOf(edges, one)),
                 edges.originalOf(other.edge, surroundingsOf(edges, other)), reach,
                 commonJunctions(edges.network, one.edge, other.edge), junctionRadius * reach) ||
           endsOn(edges, one, other) || endsOn(edges, other, one);
}

} // namespace ballpoint
