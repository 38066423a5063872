// From corners and straights to landmarks.

#include "core/fit/structure/skeleton.h"

#include "core/fit/structure/fillets.h"
#include "core/fit/structure/skeleton_finder.h"

namespace ballpoint {

SkeletonFinder::SkeletonFinder(const Chords& chords, const Landmarks& given, Noise noise)
    : chords_(chords), noise_(noise) {
    for (int k = 0; k < count(given) - chords.isLoop(); ++k) {
        if (given[k].role != Role::Join)
            cuts_.push_back({given[k]});
        if (given[k].next == Treatment::Straight && k + 1 < count(given))
            givenLines_.push_back(
                {{given[k].arcLength, given[k + 1].arcLength}, Line::along({given[k].point, given[k + 1].point})});
    }
}

Skeleton SkeletonFinder::run() {
    addBlurredCorners();
    if (cuts_.empty()) {
        addLoop();
    } else {
        for (int k = 0; k < sideCount(); ++k)
            cuts_[k].straights = straightsAlong(sideAfter(k), cuts_[k].landmark.next);
        levelAll();
        dropDoubtfulStraights();
        placeCorners();
        leaveRoomAtCorners();
        for (int k = 0; k < sideCount(); ++k)
            addSide(k);
        endWith(chords_.isLoop() ? landmarks_.front().later(chords_.length()) : cuts_.back().landmark);
    }
    dropWhatCannotHold();
    return {std::move(landmarks_), noise_};
}

bool SkeletonFinder::holdsAsLine(const Landmark& from, const Landmark& to) const {
    const Interval range{from.arcLength, to.arcLength};
    return from.point != to.point && chords_.distanceFrom(Chord{from.point, to.point}, range) <= furthestLine;
}

/// A line that does not hold is left to the fitter, whose ends must then be near enough. That may undo the next
/// line.
void SkeletonFinder::dropWhatCannotHold() {
    const int last = count(landmarks_) - 1;
    for (bool hasChanged = true; std::exchange(hasChanged, false);) {
        for (int k = 0; k < last; ++k) {
            Landmark& own = landmarks_[k];
            if (own.next == Treatment::Straight && !holdsAsLine(own, landmarks_[k + 1]))
                own.next = Treatment::Fitted;
            if (own.next == Treatment::Straight)
                continue;
            for (const int end : {k, k + 1}) {
                const PlanePoint foot = chords_.at(landmarks_[end].arcLength), away = landmarks_[end].point - foot;
                if (norm(away) <= furthestFitEnd)
                    continue;
                landmarks_[end].point = foot + (furthestFitEnd / 2) * normalised(away);
                if (chords_.isLoop() && end % last == 0)
                    landmarks_[last - end].point = landmarks_[end].point;
                hasChanged = true;
            }
        }
    }
}

/// At a vertex. A traced outline has none but its corners.
double SkeletonFinder::kinkAt(double arcLength) const {
    return noise_.isTraced ? 0 : std::abs(chords_.turnAt(chords_.vertexNear(arcLength)));
}

/// Where a straight ends without a corner that was known before.
Landmark SkeletonFinder::endOfStraight(const Straight& straight, double arcLength) const {
    const PlanePoint own = chords_.at(arcLength), foot = straight.line.footOf(own);
    Landmark end{arcLength, norm(foot - own) < 1e-7 ? own : foot};
    if (kinkAt(arcLength) > (chords_.hasCurves() ? facetAngle : flatteningAngle))
        end.role = Role::Corner;
    else
        end.smoothAlong(straight.line.direction);
    return end;
}

/// The landmarks at the end of one straight and the start of the next.
void SkeletonFinder::addBetween(const Straight& before, const Straight& after) {
    const Interval gap{before.range.high, after.range.low};
    const auto meeting = before.line.meetingWith(after.line);
    if (gap.width() <= (noise_.isTraced ? blurredGap : cleanGap)) {
        const Interval near{std::max(gap.low - 1, before.range.middle()), std::min(gap.high + 1, after.range.middle())};
        const Chords::Foot foot = meeting ? chords_.footOf(*meeting, near) : Chords::Foot{};
        if (gap.width() <= 0 && (!noise_.isTraced || foot.distance > furthestCorner))
            return add({.arcLength = gap.low,
                        .point = chords_.at(gap.low),
                        .role = Role::Corner,
                        .next = Treatment::Straight});
        if (meeting && foot.distance <= furthestCorner)
            return add(
                {.arcLength = foot.arcLength, .point = *meeting, .role = Role::Corner, .next = Treatment::Straight});
    }
    const double widening = noise_.isTraced ? std::max(0.0, shortestCurve - gap.width()) / 2 : 0;
    Landmark from = endOfStraight(before, gap.low - widening), to = endOfStraight(after, gap.high + widening);
    to.next = Treatment::Straight;
    const auto fillet = std::max(kinkAt(gap.low), kinkAt(gap.high)) <= facetAngle
                            ? filletBetween(chords_, before, after, noise_)
                            : std::nullopt;
    add(fillet ? fillet->from : from);
    add(fillet ? fillet->to : to);
}

void SkeletonFinder::add(const Landmark& landmark) {
    if (landmarks_.empty() || landmark.arcLength > landmarks_.back().arcLength + chords_.leastStep())
        landmarks_.push_back(landmark);
    else // what lay between has shrunk to nothing
        landmarks_.back().next = landmark.next;
}

void SkeletonFinder::endWith(const Landmark& last) {
    while (landmarks_.size() > 1 && landmarks_.back().arcLength >= last.arcLength - chords_.leastStep())
        landmarks_.pop_back();
    landmarks_.push_back(last);
}

void SkeletonFinder::addSide(int k) {
    const auto& straights = cuts_[k].straights;
    Landmark start = cuts_[k].landmark;
    if (start.next != Treatment::Kept)
        start.next = reaches_[k][1] ? Treatment::Straight : Treatment::Fitted;
    add(start);
    if (straights.empty())
        return;
    if (!reaches_[k][1]) {
        Landmark first = endOfStraight(straights.front(), straights.front().range.low);
        first.next = Treatment::Straight;
        add(first);
    }
    for (int next = 1; next < count(straights); ++next)
        addBetween(straights[next - 1], straights[next]);
    if (!reaches_[wrapped(k + 1, count(cuts_))][0])
        add(endOfStraight(straights.back(), straights.back().range.high));
}

/// For one with no corner.
void SkeletonFinder::addLoop() {
    const double start =
        givenLines_.empty() || noise_.isTraced ? tightestBendOf(chords_, noise_) : givenLines_.front().range.low;
    cuts_ = {{.straights = straightsAlong({{start, start + chords_.length()}, {Side::End::None, Side::End::None}},
                                          Treatment::Fitted)}};
    levelAll();
    auto& straights = cuts_.front().straights;
    if (straights.empty())
        return;
    straights.push_back(straights.front());
    straights.back().range = {straights.back().range.low + chords_.length(),
                              straights.back().range.high + chords_.length()};
    for (int next = 1; next < count(straights); ++next)
        addBetween(straights[next - 1], straights[next]);
    endWith(landmarks_.front().later(chords_.length()));
}

Skeleton skeletonOf(const Chords& chords, const Landmarks& given, Noise noise) {
    return SkeletonFinder(chords, given, noise).run();
}

} // namespace ballpoint
