#include "core/fit/path/stretch_fit.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/path/stretch_lines.h"
#include "core/fit/structure/extremes.h"
#include "core/shape/path_spans.h"

#include <algorithm>

namespace ballpoint {

Portion StretchFitter::fit(const Stretch& stretch) const {
    if (auto round = stretch.isLoop ? roundLoop(stretch) : std::nullopt)
        return std::move(*round);
    Portion portion = whole(stretch);
    if (stretch.treatment != Treatment::Fitted)
        return portion;
    if (auto truer = noise_.isTraced ? std::nullopt : faithful(stretch, portion.segments))
        return std::move(*truer);
    // Kinks that it costs segments to smooth show at the scale of the tolerance.
    const auto spans = stretch.end() - stretch.first() < portion.segments ? run_.ownSpans(stretch) : std::nullopt;
    return spans ? portionOf(*spans) : std::move(portion);
}

std::optional<Portion> StretchFitter::fitAsOne(const Stretch& stretch) const {
    if (stretch.treatment == Treatment::Straight)
        return straight(stretch);
    auto portion = own(stretch);
    if (!portion || portion->segments > 1)
        portion = makesLines() ? lines(stretch) : curves(stretch, Links::One);
    return portion && portion->segments == 1 ? std::move(portion) : std::nullopt;
}

Landmark StretchFitter::outsideBend(Landmark node) const {
    if (!node.leaving || noise_.isTraced)
        return node;
    const Chords& chords = run_.chords();
    const int vertex = chords.vertexNear(node.arcLength);
    const double turn = chords.turnAt(vertex - 1) + chords.turnAt(vertex) + chords.turnAt(vertex + 1);
    node.point = node.point - std::copysign(sideStep * limit_ - chords.error(), turn) * leftOf(*node.leaving);
    return node;
}

/// A circle as two arcs, or else an oval as a designer draws it: four cubics between its extremes.
std::optional<Portion> StretchFitter::roundLoop(const Stretch& loop) const {
    const PathKinds kinds = request_.kinds.fitted;
    if (allows(kinds, SegmentKind::Arc)) {
        const ArcLengthCurve target(run_.path(), run_.partsOf(loop), request_.tolerance, Course::Loop);
        if (const auto circle = circleAlong(target, limit_))
            return placed(*circle, target, limit_);
    }
    if (!allows(kinds, SegmentKind::Cubic) || run_.chords().length() < 2 * longestHook)
        return std::nullopt;
    const std::vector<Stretch> quarters = run_.stretchesOf(withExtremes(run_.chords(), {{}, noise_}));
    if (quarters.size() != 4)
        return std::nullopt;
    Portion oval;
    for (const Stretch& quarter : quarters) {
        auto own = fitAsOne(quarter);
        if (!own)
            return std::nullopt;
        oval.append(std::move(*own));
    }
    return oval;
}

/// With no further cut.
Portion StretchFitter::whole(const Stretch& stretch) const {
    if (stretch.treatment == Treatment::Straight)
        return straight(stretch);
    auto kept = own(stretch);
    if (kept && kept->segments == 1)
        return std::move(*kept);
    Portion fit = makesLines() ? lines(stretch) : curves(stretch, Links::Fewest).value();
    return !kept || fit.segments < kept->segments ? std::move(fit) : std::move(*kept);
}

/// Empty unless its own segments may stay, or it is a cubic that was cut at an extreme.
std::optional<Portion> StretchFitter::own(const Stretch& stretch) const {
    const bool mayStay = stretch.treatment == Treatment::Kept || !run_.hasKink(stretch);
    if (const auto spans = mayStay ? run_.ownSpans(stretch) : std::nullopt)
        return portionOf(*spans);
    const auto part = request_.nodes == NodeRule::AtExtremes ? run_.partOfCubic(stretch, limit_) : std::nullopt;
    return part ? std::optional(portionOf({&*part, 1})) : std::nullopt;
}

/// Empty if the stretch has no slighter features, or if keeping them takes more than `most` segments.
std::optional<Portion> StretchFitter::faithful(const Stretch& stretch, int most) const {
    const std::vector<Stretch> cuts = run_.faithfulCuts(stretch);
    Portion portion;
    for (int k = 0; k < count(cuts); ++k) {
        if (portion.segments + count(cuts) - k > most)
            return std::nullopt;
        portion.append(whole(cuts[k]));
    }
    return !cuts.empty() && portion.segments <= most ? std::optional(std::move(portion)) : std::nullopt;
}

Portion StretchFitter::straight(const Stretch& stretch) const {
    const Chords& chords = run_.chords();
    const auto parts = run_.partsOf(stretch);
    Portion portion;
    portion.add(lineSpan(run_.placed(stretch.ends.from), run_.placed(stretch.ends.to)));
    portion.pairing = {{parts.front().parameters.low, 0}};
    for (int k = 1; k < count(parts); ++k) {
        const double share = stretch.ends.shareOf(chords.at(chords.arcLengthAt(stretch.first() + k)));
        portion.pairing.push_back({parts[k].parameters.low, std::max(share, portion.pairing.back().candidate)});
    }
    portion.pairing.push_back({parts.back().parameters.high, 1});
    return portion;
}

Portion StretchFitter::lines(const Stretch& stretch) const {
    return linesAlong(run_, stretch, request_, limitFor(stretch));
}

std::optional<Portion> StretchFitter::curves(const Stretch& stretch, Links links) const {
    const ArcLengthCurve target(run_.path(), run_.partsOf(stretch), request_.tolerance,
                                stretch.isLoop ? Course::Loop : Course::Open);
    const PathKinds kinds = request_.kinds.fitted;
    // Among arcs alone, one that is too flat is needed all the same, and gives way to lines afterwards.
    const LinkRules rules{limitFor(stretch), kinds == PathKinds::Arcs ? HUGE_VAL : largestRadius(), request_.nodes};
    const auto flat = [](std::optional<Point> direction) {
        return direction ? std::optional(inPlane(*direction)) : std::nullopt;
    };
    const LinkSearch search{stretch.ends, flat(stretch.leaving), flat(stretch.arriving), kinds,
                            rules,        request_.effort,       request_.stop};
    auto chain = arcOverFacets(stretch, target, search);
    if (!chain)
        chain = links == Links::One ? loneLink(target, search) : fewestLinks(target, search);
    return chain ? std::optional(placed(std::move(*chain), target, rules.limit)) : std::nullopt;
}

/// One arc, which may leave the direction of a facet at a corner for that of the circle.
std::optional<Chain> StretchFitter::arcOverFacets(const Stretch& stretch, const ArcLengthCurve& target,
                                                  LinkSearch search) const {
    const std::array turns{run_.facetTurnAt(stretch.places.low, 1), run_.facetTurnAt(stretch.places.high, -1)};
    if (!allows(search.kinds, SegmentKind::Arc) || stretch.isLoop || std::max(turns[0], turns[1]) == 0)
        return std::nullopt;
    search.kinds = PathKinds::Arcs;
    search.leaving = turns[0] > 0 ? std::nullopt : search.leaving;
    search.arriving = turns[1] > 0 ? std::nullopt : search.arriving;
    auto arc = loneLink(target, search);
    const auto keeps = [](std::optional<Point> wanted, PlanePoint own, double turn) {
        return !wanted || std::abs(angleBetween(inPlane(*wanted), own)) <= turn + kinkAllowance;
    };
    const bool holds = arc && arc->front().kind == SegmentKind::Arc &&
                       keeps(stretch.leaving, arc->front().from.direction, turns[0]) &&
                       keeps(stretch.arriving, arc->front().to.direction, turns[1]);
    return holds ? arc : std::nullopt;
}

Portion StretchFitter::placed(Chain chain, const ArcLengthCurve& target, double limit) const {
    return portionOf(withoutHugeArcs(std::move(chain), target, largestRadius(), limit), target, run_.path().origin(),
                     request_.tolerance);
}

double StretchFitter::limitFor(const Stretch& stretch) const {
    constexpr double roomToLeave = 0.03;
    const Chords& chords = run_.chords();
    const auto offsetAt = [&](double place, PlanePoint end) {
        return norm(chords.at(chords.arcLengthAt(place)) - end);
    };
    const double offset =
        std::max(offsetAt(stretch.places.low, stretch.ends.from), offsetAt(stretch.places.high, stretch.ends.to));
    return std::max(limit_, std::min(offset + roomToLeave, 1 - roomToLeave / 2));
}

} // namespace ballpoint
