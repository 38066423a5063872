#include "core/fit/links/link_form.h"

#include "core/base/direction.h"

#include <algorithm>

namespace ballpoint {

LinkForm::LinkForm(const Link& link)
    : kind_(link.kind), start_(link.from.point), chord_(link.to.point - start_), leaving_(link.from.direction),
      arriving_(link.to.direction), lead_(link.lead), trail_(link.trail) {
    const Point first = lead_ * leaving_, last = trail_ * arriving_;
    switch (kind_) {
    case SegmentKind::Line: powers_ = {chord_}; break;
    case SegmentKind::Quadratic: powers_ = {2 * first, chord_ - 2 * first}; break;
    case SegmentKind::Cubic:
        powers_ = {3 * first, 3 * (chord_ - last - 2 * first), 3 * (first + last) - 2 * chord_};
        break;
    case SegmentKind::Arc:
        halfTurn_ = link.halfTurn();
        chordLength_ = length(chord_);
        middleShare_ = arcShare(0.5);
        break;
    }
}

Point LinkForm::arcShare(double t) const {
    // A Möbius map of [0, 1]: t / (t + (1 - t) · halfTurn).
    const Point below{t + (1 - t) * halfTurn_.x, (1 - t) * halfTurn_.y};
    return t / dot(below, below) * Point{below.x, -below.y};
}

LinkForm::Place LinkForm::at(double t) const {
    if (kind_ != SegmentKind::Arc)
        return {t, start_ + t * (powers_[0] + t * (powers_[1] + t * powers_[2])),
                powers_[0] + t * (2 * powers_[1] + 3 * t * powers_[2])};
    const Point below{t + (1 - t) * halfTurn_.x, (1 - t) * halfTurn_.y};
    const Point inverse = (1 / dot(below, below)) * Point{below.x, -below.y}, towards = turnedBy(inverse, chord_);
    return {t, start_ + t * towards, turnedBy(turnedBy(halfTurn_, inverse), towards)};
}

double LinkForm::nearestOnArc(Point point) const {
    // From the arc's middle and not from its centre, which may be very far away. Lengths are in chords.
    const Point local = turnBetween(chord_, point - start_) / (chordLength_ * chordLength_) - middleShare_;
    const double curvature = 2 * halfTurn_.y;
    const Point fromCentre{curvature * local.x, 1 - curvature * local.y};
    const double below = length(fromCentre) + fromCentre.y;
    return below > 0 ? 0.5 + local.x * (1 + halfTurn_.x) / below : 0;
}

LinkForm::Place LinkForm::nearest(Point point, const Place& earliest) const {
    if (kind_ == SegmentKind::Arc)
        return at(std::clamp(nearestOnArc(point), earliest.t, 1.0));
    if (kind_ == SegmentKind::Line) {
        const double t = std::clamp(dot(point - start_, chord_) / dot(chord_, chord_), earliest.t, 1.0);
        return {t, start_ + t * chord_, chord_};
    }
    // Newton's method. Its steps are kept short, and downhill where the point lies beyond the centre of curvature.
    constexpr int mostRounds = 8;
    constexpr double longestStep = 0.25, leastConvexity = 0.3;
    // In tolerances. So far along the link, a distance of about one changes by a thousandth.
    constexpr double nearEnough = 0.04;
    Place place = earliest;
    for (int round = 0; round < mostRounds; ++round) {
        const Point gap = point - place.point, bend = 2 * powers_[1] + 6 * place.t * powers_[2];
        const double pull = dot(gap, place.velocity), square = dot(place.velocity, place.velocity);
        if (pull * pull <= nearEnough * nearEnough * square)
            break;
        const double step = pull / std::max(square - dot(gap, bend), leastConvexity * square);
        const double t = std::clamp(place.t + std::clamp(step, -longestStep, longestStep), earliest.t, 1.0);
        if (t == place.t)
            break;
        place = at(t);
    }
    return place;
}

LinkSlopes LinkForm::slopes(const Place& place, Point normal) const {
    const Point fromStart = turnBetween(leaving_, normal), fromEnd = turnBetween(arriving_, normal);
    const double t = place.t, s = 1 - t;
    if (kind_ == SegmentKind::Arc) {
        // An arc follows its ends as a similar figure, and swells as its directions turn apart.
        const Point share = arcShare(t), ofEnd = turnBetween(share, fromEnd);
        const Point ofStart = fromStart - turnBetween(share, fromStart);
        const Point swelling = turnedBy(turnedBy(share, Point{1, 0} - share), leftOf(chord_));
        const double swell = dot(swelling, normal) / 2;
        return {ofStart.x, ofStart.y, swell, 0, 0, ofEnd.x, ofEnd.y, -swell};
    }
    // The shares of the two handles' tips, and of the start together with its handle.
    double first = 0, second = 0, ofStart = s;
    if (kind_ == SegmentKind::Quadratic)
        first = second = s * t;
    if (kind_ == SegmentKind::Cubic) {
        first = 3 * s * s * t;
        second = 3 * s * t * t;
        ofStart = s * s * s + first;
    }
    return {ofStart * fromStart.x,     ofStart * fromStart.y,       first * lead_ * fromStart.y,
            first * fromStart.x,       -second * fromEnd.x,         (1 - ofStart) * fromEnd.x,
            (1 - ofStart) * fromEnd.y, -second * trail_ * fromEnd.y};
}

std::vector<LinkSlopes> LinkForm::constraints() const {
    if (kind_ == SegmentKind::Arc) { // the chord turns by the mean of the two directions' turns
        const Point across = leftOf(chord_) / chordLength_;
        const Point fromStart = turnBetween(leaving_, across), fromEnd = turnBetween(arriving_, across);
        return {{fromStart.x, fromStart.y, chordLength_ / 2, 0, 0, -fromEnd.x, -fromEnd.y, chordLength_ / 2}};
    }
    if (kind_ != SegmentKind::Quadratic)
        return {};
    const auto gapAlong = [&](Point axis) { // between the tips of the two handles
        const Point fromStart = turnBetween(leaving_, axis), fromEnd = turnBetween(arriving_, axis);
        return LinkSlopes{fromStart.x, fromStart.y, lead_ * fromStart.y, fromStart.x,
                          fromEnd.x,   -fromEnd.x,  -fromEnd.y,          trail_ * fromEnd.y};
    };
    return {gapAlong({1, 0}), gapAlong({0, 1})};
}

} // namespace ballpoint
