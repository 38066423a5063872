#include "core/fit/curve/section.h"

#include "core/base/support.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace ballpoint {
namespace {

using bspline::Side;

End stronger(End a, End b) {
    return b.points() > a.points() ? b : a;
}

/// Directions and lengths that agree to this share differ only by rounding.
constexpr double rounding = 1e-9;

/// What keeps a joint between two sections as smooth or as sharp as it was.
End endFor(Joint joint, const Sectioning& sectioning) {
    const int degree = sectioning.degree;
    if (degree == 1 || joint.continuity < 0)
        return End::c(0);
    if (joint.continuity > 0 && !joint.rests)
        return End::c(std::min(joint.continuity, degree - 1));
    return joint.angle <= visibleAngle || std::numbers::pi - joint.angle <= sectioning.keptWedge ? End::g(1)
                                                                                                 : End::c(0);
}

/// The geometric end that keeps as much of the shape.
End asGeometric(End end) {
    return end.order > 0 ? End::g(std::min(end.order, 2)) : end;
}

void closeSeam(std::vector<Section>& sections, const Sectioning& sectioning) {
    Section &first = sections.front(), &last = sections.back();
    if (!endsAtItsStart(*first.curve))
        return;
    const Joint seam = jointBefore(*first.curve, 0, sectioning.degree - 1, Coordinates::Cartesian);
    const End end = endFor(seam, sectioning);
    const bool geometric = first.ends.start.isGeometric() || last.ends.end.isGeometric();
    if (sections.size() == 1 && !end.isGeometric() && !geometric) {
        first.seamOrders = end.points();
        return;
    }
    const End kept = geometric ? asGeometric(end) : end;
    first.ends.start = stronger(first.ends.start, kept);
    last.ends.end = stronger(last.ends.end, kept);
    first.required.start = stronger(first.required.start, End::c(0));
    last.required.end = stronger(last.required.end, End::c(0));
}

int pieceAt(const Section& section, int side) {
    return side == 0 ? section.firstPiece : section.lastPiece;
}

void measureEnd(Section& section, int side) {
    const Evaluator& curve = *section.curve;
    const int piece = pieceAt(section, side);
    const double width = section.range().width();
    auto& jet = section.jets[side] = curve.jet(piece, section.range().at(side),
                                               std::max(1, section.ends[side].points()), side == 0 ? width : -width);
    if (!section.ends[side].isGeometric())
        return;
    // A tangent that was asked for is kept as it is, however short.
    const bool isAsked = section.required[side].isGeometric();
    section.tangents[side] =
        inwardDirection(curve, piece, static_cast<Side>(side), isAsked ? Tangent::Exact : Tangent::Visible);
    section.rests[side] =
        isAtRest(curve, piece, static_cast<Side>(side)) &&
        (!isAsked || reachOf(curve, piece) == 0 || length(jet[1]) <= rounding * reachOf(curve, piece));
}

Pairing startingPairingOf(const Section& section) {
    const Evaluator& curve = *section.curve;
    bool isUneven = false;
    for (int piece = section.firstPiece + 1; piece <= section.lastPiece && !isUneven; ++piece) {
        const Joint joint = jointBefore(curve, piece, 1, Coordinates::Cartesian);
        isUneven = joint.continuity == 0 || joint.rests;
    }
    if (!isUneven)
        return section.identity();

    const int chordsPerPiece = curve.degree() == 1 && !curve.isRational() ? 1 : 16; // lengths to a few in a thousand
    const Interval range = section.range();
    Pairing pairing{{range.low, 0}};
    Point last = curve.local(section.firstPiece, range.low).projected();
    for (int piece = section.firstPiece; piece <= section.lastPiece; ++piece) {
        for (int k = 1; k <= chordsPerPiece; ++k) {
            const double t = curve.range(piece).at(1.0 * k / chordsPerPiece);
            const Point point = curve.local(piece, t).projected();
            pairing.push_back({t, pairing.back().candidate + length(point - std::exchange(last, point))});
        }
    }
    const double total = pairing.back().candidate;
    if (total == 0)
        return section.identity();
    for (Match& match : pairing)
        match.candidate = range.at(match.candidate / total);
    return pairing;
}

int leastPoints(const Section& section) {
    if (section.ends == Ends(End::g(1)) && section.apex())
        return 3;
    return section.ends.points() + std::max(0, section.seamOrders - section.firstSeamOrder());
}

} // namespace

int Section::firstSeamOrder() const {
    return std::min(ends.start.points(), ends.end.points());
}

std::optional<Point> Section::apex() const {
    const Point from = jets[0][0], chord = jets[1][0] - from, a = tangents[0], b = tangents[1], normal = cross(a, b);
    const double span = length(chord), sine = length(normal);
    bool moves = false;
    for (int piece = firstPiece; piece <= lastPiece && !moves; ++piece)
        moves = reachOf(*curve, piece) > 0;
    if (!moves)
        return from;
    if (sine < rounding) { // parallel tangents meet only along the chord
        const bool straight = dot(a, chord) > 0 && dot(b, chord) < 0 && length(cross(a, chord)) <= rounding * span;
        return straight ? std::optional(from + 0.5 * chord) : std::nullopt;
    }
    const double alongA = dot(cross(chord, b), normal) / (sine * sine),
                 alongB = dot(cross(chord, a), normal) / (sine * sine);
    if (std::min(alongA, alongB) <= rounding * span || std::abs(dot(chord, normal)) > rounding * span * sine)
        return std::nullopt;
    return from + alongA * a;
}

int Section::leastSpans(int degree) const {
    return std::max(1, leastPoints(*this) - degree);
}

void Section::fitInto(int points) {
    while (leastPoints(*this) > points) {
        // The end that keeps more than it must gives way, and of two the one that keeps most.
        const bool endGoesFirst =
            ends.start == required.start || (ends.end != required.end && ends.end.order > ends.start.order);
        const int side = endGoesFirst ? 1 : 0;
        if (seamOrders > std::max(1, firstSeamOrder())) {
            --seamOrders;
        } else if (ends[side] != required[side]) {
            ends[side] = ends[side].points() - 1 > required[side].points() ? End{ends[side].kind, ends[side].order - 1}
                                                                           : required[side];
        } else if (ends == Ends(End::g(1)) && points == 3) {
            throw InvalidInput("a quadratic cannot keep G1 at both ends here, because the end tangents do not meet "
                               "ahead of the ends; raise the degree or give a tolerance");
        } else {
            requireRoom(ends, points);
            seamOrders = 0;
        }
    }
}

void Section::keepDirection(int side, int degree) {
    if (degree == 1 || ends[side] != End::c(0) || seamOrders > 1)
        return;
    if (seamOrders == 1 && ends[1 - side] == End::free())
        return;
    seamOrders = 0; // both ends are kept, so they meet
    ends[side] = End::g(1);
    measureEnd(*this, side);
}

bool Section::isCramped(int points) const {
    return (ends != required || seamOrders > 1) && leastPoints(*this) + 1 >= points;
}

Section Section::relaxed() const {
    Section section = *this;
    section.ends = required;
    section.seamOrders = std::min(seamOrders, 1);
    return section;
}

Interval weightRange(const Section& section) {
    Interval range{HUGE_VAL, 0};
    for (int piece = section.firstPiece; piece <= section.lastPiece; ++piece)
        for (const Weighted value : section.curve->coefficients(piece))
            range = {std::min(range.low, value.weight), std::max(range.high, value.weight)};
    return range;
}

std::vector<Section> sectionsOf(const Evaluator& curve, const std::vector<int>& breaks, const Sectioning& sectioning) {
    for (int side = 0; side < 2; ++side)
        if (sectioning.ends[side].order > sectioning.degree)
            throw InvalidInput("ends " + nameOf(sectioning.ends[side]) + " need a degree of at least " +
                               std::to_string(sectioning.ends[side].order));
    const Section whole{.curve = &curve,
                        .dimension = sectioning.dimension,
                        .lastPiece = curve.pieceCount() - 1,
                        .required = sectioning.ends,
                        .ends = sectioning.ends,
                        .stop = sectioning.stop};
    std::vector<Section> sections{whole};
    for (const int piece : breaks) {
        const Joint joint = jointBefore(curve, piece, sectioning.degree - 1, sectioning.coordinates);
        sections.push_back(whole);
        Section &before = sections[sections.size() - 2], &after = sections.back();
        before.lastPiece = piece - 1;
        after.firstPiece = piece;
        after.followsJump = joint.continuity < 0;
        before.required.end = after.required.start = End::c(0);
        before.ends.end = after.ends.start = endFor(joint, sectioning);
    }
    if (sectioning.unasked == Unasked::Kept)
        closeSeam(sections, sectioning);
    for (Section& section : sections) {
        for (int side = 0; side < 2; ++side) {
            measureEnd(section, side);
            // With no speed to hold it, a fit would set off in any direction, even backwards.
            if (sectioning.unasked == Unasked::Kept && isAtRest(curve, pieceAt(section, side), static_cast<Side>(side)))
                section.keepDirection(side, sectioning.degree);
        }
        std::ranges::copy_if(sectioning.pins, std::back_inserter(section.pins),
                             [range = section.range()](double t) { return t > range.low && t < range.high; });
        if (curve.isRational())
            section.weights = weightRange(section);
        if (sectioning.measure == Measure::Shape)
            section.startingPairing = startingPairingOf(section);
    }
    return sections;
}

} // namespace ballpoint
