// Which bends of an outline are corners.

#include "core/fit/structure/skeleton_finder.h"

namespace ballpoint {

bool SkeletonFinder::isBlur(const TightBend& bend) const {
    if (noise_.isTraced)
        return !noise_.isFreehand || bend.isMinute;
    switch (bend.shape) {
    case TightBend::Shape::Sharp: return bend.isPlain;
    case TightBend::Shape::Fillet: return bend.isMinute;
    case TightBend::Shape::Blurred: break;
    }
    return bend.isMinute || (bend.isPlain && !chords_.hasCurves());
}

/// Whether a curve goes on along a line for most of the line's length.
bool SkeletonFinder::runsOnAsCurve(const Straight& line) const {
    constexpr double share = 0.6, band = 0.25;
    const auto isInLine = [&](Interval next) {
        const auto isNear = [&](double at) { return std::abs(line.line.offsetOf(chords_.at(at))) <= band; };
        return chords_.clipped(next) == next && chords_.vertex(chords_.vertexBefore(next.middle()) + 1).endsCurve &&
               isNear(next.low) && isNear(next.middle()) && isNear(next.high);
    };
    const auto [start, end] = line.range;
    const double reach = share * line.range.width();
    return isInLine({start - reach, start}) || isInLine({end, end + reach});
}

/// A tracer's curves meet smoothly. They give themselves away by a side that bows into a blurred corner, or by one
/// that is half a line and half a curve.
bool SkeletonFinder::hasTracersCurves(const std::vector<TightBend>& bends) const {
    const auto isCornerOfCurves = [this](const Cut& cut) {
        const int vertex = chords_.vertexNear(cut.landmark.arcLength);
        return cut.landmark.role == Role::Corner && chords_.vertex(vertex).endsCurve &&
               chords_.vertex(vertex + 1).endsCurve;
    };
    const double pieces = chords_.vertex(chords_.size()).place;
    if (2 * static_cast<double>(std::ranges::count_if(cuts_, isCornerOfCurves)) > pieces)
        return false;
    const auto isTelling = [](const TightBend& own) {
        return own.shape == TightBend::Shape::Blurred && own.isPlain && own.hasBowedArm;
    };
    return std::ranges::any_of(bends, isTelling) ||
           std::ranges::any_of(givenLines_, [this](const Straight& own) { return runsOnAsCurve(own); });
}

/// Whether noise on a bend has been taken for a corner.
bool SkeletonFinder::isZigzag(const Landmark& corner) const {
    // Over 3 tolerances to each side, a bend with a radius of 4 turns by this much.
    constexpr double reach = 3, leastTurn = 0.75;
    const Interval near = chords_.clipped({corner.arcLength - reach, corner.arcLength + reach});
    return corner.role == Role::Corner && std::abs(angleBetween(corner.point - chords_.at(near.low),
                                                                chords_.at(near.high) - corner.point)) < leastTurn;
}

/// A blur with two sharp vertices is still one corner.
void SkeletonFinder::dropTwins() {
    std::vector<Cut> single;
    for (int k = 0; k < count(cuts_); ++k) {
        const auto isTwin = [&](const Cut& other) {
            return other.bend && distanceBetween(other.bend->arcLength, cuts_[k].landmark.arcLength) <= blurReach;
        };
        if (cuts_[k].bend || cuts_[k].landmark.role != Role::Corner || !(isTwin(cutAt(k - 1)) || isTwin(cutAt(k + 1))))
            single.push_back(cuts_[k]);
    }
    cuts_ = std::move(single);
}

void SkeletonFinder::addBlurredCorners() {
    std::vector<TightBend> bends = tightBendsOf(chords_, noise_.roughness);
    noise_.isTraced = noise_.isTraced || hasTracersCurves(bends);
    std::vector<Cut> added;
    for (TightBend& bend : bends) {
        if (!cuts_.empty() && bend.arcLength < cuts_.front().landmark.arcLength)
            bend.arcLength += chords_.length();
        const auto [nearest, distance] = cutNear(bend.arcLength);
        if (distance <= blurReach + 4 * noise_.roughness) {
            const bool isChamfer = bend.shape == TightBend::Shape::Blurred && bend.isPlain && !chords_.hasCurves();
            if (nearest->landmark.role == Role::Corner && (noise_.isTraced || isChamfer))
                nearest->bend = bend;
        } else if (isBlur(bend) && !isKeptAt(bend.arcLength)) {
            added.push_back({{bend.arcLength, chords_.at(bend.arcLength), Role::Corner}, bend});
        }
    }
    if (noise_.roughness > 0)
        std::erase_if(cuts_, [this](const Cut& own) { return !own.bend && isZigzag(own.landmark); });
    dropTwins();
    std::ranges::move(added, std::back_inserter(cuts_));
    std::ranges::stable_sort(cuts_, {}, [](const Cut& cut) { return cut.landmark.arcLength; });
}

/// The last cut at or before an arc length, which round a loop may be that of the lap before.
int SkeletonFinder::cutBefore(double arcLength) const {
    const auto later =
        std::ranges::upper_bound(cuts_, arcLength, {}, [](const Cut& cut) { return cut.landmark.arcLength; });
    return static_cast<int>(later - cuts_.begin()) - 1;
}

double SkeletonFinder::distanceBetween(double one, double other) const {
    return std::abs(chords_.isLoop() ? std::remainder(one - other, chords_.length()) : one - other);
}

bool SkeletonFinder::isKeptAt(double arcLength) {
    return !cuts_.empty() && cutAt(cutBefore(arcLength)).landmark.next == Treatment::Kept;
}

std::pair<SkeletonFinder::Cut*, double> SkeletonFinder::cutNear(double arcLength) {
    std::pair<Cut*, double> best{nullptr, HUGE_VAL};
    for (int k = cutBefore(arcLength), last = k + 1; k <= last && !cuts_.empty(); ++k) {
        const double distance = distanceBetween(cutAt(k).landmark.arcLength, arcLength);
        if (distance < best.second)
            best = {&cutAt(k), distance};
    }
    return best;
}

} // namespace ballpoint
