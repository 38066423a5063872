#include "core/fit/path/stretches.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/path/circular_arc.h"

namespace ballpoint {
namespace {

/// In tolerances. In a path that has curves, a longer line stays straight and in place.
constexpr double longLine = 20;
/// In tolerances. Lines that keep this close to one are that line.
constexpr double collinear = 0.02;
/// In a row, within a straight run. Without a limit, the search along a jittery line would be quadratic.
constexpr int mostSlivers = 3;
/// A side of a polygon is this many times as long as the facets of a flattened curve next to it.
constexpr double sideRatio = 3;

bool isFitted(const Stretch& stretch) {
    return stretch.treatment == Stretch::Treatment::Fitted;
}

} // namespace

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

/// The pieces from `first` on that run along one circle.
std::optional<Stretch> Run::roundAt(int first, int limit) const {
    // Radii that differ by less than this share are one radius, printed with few digits.
    constexpr double sameRadius = 0.02;
    const auto curvature = curvatureOf(first);
    if (!curvature)
        return std::nullopt;
    int end = first + 1;
    while (end < limit && !cutsAt(end, Cutting::Faithful) && !at(end).isPinned &&
           std::abs(curvatureOf(end).value_or(0) / *curvature - 1) <= sameRadius)
        ++end;
    return Stretch{first, end, Stretch::Treatment::Round};
}

/// The run of lines or the arc that starts at `first`, with what becomes of it. Empty for any other piece.
std::optional<Stretch> Run::anchorAt(int first, int limit, Cutting cutting) const {
    const Part& part = at(first);
    if (isLine(first)) {
        const int end = endOfStraight(first, limit);
        const double reach = length(endOf(end - 1) - startOf(first));
        const auto standsOut = [&](int joint, int neighbour) {
            return !isInner(joint) || cutsAt(joint, cutting) || reach > sideRatio * at(neighbour).reach;
        };
        const bool isSide = cutting == Cutting::Faithful && kinds_.fitted != PathKinds::Lines &&
                            standsOut(first, first - 1) && standsOut(end, end);
        const bool stays = reach > longLine * tolerance_ && (hasCurves_ || isSide);
        return Stretch{first, end, stays ? Stretch::Treatment::Straight : Stretch::Treatment::Fitted};
    }
    if (spans_[part.span].kind != SegmentKind::Arc)
        return cutting == Cutting::Faithful && allows(kinds_.fitted, SegmentKind::Arc) ? roundAt(first, limit)
                                                                                       : std::nullopt;
    if (spans_[part.span].continuesArc)
        return std::nullopt;
    const auto arc = spans_.subspan(part.span, endOfSegment(spans_, part.span) - part.span);
    if (!kinds_.allows(arc.front()) || first + count(arc) > limit ||
        at(first + count(arc) - 1).span != part.span + count(arc) - 1)
        return std::nullopt;
    if (cutting == Cutting::Demanded && !kinds_.keepsArcs && circularArcOf(arc.first(1)))
        return std::nullopt;
    return Stretch{first, first + count(arc), Stretch::Treatment::Kept};
}

/// Where the stretch ahead (1) or behind (-1) is cut off at this joint, the direction that it must have.
std::optional<Point> Run::directionAt(int joint, int sense, Cutting cutting) const {
    if (kinds_.fitted == PathKinds::Lines)
        return std::nullopt;
    const Point leaving = at(joint).leaving, arriving = at(joint - 1).arriving;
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
        const Stretch next = anchorAt(index, end, cutting).value_or(Stretch{index, index + 1});
        if (index > first && isFitted(next) && isFitted(stretches.back()) && !cutsAt(index, cutting) &&
            !at(index).isPinned)
            stretches.back().end = next.end;
        else
            stretches.push_back(next);
        index = next.end;
    }
    for (Stretch& stretch : stretches) {
        stretch.leaving = directionAt(stretch.first, 1, cutting);
        stretch.arriving = directionAt(stretch.end, -1, cutting);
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
    if (!seamMoves_ || !(bothFitted || joinsStraight))
        return stretches;
    if (stretches.size() == 1)
        return {{.end = size(), .isLoop = true}};
    return cut(stretches.back().first, stretches.back().first + size(), cutting);
}

std::vector<Stretch> Run::faithfulCuts(const Stretch& whole) const {
    if (whole.isLoop)
        return cutLoop(Cutting::Faithful);
    std::vector<Stretch> stretches = cut(whole.first, whole.end, Cutting::Faithful);
    // Its neighbours count on the directions at its ends, unless those are kinks.
    if (!cutsAt(whole.first, Cutting::Faithful))
        stretches.front().leaving = whole.leaving;
    if (!cutsAt(whole.end, Cutting::Faithful))
        stretches.back().arriving = whole.arriving;
    return stretches;
}

std::optional<std::vector<Span>> Run::ownSpans(const Stretch& stretch) const {
    const Part &first = at(stretch.first), &last = at(stretch.end - 1);
    if (spans_[first.span].continuesArc || path_.range(first.piece).low != spans_[first.span].piece.range.low ||
        path_.range(last.piece).high != spans_[last.span].piece.range.high)
        return std::nullopt;
    for (int index = stretch.first; index < stretch.end; ++index)
        if (!kinds_.allows(spans_[at(index).span]))
            return std::nullopt;
    std::vector<Span> spans;
    for (int index = stretch.first; index < stretch.end; ++index)
        if (path_.range(piece(index)).low == spans_[at(index).span].piece.range.low)
            spans.push_back(spans_[at(index).span]);
    return spans;
}

bool Run::hasKink(const Stretch& stretch) const {
    if (kinds_.fitted == PathKinds::Lines)
        return false;
    for (int joint = stretch.first + (stretch.isLoop ? 0 : 1); joint < stretch.end; ++joint)
        if (at(joint).angle > visibleAngle)
            return true;
    const auto departs = [](std::optional<Point> wanted, Point own) {
        return wanted && std::abs(angleBetween(*wanted, own)) > visibleAngle;
    };
    return departs(stretch.leaving, at(stretch.first).leaving) ||
           departs(stretch.arriving, at(stretch.end - 1).arriving);
}

} // namespace ballpoint
