#include "core/fit/links/chain.h"

#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// As shares of a link's span. A shorter handle would hide a kink, and a longer one ties a loop.
constexpr double shortestHandle = 0.04, longestHandle = 1.2;
/// The cosine of half the turn of the longest arc, 280 degrees. Beyond it the ends say little about the circle.
constexpr double leastArcCosine = -0.77;

PlanePoint chordOf(const Link& link) {
    return link.to.point - link.from.point;
}

/// Sets the node between a link and the one before it.
void setNode(Chain& chain, int index, PlanePoint point, PlanePoint direction) {
    chain[index].from.point = chain[index - 1].to.point = point;
    chain[index].from.direction = chain[index - 1].to.direction = direction;
}

bool keeps(const ChainNode& end, PlanePoint direction) {
    return end.turnsFreely || std::abs(roughAngleBetween(end.direction, direction)) <= kinkAllowance;
}

/// An arc ends in its first direction mirrored in its chord.
PlanePoint mirrored(PlanePoint direction, PlanePoint chord) {
    return (1 / inner(chord, chord)) * turnedBy(turnBetween(direction, chord), chord);
}

/// The angle by which arcs that keep the first direction miss the last.
double arcsMiss(const Chain& chain) {
    PlanePoint direction = chain.front().from.direction;
    for (const Link& link : chain)
        direction = mirrored(direction, chordOf(link));
    return roughAngleBetween(chain.back().to.direction, direction);
}

/// Turning a chord turns the last direction by twice as much, in a sense that alternates from link to link. So the
/// least move of the inner nodes that closes the miss is a zigzag.
bool closeArcs(Chain& chain) {
    constexpr int mostRounds = 6;
    // In radians. The first is far too slight to be seen, and mostly takes one round.
    constexpr double closed = 1e-7, closedButForRounding = 1e-4;
    const int links = count(chain);
    // Gives each inner node the slope of the miss, at the chords as they were.
    const auto forEachSlope = [&](auto visit) {
        const auto turnRateOf = [&](int index) {
            const PlanePoint chord = chordOf(chain[index]);
            return (2 / inner(chord, chord)) * leftOf(chord);
        };
        PlanePoint before = turnRateOf(0);
        for (int node = 1; node < links; ++node) {
            const PlanePoint after = turnRateOf(node);
            visit(node, ((links - node) % 2 == 0 ? 1 : -1) * (before + after));
            before = after;
        }
    };
    double miss = arcsMiss(chain);
    for (int round = 0; round < mostRounds && std::abs(miss) > closed; ++round) {
        double square = 0;
        forEachSlope([&](int, PlanePoint slope) { square += inner(slope, slope); });
        forEachSlope([&, share = miss / square](int node, PlanePoint slope) {
            chain[node - 1].to.point = chain[node].from.point = chain[node].from.point - share * slope;
        });
        miss = arcsMiss(chain);
    }
    return std::abs(miss) <= closedButForRounding;
}

bool turnsTooFar(const Link& arc) {
    const bool isUnderHalfCircle = inner(arc.from.direction, chordOf(arc)) > 0;
    return !isUnderHalfCircle && !(arc.halfTurn().x > leastArcCosine);
}

bool makeArcsTangent(Chain& chain) {
    ChainNode &start = chain.front().from, &end = chain.back().to;
    if (start.turnsFreely && !end.turnsFreely) {
        start.direction = end.direction;
        for (int index = count(chain) - 1; index >= 0; --index)
            start.direction = mirrored(start.direction, chordOf(chain[index]));
    } else if (!end.turnsFreely) {
        const bool closes = chain.size() == 1 ? std::abs(arcsMiss(chain)) <= 2 * kinkAllowance : closeArcs(chain);
        if (!closes)
            return false;
    }
    for (int node = 1; node < count(chain); ++node)
        setNode(chain, node, chain[node].from.point,
                mirrored(chain[node - 1].from.direction, chordOf(chain[node - 1])));
    if (end.turnsFreely)
        end.direction = mirrored(chain.back().from.direction, chordOf(chain.back()));
    return std::ranges::none_of(chain, turnsTooFar);
}

/// Where the two handles of a quadratic should meet. An end that keeps its direction has the say.
PlanePoint controlOf(const Link& link, bool keepsStart, bool keepsEnd) {
    if (keepsStart && keepsEnd) {
        const double lead = wedge(chordOf(link), link.to.direction) / wedge(link.from.direction, link.to.direction);
        return link.from.point + lead * link.from.direction;
    }
    if (keepsStart)
        return link.leadPoint();
    return keepsEnd ? link.trailPoint() : 0.5 * (link.leadPoint() + link.trailPoint());
}

/// Quadratics meet tangentially if each node lies between the control points on either side.
bool makeQuadraticsTangent(Chain& chain) {
    ChainNode &start = chain.front().from, &end = chain.back().to;
    const int links = count(chain);
    const auto controlAt = [&](int index) {
        return controlOf(chain[index], index == 0 && !start.turnsFreely, index + 1 == links && !end.turnsFreely);
    };
    const auto setHandles = [](Link& link, PlanePoint control) {
        link.lead = inner(control - link.from.point, link.from.direction);
        link.trail = inner(link.to.point - control, link.to.direction);
    };
    PlanePoint control = controlAt(0);
    if (start.turnsFreely)
        start.direction = normalised(control - start.point);
    for (int node = 1; node < links; ++node) {
        const PlanePoint next = controlAt(node), side = next - control;
        const double share = chain[node - 1].trail / (chain[node - 1].trail + chain[node].lead);
        setNode(chain, node, control + share * side, normalised(side));
        setHandles(chain[node - 1], control);
        control = next;
    }
    if (end.turnsFreely)
        end.direction = normalised(end.point - control);
    setHandles(chain.back(), control);
    return std::ranges::all_of(chain, [](const Link& link) {
        return std::min(link.lead, link.trail) > shortestHandle / 2 * link.span() &&
               link.lead + link.trail < 4 * longestHandle * link.span();
    });
}

} // namespace

PlanePoint Link::halfTurn() const {
    const PlanePoint chord = chordOf(*this);
    return normalised(turnBetween(from.direction, chord) + turnBetween(chord, to.direction));
}

[[gnu::flatten]] Turning Link::turning() const {
    Turning turning;
    if (kind == SegmentKind::Arc)
        turning.add(2 * roughAngleBetween({1, 0}, halfTurn()));
    if (kind == SegmentKind::Quadratic)
        turning.add(from.direction, to.direction);
    if (kind != SegmentKind::Cubic)
        return turning;
    // The velocity is a parabola, and these steps along it miss no swing that could be seen.
    constexpr int steps = 8;
    const PlanePoint first = lead * from.direction, middle = trailPoint() - leadPoint(), last = trail * to.direction;
    PlanePoint before = first;
    for (int k = 1; k <= steps; ++k) {
        const double t = 1.0 * k / steps, s = 1 - t;
        const PlanePoint velocity = s * s * first + 2 * s * t * middle + t * t * last;
        turning.add(before, velocity);
        before = velocity;
    }
    return turning;
}

PlanePoint Link::pointAt(double t) const {
    const double s = 1 - t;
    switch (kind) {
    case SegmentKind::Line: return s * from.point + t * to.point;
    case SegmentKind::Quadratic: return s * s * from.point + 2 * s * t * leadPoint() + t * t * to.point;
    case SegmentKind::Cubic:
        return s * s * (s * from.point + 3 * t * leadPoint()) + t * t * (3 * s * trailPoint() + t * to.point);
    case SegmentKind::Arc: break;
    }
    // The chord times a Möbius map of [0, 1].
    const PlanePoint below = PlanePoint{t, 0} + s * halfTurn();
    return from.point + (t / inner(below, below)) * turnBetween(below, chordOf(*this));
}

Chain chainThrough(std::span<const ChainNode> nodes, SegmentKind kind) {
    Chain chain(nodes.size() - 1);
    for (int index = 0; index < count(chain); ++index) {
        const double span = nodes[index + 1].arcLength - nodes[index].arcLength;
        const double handle = span / (kind == SegmentKind::Cubic ? 3 : 2);
        chain[index] = {kind, nodes[index], nodes[index + 1], handle, handle};
    }
    return chain;
}

[[gnu::flatten]] bool makeTangent(Chain& chain) {
    const auto hasCollapsed = [](const Link& link) {
        return !(link.span() > 0 && inner(chordOf(link), chordOf(link)) > 0);
    };
    if (std::ranges::any_of(chain, hasCollapsed))
        return false;
    for (Link& link : chain) {
        link.lead = std::clamp(link.lead, shortestHandle * link.span(), longestHandle * link.span());
        link.trail = std::clamp(link.trail, shortestHandle * link.span(), longestHandle * link.span());
    }
    switch (chain.front().kind) {
    case SegmentKind::Line:
        return keeps(chain.front().from, chordOf(chain.front())) && keeps(chain.back().to, chordOf(chain.back()));
    case SegmentKind::Arc: return makeArcsTangent(chain);
    case SegmentKind::Quadratic: return makeQuadraticsTangent(chain);
    case SegmentKind::Cubic: break;
    }
    return true;
}

} // namespace ballpoint
