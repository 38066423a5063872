#include "core/fit/path/portion.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/path/circular_arc.h"
#include "core/path/subpath.h"

#include <algorithm>
#include <utility>

namespace ballpoint {
namespace {

/// An arc that bulges less than this many tolerances is written as a line, if that turns its ends by no more than a
/// tenth of what can be seen.
constexpr double leastBulge = 0.002, slightSweep = 0.0035;
/// The weight of a flatter arc would be 1.
constexpr double leastSweep = 2e-6;

bool isFlat(const CircularArc& arc, double unit) {
    const double sweep = std::abs(arc.sweep), bulge = sweep * length(arc.to - arc.from) / 8;
    return sweep < leastSweep || (sweep < slightSweep && bulge < leastBulge * unit);
}

/// From the parameter of an arc as one rational quadratic, to that of the same arc in equal parts.
double parameterInParts(double t, double sweep, int parts) {
    const double angle = 2 * std::atan((2 * t - 1) * std::tan(sweep / 4)), share = angle / sweep + 0.5;
    const int part = std::clamp(static_cast<int>(share * parts), 0, parts - 1);
    const double inPart = angle - ((part + 0.5) / parts - 0.5) * sweep;
    return part + std::clamp(0.5 + 0.5 * std::tan(inPart / 2) / std::tan(sweep / parts / 4), 0.0, 1.0);
}

} // namespace

void Portion::add(Span span) {
    segments += !span.continuesArc;
    spans.push_back(std::move(span));
}

void Portion::append(Portion next) {
    if (spans.empty() && pairing.empty()) {
        *this = std::move(next);
        return;
    }
    for (const Match match : next.pairing)
        pairing.push_back({match.original, match.candidate + count(spans)});
    for (Span& span : next.spans)
        add(std::move(span));
}

Span lineSpan(Point from, Point to) {
    return {{.curve = {{}, {from, to}}}, SegmentKind::Line};
}

Portion portionOf(const Chain& chain, const ArcLengthCurve& target, Point origin, double unit) {
    const auto placed = [&](PlanePoint point) { return origin + unit * inSpace(point); };
    Portion portion;
    portion.spans.reserve(chain.size());
    std::size_t matches = 1;
    for (const Link& link : chain)
        matches += link.feet.size() + 1;
    portion.pairing.reserve(matches);
    for (const Link& link : chain) {
        const Point from = placed(link.from.point), to = placed(link.to.point);
        const CircularArc arc{from, to, link.kind == SegmentKind::Arc ? 2 * angleBetween({1, 0}, link.halfTurn()) : 0};
        const SegmentKind kind = link.kind == SegmentKind::Arc && isFlat(arc, unit) ? SegmentKind::Line : link.kind;
        const int first = count(portion.spans), parts = quartersIn(arc.sweep);
        const auto add = [&](Curve curve) {
            portion.add({{.curve = std::move(curve)}, kind, count(portion.spans) > first});
        };
        switch (kind) {
        case SegmentKind::Line: add({{}, {from, to}}); break;
        case SegmentKind::Quadratic: add({{}, {from, placed(link.leadPoint()), to}}); break;
        case SegmentKind::Cubic: add({{}, {from, placed(link.leadPoint()), placed(link.trailPoint()), to}}); break;
        case SegmentKind::Arc: std::ranges::for_each(arc.pieces(parts), add); break;
        }
        portion.pairing.push_back({target.parameterAt(link.from.arcLength), 1.0 * first});
        for (const auto [arcLength, t] : link.feet) {
            const double own = first + (parts > 1 ? parameterInParts(t, arc.sweep, parts) : t);
            portion.pairing.push_back({target.parameterAt(arcLength), std::max(own, portion.pairing.back().candidate)});
        }
    }
    portion.pairing.push_back({target.parameterAt(chain.back().to.arcLength), 1.0 * count(portion.spans)});
    return portion;
}

Chain withoutHugeArcs(Chain chain, const ArcLengthCurve& target, double largestRadius, double limit) {
    // In tolerances. If the arc leaves its chords less room, the proof will ask for a closer arc.
    constexpr double leastRoom = 0.25;
    Chain plain;
    for (Link& link : chain) {
        const double chord = norm(link.to.point - link.from.point);
        if (link.kind != SegmentKind::Arc || chord <= 2 * largestRadius * std::abs(link.halfTurn().y)) {
            plain.push_back(std::move(link));
            continue;
        }
        const double bulge = link.span() * std::abs(angleBetween({1, 0}, link.halfTurn())) / 4;
        const int chords = std::max(1, ceilOf(std::sqrt(bulge / std::max(limit - link.error, leastRoom))));
        const CircularArc arc{inSpace(link.from.point), inSpace(link.to.point),
                              2 * angleBetween({1, 0}, link.halfTurn())};
        ChainNode from = link.from;
        auto foot = link.feet.begin();
        for (int k = 1; k <= chords; ++k) {
            ChainNode to = link.to;
            if (k < chords) {
                to.point = inPlane(arc.at(1.0 * k / chords));
                const double guess = from.arcLength + (link.to.arcLength - from.arcLength) / (chords - k + 1);
                const auto passing = target.footOf({to.point, normalised(to.point - from.point)}, guess);
                to.arcLength = std::clamp(passing.arcLength, from.arcLength, link.to.arcLength);
            }
            Link& line = plain.emplace_back(Link{SegmentKind::Line, std::exchange(from, to), to});
            for (; foot != link.feet.end() && foot->arcLength < to.arcLength; ++foot)
                line.feet.push_back({foot->arcLength, Chord{line.from.point, to.point}.shareOf(link.pointAt(foot->t))});
        }
    }
    return plain;
}

Portion portionOf(std::span<const Span> spans) {
    Portion portion;
    for (const Span& span : spans) {
        portion.pairing.push_back({span.piece.range.low, 1.0 * count(portion.spans)});
        portion.add(span);
        portion.pairing.push_back({span.piece.range.high, 1.0 * count(portion.spans)});
    }
    return portion;
}

Pairing fromStartOf(const Evaluator& original, const Path& result, Pairing pairing) {
    const Interval range = original.range();
    const auto last = std::ranges::adjacent_find(pairing, std::greater(), &Match::original);
    if (last == pairing.end())
        return pairing;
    if (last + 2 == pairing.end() && last[1].original == pairing.front().original) { // it began at the start
        pairing.back().original = range.high;
        return pairing;
    }
    double atStart = last[0].original == range.high ? last[0].candidate : last[1].candidate;
    if (last[0].original != range.high && last[1].original != range.low)
        atStart = IndexedPath(result).nearest(inPlane(original.at(range.low)), {last[0].candidate, last[1].candidate});
    // Both ends of the result have one partner, though empty pieces or rounding may give it two parameters.
    const double atSeam = pairing.back().original = pairing.front().original;
    Pairing turned{{range.low, atStart}};
    for (const Match match : std::span(last + 1, pairing.end()))
        turned.push_back({std::min(match.original, atSeam), match.candidate});
    turned.insert(turned.end(), pairing.begin(), last + 1);
    turned.push_back({range.high, atStart});
    return turned;
}

} // namespace ballpoint
