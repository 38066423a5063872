// Where each corner lies.

#include "core/fit/structure/skeleton_finder.h"

#include <numeric>

namespace ballpoint {

/// The straight that runs up to cut k from behind (-1) or ahead (1).
Straight* SkeletonFinder::straightAt(int k, int sense) {
    if (sense < 0 && k == 0 && !chords_.isLoop())
        return nullptr;
    auto& straights = cutAt(sense > 0 ? k : k - 1).straights;
    if (straights.empty())
        return nullptr;
    Straight& straight = sense > 0 ? straights.front() : straights.back();
    const Cut& cut = cutAt(k);
    const double at = sense > 0 ? cut.landmark.arcLength : endOf(wrapped(k - 1, count(cuts_))).arcLength;
    const Interval gap = sense > 0 ? Interval{at, straight.range.low} : Interval{straight.range.high, at};
    if (gap.width() <= cleanGap)
        return &straight;
    if (gap.width() > blurredGap || !(noise_.isTraced || cut.bend))
        return nullptr;
    // The last bit is the blur's, and the corner will be drawn in to that.
    const Interval near = sense > 0 ? Interval{gap.low + 1, gap.high} : Interval{gap.low, gap.high - 1};
    const Chord extension{straight.line.footOf(chords_.at(gap.low)), straight.line.footOf(chords_.at(gap.high))};
    return chords_.distanceFrom(extension, near) <= furthestCorner ? &straight : nullptr;
}

/// As near to where the lines meet as a node may be. It keeps as near as it can to a level line, if there is just
/// one.
SkeletonFinder::Tip SkeletonFinder::tipOf(const Line& before, const Line& after, Interval near, double furthest) const {
    const PlanePoint outwards = normalised(before.direction - after.direction);
    Tip apex{near.middle(), chords_.at(near.middle())};
    chords_.forEachPoint(near, [&](PlanePoint point, double arcLength) {
        if (inner(point - apex.point, outwards) > 0)
            apex = {arcLength, point};
    });
    const auto meeting = before.meetingWith(after);
    if (!meeting)
        return apex;
    const double ahead = inner(*meeting - apex.point, outwards);
    if (const Chords::Foot foot = chords_.footOf(*meeting, near); foot.distance <= furthest && ahead > -furthest / 2)
        return {foot.arcLength, *meeting};
    if (ahead < 0) // the lines cross inside a long point, or do not meet at all
        return apex;
    if (before.isOnAxis() != after.isOnAxis()) {
        const Line& level = before.isOnAxis() ? before : after;
        const double aside = std::clamp(level.offsetOf(apex.point), -furthest, furthest);
        const double along =
            std::copysign(std::sqrt(furthest * furthest - aside * aside), inner(outwards, level.direction));
        const PlanePoint onLine =
            std::abs(aside) < furthest ? level.footOf(apex.point) : apex.point - aside * leftOf(level.direction);
        return {apex.arcLength, onLine + along * level.direction};
    }
    return {apex.arcLength, apex.point + furthest * normalised(*meeting - apex.point)};
}

SkeletonFinder::Tip SkeletonFinder::tipAt(int k, double furthest) {
    const Cut& cut = cuts_[k];
    const Tip own{cut.landmark.arcLength, cut.landmark.point};
    if (cut.landmark.role == Role::Fixed)
        return own;
    std::array<std::optional<Line>, 2> lines;
    if (!straightAt(k, -1) || !straightAt(k, 1))
        furthest *= furthestFitEnd;
    for (const int side : {0, 1}) {
        if (const Straight* straight = straightAt(k, 2 * side - 1))
            lines[side] = straight->line;
        else if (cut.bend && cut.bend->shape != TightBend::Shape::Sharp)
            lines[side] = cut.bend->arms[side];
    }
    const auto passes = [&](const std::optional<Line>& line) {
        return !line || std::abs(line->offsetOf(own.point)) < 1e-7;
    };
    if (passes(lines[0]) && passes(lines[1]))
        return own;
    if (lines[0] && lines[1])
        return tipOf(*lines[0], *lines[1], roomOf(k), furthest);
    const PlanePoint foot = lines[0] ? lines[0]->footOf(own.point) : lines[1].value_or(Line{}).footOf(own.point);
    return norm(foot - own.point) <= furthest ? Tip{own.arcLength, foot} : own;
}

void SkeletonFinder::placeCorners() {
    // A level line follows a corner that cannot come to it.
    for (int k = 0; k < count(cuts_); ++k) {
        const PlanePoint point = tipAt(k, furthestCorner).point;
        for (const int sense : {-1, 1})
            if (Straight* own = straightAt(k, sense);
                own && own->line.isOnAxis() && std::abs(own->line.offsetOf(point)) <= mostJogShift)
                own->line.point = point;
    }
    std::vector<Landmark> placed;
    for (int k = 0; k < count(cuts_); ++k) {
        Landmark& own = placed.emplace_back(cuts_[k].landmark);
        const Tip tip = tipAt(k, std::midpoint(furthestCorner, furthestLine));
        own.arcLength = tip.arcLength;
        own.point = tip.point;
        if (own.role == Role::Corner && (noise_.isTraced || cuts_[k].bend))
            own.arriving = own.leaving = std::nullopt;
        reaches_.push_back({straightAt(k, -1) != nullptr, straightAt(k, 1) != nullptr});
    }
    for (int k = 0; k < count(cuts_); ++k)
        cuts_[k].landmark = placed[k];
}

/// A straight that stops just short of a corner leaves too little for a curve to join them.
void SkeletonFinder::leaveRoomAtCorners() {
    for (int k = 0; k < sideCount() && noise_.isTraced; ++k) {
        auto& straights = cuts_[k].straights;
        if (straights.empty())
            continue;
        Interval &first = straights.front().range, &last = straights.back().range;
        if (!reaches_[k][1])
            first.low = std::min(std::max(first.low, cuts_[k].landmark.arcLength + shortestCurve), first.middle());
        if (!reaches_[wrapped(k + 1, count(cuts_))][0])
            last.high = std::max(std::min(last.high, endOf(k).arcLength - shortestCurve), last.middle());
    }
}

/// Where a corner may be paired, so that it keeps its turn among the others.
Interval SkeletonFinder::roomOf(int k) const {
    const Landmark& own = cuts_[k].landmark;
    const int before = wrapped(k - 1, count(cuts_));
    const double back = endOf(before).arcLength - cuts_[before].landmark.arcLength,
                 ahead = endOf(k).arcLength - own.arcLength;
    return {own.arcLength - blurWithin(back), own.arcLength + blurWithin(ahead)};
}

} // namespace ballpoint
