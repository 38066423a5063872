#include "core/fit/links/chain.h"

#include "core/base/direction.h"
#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// As shares of a link's span. A shorter handle would hide a kink, and a longer one ties a loop.
constexpr double shortestHandle = 0.04, longestHandle = 1.2;
/// The cosine of half the turn of the longest arc, 280 degrees. Beyond it the ends say little about the circle.
constexpr double leastArcCosine = -0.77;

Point chordOf(const Link& link) {
    return link.to.point - link.from.point;
}

/// Sets the node between a link and the one before it.
void setNode(Chain& chain, int index, Point point, Point direction) {
    chain[index].from.point = chain[index - 1].to.point = point;
    chain[index].from.direction = chain[index - 1].to.direction = direction;
}

bool keeps(const ChainNode& end, Point direction) {
    return end.turnsFreely || std::abs(angleBetween(end.direction, direction)) <= kinkAllowance;
}

/// An arc ends in its first direction mirrored in its chord.
Point mirrored(Point direction, Point chord) {
    return unit(turnedBy(turnBetween(direction, chord), chord));
}

/// The angle by which arcs that keep the first direction miss the last.
double arcsMiss(const Chain& chain) {
    Point direction = chain.front().from.direction;
    for (const Link& link : chain)
        direction = mirrored(direction, chordOf(link));
    return angleBetween(chain.back().to.direction, direction);
}

/// Turning a chord turns the last direction by twice as much, in a sense that alternates from link to link. So the
/// least move of the inner nodes that closes the miss is a zigzag.
bool closeArcs(Chain& chain) {
    constexpr int mostRounds = 6;
    constexpr double closed = 1e-12, closedButForRounding = 1e-4;
    const int links = count(chain);
    const auto slopeAt = [&](int node) {
        const Point before = chordOf(chain[node - 1]), after = chordOf(chain[node]);
        const double sense = (links - node) % 2 == 0 ? 2 : -2;
        return sense * leftOf(before / dot(before, before) + after / dot(after, after));
    };
    double miss = arcsMiss(chain);
    for (int round = 0; round < mostRounds && std::abs(miss) > closed; ++round) {
        std::vector<Point> slopes(links);
        double square = 0;
        for (int node = 1; node < links; ++node) {
            slopes[node] = slopeAt(node);
            square += dot(slopes[node], slopes[node]);
        }
        for (int node = 1; node < links; ++node)
            setNode(chain, node, chain[node].from.point - miss / square * slopes[node], {});
        miss = arcsMiss(chain);
    }
    return std::abs(miss) <= closedButForRounding;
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
    return std::ranges::all_of(chain, [](const Link& link) { return link.halfTurn().x > leastArcCosine; });
}

/// Where the two handles of a quadratic should meet. An end that keeps its direction has the say.
Point controlOf(const Link& link, bool keepsStart, bool keepsEnd) {
    if (keepsStart && keepsEnd) {
        const double lead = cross(chordOf(link), link.to.direction).z / cross(link.from.direction, link.to.direction).z;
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
    std::vector<Point> controls(links);
    for (int index = 0; index < links; ++index)
        controls[index] =
            controlOf(chain[index], index == 0 && !start.turnsFreely, index + 1 == links && !end.turnsFreely);
    for (int node = 1; node < links; ++node) {
        const Point side = controls[node] - controls[node - 1];
        const double share = chain[node - 1].trail / (chain[node - 1].trail + chain[node].lead);
        setNode(chain, node, controls[node - 1] + share * side, unit(side));
    }
    if (start.turnsFreely)
        start.direction = unit(controls.front() - start.point);
    if (end.turnsFreely)
        end.direction = unit(end.point - controls.back());
    for (int index = 0; index < links; ++index) {
        Link& link = chain[index];
        link.lead = dot(controls[index] - link.from.point, link.from.direction);
        link.trail = dot(link.to.point - controls[index], link.to.direction);
    }
    return std::ranges::all_of(chain, [](const Link& link) {
        return std::min(link.lead, link.trail) > shortestHandle / 2 * link.span() &&
               link.lead + link.trail < 4 * longestHandle * link.span();
    });
}

} // namespace

Point Link::halfTurn() const {
    const Point chord = chordOf(*this);
    return unit(turnBetween(from.direction, chord) + turnBetween(chord, to.direction));
}

Turning Link::turning() const {
    Turning turning;
    if (kind == SegmentKind::Arc)
        turning.add(2 * angleBetween({1, 0}, halfTurn()));
    if (kind == SegmentKind::Quadratic)
        turning.add(angleBetween(from.direction, to.direction));
    if (kind != SegmentKind::Cubic)
        return turning;
    // The velocity is a parabola, and these steps along it miss no swing that could be seen.
    constexpr int steps = 8;
    const Point first = lead * from.direction, middle = trailPoint() - leadPoint(), last = trail * to.direction;
    Point before = first;
    for (int k = 1; k <= steps; ++k) {
        const double t = 1.0 * k / steps, s = 1 - t;
        const Point velocity = s * s * first + 2 * s * t * middle + t * t * last;
        turning.add(angleBetween(before, velocity));
        before = velocity;
    }
    return turning;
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

bool makeTangent(Chain& chain) {
    const auto hasCollapsed = [](const Link& link) { return !(link.span() > 0 && length(chordOf(link)) > 0); };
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
