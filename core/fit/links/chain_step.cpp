// Neighbouring links share only the three numbers of a node. So each link eliminates its other numbers, and hands what
// is left of its equations on to the next (the frontal method). All sizes are fixed, and the loops unrolled.

#include "core/fit/links/chain_step.h"

#include "core/base/support.h"
#include "core/fit/links/plane_turns.h"

namespace ballpoint {
namespace {

/// Against residuals whose weights are about 1. What a step leaves of a constraint, makeTangent() takes up.
constexpr double constraintWeight = 1e4;
/// Less damping than this, for each tolerance that a number moves, would drown in the rounding of the constraints.
constexpr double leastDamping = 1e-10;
/// A turn moves a link by about a tenth of its span.
constexpr double turnLeverage = 0.1;

/// `slopes` are those of a length that must stay zero for the link to be of its kind.
template <int Unknowns>
void addConstraint(const std::array<double, Unknowns>& slopes, LinkEquations<Unknowns>& equations) {
#pragma GCC unroll 8
    for (int row = 0; row < Unknowns; ++row) {
        const double share = constraintWeight * slopes[row];
#pragma GCC unroll 8
        for (int column = row; column < Unknowns; ++column)
            equations[row][column] += share * slopes[column];
    }
}

/// An arc's chord turns by the mean of the two directions' turns.
void constrain(const Link& arc, LinkEquations<unknownsOfArc>& equations) {
    const PlanePoint chord = arc.to.point - arc.from.point;
    const double length = norm(chord);
    const PlanePoint across = (1 / length) * leftOf(chord);
    const PlanePoint fromStart = turnBetween(arc.from.direction, across),
                     fromEnd = turnBetween(arc.to.direction, across);
    addConstraint<unknownsOfArc>({fromStart.x, fromStart.y, length / 2, -fromEnd.x, -fromEnd.y, length / 2}, equations);
}

/// The tips of a quadratic's two handles stay together.
void constrain(const Link& link, LinkEquations<unknownsWithHandles>& equations) {
    if (link.kind != SegmentKind::Quadratic)
        return;
    // Along and across the first handle, where half of the first node's slopes are zero.
    const PlanePoint along = turnBetween(link.to.direction, link.from.direction), across = leftOf(along);
    addConstraint<unknownsWithHandles>({1, 0, 0, 1, along.x, -along.x, -along.y, link.trail * along.y}, equations);
    addConstraint<unknownsWithHandles>({0, 1, link.lead, 0, across.x, -across.x, -across.y, link.trail * across.y},
                                       equations);
}

/// For each of a link's numbers. An infinite one holds it still.
template <int Unknowns>
std::array<double, Unknowns> dampingsOf(const Chain& chain, int index, double damping) {
    const Link& link = chain[index];
    const double square = link.span() * link.span(), ofLength = std::max(damping / square, leastDamping);
    const double ofTurn = (ofLength + leastWeight * turnLeverage * turnLeverage) * square;
    std::array<double, Unknowns> dampings;
    dampings.fill(ofLength);
    dampings[NodeAcross] += leastWeight;
    dampings[NodeTurn] = ofTurn;
    const auto holdEnd = [&](int first, const ChainNode& end) {
        dampings[first + NodeAlong] = dampings[first + NodeAcross] = HUGE_VAL;
        dampings[first + NodeTurn] = end.turnsFreely ? ofTurn : HUGE_VAL;
    };
    if (index == 0)
        holdEnd(0, link.from);
    if (index + 1 == count(chain))
        holdEnd(Unknowns - NodeUnknowns, link.to);
    return dampings;
}

/// Leaves the inverse of each pivot on the diagonal.
template <int First, int End, int Unknowns>
void eliminate(LinkEquations<Unknowns>& equations, const std::array<double, Unknowns>& dampings) {
#pragma GCC unroll 8
    for (int own = First; own < End; ++own) {
        const double pivot = equations[own][own] + dampings[own];
        // A number that rounding leaves undecided stays as it is.
        const double inverse = equations[own][own] = pivot > 0 ? 1 / pivot : 0;
        if (inverse == 0)
            continue;
#pragma GCC unroll 8
        for (int row = own + 1; row < Unknowns; ++row) {
            const double share = inverse * equations[own][row];
#pragma GCC unroll 8
            for (int column = row; column <= Unknowns; ++column)
                equations[row][column] -= share * equations[own][column];
        }
    }
}

/// The later numbers of `step` are known.
template <int First, int End, int Unknowns>
void substitute(const LinkEquations<Unknowns>& equations, std::array<double, Unknowns>& step) {
#pragma GCC unroll 8
    for (int own = End - 1; own >= First; --own) {
        double side = equations[own][Unknowns];
#pragma GCC unroll 8
        for (int column = Unknowns - 1; column > own; --column)
            side -= equations[own][column] * step[column];
        step[own] = equations[own][own] * side;
    }
}

/// Adds what is left for a link's last node to the equations of the next.
template <int Unknowns>
void handOn(const LinkEquations<Unknowns>& before, LinkEquations<Unknowns>& after) {
    constexpr int last = Unknowns - NodeUnknowns;
#pragma GCC unroll 3
    for (int row = 0; row < NodeUnknowns; ++row) {
#pragma GCC unroll 3
        for (int column = row; column < NodeUnknowns; ++column)
            after[row][column] += before[last + row][last + column];
        after[row][Unknowns] += before[last + row][Unknowns];
    }
}

/// Sliding along the mean of the old and new directions keeps a node on its bend, to second order.
ChainNode moved(ChainNode node, std::span<const double> step) {
    const PlanePoint halfTurn = roughTurnOf(step[NodeTurn] / 2), midway = turnedBy(halfTurn, node.direction);
    node.point = node.point + turnedBy(midway, PlanePoint{step[NodeAlong], step[NodeAcross]});
    node.direction = turnedBy(halfTurn, midway);
    node.arcLength += step[NodeAlong];
    return node;
}

} // namespace

bool canMove(const Chain& chain) {
    const Link& link = chain.front();
    if (chain.size() > 1 || link.kind == SegmentKind::Cubic)
        return true;
    if (link.kind == SegmentKind::Arc)
        return link.from.turnsFreely && link.to.turnsFreely;
    return link.kind == SegmentKind::Quadratic && (link.from.turnsFreely || link.to.turnsFreely);
}

template <int Unknowns>
[[gnu::flatten]] void takeStep(const Chain& chain, std::span<LinkEquations<Unknowns>> equations, double damping,
                               Chain& next) {
    constexpr int lastNode = Unknowns - NodeUnknowns;
    std::array<double, Unknowns> dampings{}, step{};
    for (int index = 0; index < count(chain); ++index) {
        if (index > 0)
            handOn<Unknowns>(equations[index - 1], equations[index]);
        constrain(chain[index], equations[index]);
        dampings = dampingsOf<Unknowns>(chain, index, damping);
        eliminate<0, lastNode, Unknowns>(equations[index], dampings);
    }
    eliminate<lastNode, Unknowns, Unknowns>(equations.back(), dampings);
    substitute<lastNode, Unknowns, Unknowns>(equations.back(), step);
    next.back().to = moved(chain.back().to, std::span(step).last(NodeUnknowns));
    for (int index = count(chain) - 1; index >= 0; --index) {
        substitute<0, lastNode, Unknowns>(equations[index], step);
        Link& link = next[index];
        link.from = moved(chain[index].from, step);
        if (index > 0)
            next[index - 1].to = link.from;
        if constexpr (Unknowns == unknownsWithHandles) {
            link.lead = chain[index].lead + step[NodeUnknowns];
            link.trail = chain[index].trail + step[NodeUnknowns + 1];
        }
        std::copy_n(step.begin(), NodeUnknowns, step.begin() + lastNode);
    }
}

template void takeStep<unknownsOfArc>(const Chain&, std::span<LinkEquations<unknownsOfArc>>, double, Chain&);
template void takeStep<unknownsWithHandles>(const Chain&, std::span<LinkEquations<unknownsWithHandles>>, double,
                                            Chain&);

} // namespace ballpoint
