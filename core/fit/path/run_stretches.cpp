#include "core/fit/path/run.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/fit/structure/straights.h"
#include "core/path/circular_arc.h"

namespace ballpoint {
namespace {

/// In tolerances. Lines that keep this close to one are that line.
constexpr double collinear = 0.02;
/// In a row, within a straight run. Without a limit, the search along a jittery line would be quadratic.
constexpr int mostSlivers = 3;
/// Radii that differ by less than this share are one radius, printed with few digits.
constexpr double sameRadius = 0.02;

bool isFitted(const Stretch& stretch) {
    return stretch.treatment == Treatment::Fitted;
}

} // namespace

Stretch Run::pieces(int first, int end, Treatment treatment) const {
    return {{1.0 * first, 1.0 * end}, {nodeAt(first), nodeAt(end)}, treatment};
}

bool Run::isOnNodes(const Stretch& stretch) const {
    const Stretch own = pieces(stretch.first(), stretch.end());
    return stretch.places == own.places && stretch.ends.from == own.ends.from && stretch.ends.to == own.ends.to;
}

/// The direction ahead of (1) or behind (-1) a joint. For facets it is that of the curve that they were cut from.
Point Run::tangentAt(int joint, int sense) const {
    // In tolerances. The rounding of a shorter facet turns it visibly.
    constexpr double shortestChord = 2;
    constexpr int mostFacets = 8;
    const auto facet = [&](int k) { return sense > 0 ? joint + k : joint - 1 - k; };
    const Part& own = at(facet(0));
    const Point direction = sense > 0 ? own.leaving : own.arriving;
    const int wanted = 2 * ceilOf(std::min(shortestChord * tolerance_ / own.reach, 1.0 * mostFacets));
    const auto isAlike = [&](int k) {
        return isLine(facet(k)) && at(facet(k)).reach <= 2 * own.reach && own.reach <= 2 * at(facet(k)).reach;
    };
    int facets = 1;
    while (facets < wanted && isAlike(0) && isAlike(facets) && isSmoothed(joint + sense * facets, Cutting::Demanded))
        ++facets;
    const int stride = facets / 2;
    if (stride == 0)
        return direction;
    const PlanePoint start = nodeAt(joint);
    const auto circle = circleThrough(start, nodeAt(joint + sense * stride), nodeAt(joint + 2 * sense * stride));
    const Point tangent = circle ? inSpace(normalised(leftOf(circle->centre - start))) : direction;
    return std::copysign(1, dot(tangent, direction)) * tangent;
}

double Run::facetTurnAt(double place, int sense) const {
    const int joint = floorOf(place), next = joint + sense;
    const bool isCut = !isInner(joint) || (at(joint).isCorner && !at(joint).isFirm);
    const bool isFacet = isLine(sense > 0 ? joint : joint - 1) && isSmoothed(next, Cutting::Demanded);
    // Where a facet was cut short, the turn at its end is that of a whole one.
    return place == joint && isCut && isFacet ? at(next).angle : 0;
}

bool Run::cutsAt(int joint, Cutting cutting) const {
    return at(joint).isCorner || (cutting == Cutting::Faithful && at(joint).isKink);
}

/// Whether two stretches that meet at this joint are to meet tangentially. A sharp one stays sharp once it has a node.
bool Run::isSmoothed(int joint, Cutting cutting) const {
    return isInner(joint) && !cutsAt(joint, cutting) && at(joint).angle <= facetAngle;
}

/// Rounded coordinates turn a very short line aside. A straight run goes on past such slivers, but does not end in one.
int Run::endOfStraight(int first, int limit) const {
    const Point along = at(first).leaving;
    int end = first + 1;
    for (int next = end; next < limit && next - end <= mostSlivers; ++next) {
        const Part& part = at(next);
        if (!isLine(next) || part.isCorner || part.isPinned || dot(along, part.leaving) <= 0 ||
            std::abs(cross(along, endOf(next) - startOf(first)).z) > collinear * tolerance_)
            break;
        if (std::abs(angleBetween(along, part.leaving)) <= visibleAngle)
            end = next + 1;
    }
    return end;
}

/// Empty unless the piece is about an arc of a circle, as CAD programs write those with cubics.
std::optional<double> Run::curvatureOf(int index) const {
    const Point chord = endOf(index) - startOf(index);
    const double before = angleBetween(at(index).leaving, unit(chord)),
                 after = angleBetween(unit(chord), at(index).arriving);
    if (isLine(index) || chord == Point{} || std::abs(before - after) > visibleAngle ||
        std::abs(before + after) < visibleAngle)
        return std::nullopt;
    const CircularArc arc{startOf(index), endOf(index), before + after};
    const Point middle = path_.local(piece(index), path_.range(piece(index)).middle()).projected();
    if (std::abs(length(middle - arc.centre()) - arc.radius()) > tolerance_)
        return std::nullopt;
    return std::copysign(1 / arc.radius(), arc.sweep);
}

/// The end of the facets from `first` on that bend alike, as those of a flattened arc do.
int Run::endOfRoundFacets(int first, int limit) const {
    // The curvature of a cubic that stands for an arc swings by a few hundredths.
    constexpr double sameCurvature = 0.06;
    const auto curvatureAt = [&](int joint) { return at(joint).turn / (at(joint - 1).reach + at(joint).reach); };
    // Rounding hides the curvature of short facets, but not their circle. This is in tolerances.
    constexpr double rounding = 0.04, sameLength = 0.1;
    const auto goesOnRound = [&](int end) {
        const auto circle = circleThrough(nodeAt(first), nodeAt((first + end) / 2), nodeAt(end));
        return std::abs(at(end).reach / at(first).reach - 1) <= sameLength && circle &&
               circle->distanceTo(nodeAt(end + 1)) <= rounding;
    };
    int end = first + 1;
    for (double sum = 0; end < limit && isLine(end) && isSmoothed(end, Cutting::Demanded) && !at(end).isPinned; ++end) {
        if (end > first + 1 && !(std::abs(curvatureAt(end) * (end - first - 1) / sum - 1) <= sameCurvature) &&
            !goesOnRound(end))
            break;
        sum += curvatureAt(end);
    }
    return end;
}

/// The pieces from `first` on that run along one circle.
std::optional<Stretch> Run::roundAt(int first, int limit) const {
    // Any curve has a few facets in a row that turn alike.
    constexpr int fewestFacets = 4;
    if (isLine(first)) {
        const int end = endOfRoundFacets(first, limit);
        return end - first >= fewestFacets ? std::optional(pieces(first, end, Treatment::Round)) : std::nullopt;
    }
    const auto curvature = curvatureOf(first);
    if (!curvature)
        return std::nullopt;
    int end = first + 1;
    while (end < limit && !cutsAt(end, Cutting::Faithful) && !at(end).isPinned &&
           std::abs(curvatureOf(end).value_or(0) / *curvature - 1) <= sameRadius)
        ++end;
    return pieces(first, end, Treatment::Round);
}

/// The run of lines or the arc that starts at `first`, with what becomes of it. Empty for any other piece.
std::optional<Stretch> Run::anchorAt(int first, int limit, Cutting cutting) const {
    const Part& part = at(first);
    if (spans_[part.span].kind != SegmentKind::Arc) {
        const bool mayBeRound = cutting == Cutting::Faithful && (allows(kinds_.fitted, SegmentKind::Arc) ||
                                                                 (isLine(first) && kinds_.fitted != PathKinds::Lines));
        if (const auto round = mayBeRound ? roundAt(first, limit) : std::nullopt; round || !isLine(first))
            return round;
        const int end = endOfStraight(first, limit);
        const bool stays = chords_.hasCurves() && length(endOf(end - 1) - startOf(first)) > longLine * tolerance_;
        return pieces(first, end, stays ? Treatment::Straight : Treatment::Fitted);
    }
    if (spans_[part.span].continuesArc)
        return std::nullopt;
    const auto arc = spans_.subspan(part.span, endOfSegment(spans_, part.span) - part.span);
    if (!kinds_.allows(arc.front()) || first + count(arc) > limit ||
        at(first + count(arc) - 1).span != part.span + count(arc) - 1)
        return std::nullopt;
    if (cutting == Cutting::Demanded && !kinds_.keepsArcs && circularArcOf(arc.first(1)))
        return std::nullopt;
    return pieces(first, first + count(arc), Treatment::Kept);
}

/// Where the stretch ahead (1) or behind (-1) is cut off at this joint, the direction that it must have.
std::optional<Point> Run::directionAt(int joint, int sense, Cutting cutting) const {
    const Point leaving = at(joint).leaving, arriving = at(joint - 1).arriving;
    if (at(joint).isFirm && isInner(joint))
        return sense > 0 ? leaving : arriving;
    if (kinds_.fitted == PathKinds::Lines)
        return std::nullopt;
    if (isSmoothed(joint, cutting) && at(joint).isPinned) // the longer piece is the one that may have to stay straight
        return at(joint - 1).reach > at(joint).reach ? arriving : leaving;
    if (isSmoothed(joint, cutting)) // it meets an anchor, or the other end of its loop
        return sense > 0 ? arriving : leaving;
    if (hidesDirection(joint, sense))
        return std::nullopt;
    return sense > 0 ? leaving : arriving;
}

std::vector<Stretch> Run::cut(int first, int end, Cutting cutting) const {
    std::vector<Stretch> stretches;
    for (int index = first; index < end;) {
        const auto anchor = anchorAt(index, end, cutting);
        const Stretch& next = anchor ? *anchor : pieces(index, index + 1);
        const bool mustCut = index == first || cutsAt(index, cutting) || at(index).isPinned;
        if (!mustCut && isFitted(next) && isFitted(stretches.back())) {
            stretches.back().places.high = next.places.high;
            stretches.back().ends.to = next.ends.to;
        } else {
            stretches.push_back(next);
        }
        index = next.end();
    }
    for (Stretch& stretch : stretches) {
        stretch.leaving = directionAt(stretch.first(), 1, cutting);
        stretch.arriving = directionAt(stretch.end(), -1, cutting);
    }
    for (int k = 0; k < count(stretches); ++k) { // the facets of an arc give their neighbours its direction
        Stretch &before = stretches[wrapped(k - 1, count(stretches))], &after = stretches[k];
        const auto isFacets = [&](const Stretch& own) {
            return own.treatment == Treatment::Round && isLine(own.first());
        };
        if ((k > 0 || end - first == size()) && isSmoothed(after.first(), cutting) &&
            (isFacets(before) || isFacets(after)))
            before.arriving = after.leaving = tangentAt(after.first(), isFacets(before) ? -1 : 1);
    }
    return stretches;
}

std::vector<Stretch> Run::cutLoop(Cutting cutting) const {
    std::vector<Stretch> stretches = cut(0, size(), cutting);
    if (!isClosed_ || cutsAt(0, cutting))
        return stretches;
    const bool joinsStraight = isLine(0) && isLine(-1) && endOfStraight(size() - 1, size() + 1) > size();
    const bool bothFitted = isFitted(stretches.front()) && isFitted(stretches.back());
    if (!seamMoves_ && bothFitted && isSmoothed(0, cutting))
        stretches.back().arriving = stretches.front().leaving;
    // An arc may pass the seam too.
    const bool mayJoin = bothFitted || joinsStraight || (cutting == Cutting::Faithful && stretches.size() > 1);
    if (!seamMoves_ || !mayJoin)
        return stretches;
    if (stretches.size() == 1)
        return {};
    return cut(stretches.back().first(), stretches.back().first() + size(), cutting);
}

std::vector<Stretch> Run::faithfulCuts(const Stretch& whole) const {
    if (whole.isLoop)
        return cutLoop(Cutting::Faithful);
    if (!isOnNodes(whole))
        return {};
    std::vector<Stretch> stretches = cut(whole.first(), whole.end(), Cutting::Faithful);
    // Its neighbours count on the directions at its ends, unless those are kinks.
    if (!cutsAt(whole.first(), Cutting::Faithful))
        stretches.front().leaving = whole.leaving;
    if (!cutsAt(whole.end(), Cutting::Faithful))
        stretches.back().arriving = whole.arriving;
    const Stretch& only = stretches.front();
    if (stretches.size() == 1 && only.treatment != Treatment::Kept && only.leaving == whole.leaving &&
        only.arriving == whole.arriving)
        return {};
    return stretches;
}

std::optional<std::vector<Span>> Run::ownSpans(const Stretch& stretch) const {
    const Part &first = at(stretch.first()), &last = at(stretch.end() - 1);
    if (!isOnNodes(stretch) || spans_[first.span].continuesArc ||
        path_.range(first.piece).low != spans_[first.span].piece.range.low ||
        path_.range(last.piece).high != spans_[last.span].piece.range.high)
        return std::nullopt;
    for (int index = stretch.first(); index < stretch.end(); ++index)
        if (!kinds_.allows(spans_[at(index).span]))
            return std::nullopt;
    std::vector<Span> spans;
    for (int index = stretch.first(); index < stretch.end(); ++index)
        if (path_.range(piece(index)).low == spans_[at(index).span].piece.range.low)
            spans.push_back(spans_[at(index).span]);
    return spans;
}

std::optional<Span> Run::partOfCubic(const Stretch& stretch, double most) const {
    const Span& whole = spans_[at(stretch.first()).span];
    if (stretch.end() - stretch.first() != 1 || whole.kind != SegmentKind::Cubic || !kinds_.allows(whole))
        return std::nullopt;
    const Interval range = partsOf(stretch).front().parameters, all = whole.piece.range;
    if (!(range.width() > 0))
        return std::nullopt;
    PlaneSpan cubic{.kind = SegmentKind::Cubic};
    std::ranges::transform(whole.piece.curve.points, cubic.points.begin(), inPlane);
    const auto own =
        mapped(cubic.part({(range.low - all.low) / all.width(), (range.high - all.low) / all.width()}).points, inSpace);
    const Point from = placed(stretch.ends.from), to = placed(stretch.ends.to);
    const auto handleAlong = [](std::optional<Point> direction, Point handle) {
        return direction ? length(handle) * *direction : handle;
    };
    Curve part{{},
               {from, from + handleAlong(stretch.leaving, own[1] - own[0]),
                to - handleAlong(stretch.arriving, own[3] - own[2]), to}};
    const auto isNear = [&](Point one, Point other) { return length(one - other) <= most * tolerance_; };
    if (!std::ranges::equal(own, part.points, isNear))
        return std::nullopt;
    return Span{{range, std::move(part)}, SegmentKind::Cubic};
}

bool Run::hasKink(const Stretch& stretch) const {
    if (kinds_.fitted == PathKinds::Lines)
        return false;
    for (int joint = stretch.first() + (stretch.isLoop ? 0 : 1); joint < stretch.end(); ++joint)
        if (at(joint).angle > visibleAngle)
            return true;
    const auto departs = [](std::optional<Point> wanted, Point own) {
        return wanted && std::abs(angleBetween(*wanted, own)) > visibleAngle;
    };
    return departs(stretch.leaving, at(stretch.first()).leaving) ||
           departs(stretch.arriving, at(stretch.end() - 1).arriving);
}

} // namespace ballpoint
