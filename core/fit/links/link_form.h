#pragma once

// Links in the forms in which they are quickest to evaluate, at four parameters at once. Points are relative to an
// origin nearby, so that floats can hold them.

#include "core/fit/links/chain_step.h"
#include "core/fit/links/lanes.h"
#include "core/fit/links/plane_turns.h"

namespace ballpoint {

/// In tolerances or their squares. It keeps a divisor from zero, and is too small to matter otherwise.
inline constexpr double leastDivisor = 1e-15;

/// A line, a quadratic or a cubic.
template <class Number>
class PolynomialForm {
public:
    using Real = Number;
    using Numbers = Lanes<Real>;
    using Points = PointLanes<Real>;
    static constexpr int unknowns = unknownsWithHandles;

    PolynomialForm(const Link& link, PlanePoint origin) : kind_(link.kind) {
        const PlanePoint chord = link.to.point - link.from.point;
        const PlanePoint first = link.lead * link.from.direction, last = link.trail * link.to.direction;
        std::array<PlanePoint, 3> powers{chord};
        if (kind_ == SegmentKind::Quadratic)
            powers = {2 * first, chord - 2 * first};
        if (kind_ == SegmentKind::Cubic)
            powers = {3 * first, 3 * (chord - last - 2 * first), 3 * (first + last) - 2 * chord};
        powers_ = {Points::all(link.from.point - origin), Points::all(powers[0]), Points::all(powers[1]),
                   Points::all(powers[2])};
        const PlanePoint atStart = 2 * powers[1], atEnd = atStart + 6 * powers[2];
        sharpestBend_ = static_cast<Real>(std::sqrt(std::max(inner(atStart, atStart), inner(atEnd, atEnd))));
        leaving_ = Points::all(link.from.direction);
        arriving_ = Points::all(link.to.direction);
        lead_ = inEveryLane<Real>(link.lead);
        trail_ = inEveryLane<Real>(link.trail);
    }

    [[nodiscard]] Points pointAt(const Numbers& t) const {
        return powers_[0] + t * (powers_[1] + t * (powers_[2] + t * powers_[3]));
    }
    [[nodiscard]] Points velocityAt(const Numbers& t) const {
        const Points highest = t * powers_[3], upper = powers_[2] + highest;
        return (powers_[1] + t * upper) + t * (upper + highest);
    }

    /// The parameters nearest to the points, downhill from the guesses. Only the lanes of the mask need to settle.
    [[nodiscard]] Numbers feetOf(const Points& points, Numbers t, const Numbers& mask) const {
        // Newton's method. Its steps are kept short, and downhill where a point lies beyond the centre of curvature.
        constexpr int mostRounds = 8;
        constexpr auto longestStep = Real(0.25), leastConvexity = Real(0.3);
        // In tolerances: how far the link may leave its tangent over the last step. That leaves a foot so near that a
        // distance of about one is off by a thousandth.
        constexpr auto nearEnough = Real(0.04);
        for (int round = 0; round < mostRounds; ++round) {
            const Points gap = points - pointAt(t), velocity = velocityAt(t);
            const Points halfBend = powers_[2] + Numbers(3 * t) * powers_[3];
            const Numbers square = inner(velocity, velocity) + Real(leastDivisor);
            const Numbers convexity = (square - 2 * inner(gap, halfBend)).max(leastConvexity * square);
            const Numbers step = (inner(gap, velocity) / convexity).min(longestStep).max(-longestStep);
            const Numbers next = (t + step).min(Real(1)).max(Real(0));
            const Real furthest = (mask * (next - t).square()).maxCoeff();
            t = next;
            if (furthest * sharpestBend_ <= 2 * nearEnough && furthest < longestStep * longestStep / 2)
                break;
        }
        return t;
    }

    /// How fast a quadratic or a cubic moves along `normal`, as each of its numbers changes.
    [[nodiscard]] std::array<Numbers, unknowns> slopes(const Numbers& t, const Points& normal) const {
        const Points fromStart = turnBetween(leaving_, normal), fromEnd = turnBetween(arriving_, normal);
        // The shares of the two handles' tips, and of the start together with its handle.
        const Numbers s = 1 - t;
        Numbers first = s * t, second = -first, ofStart = s;
        if (kind_ == SegmentKind::Cubic) {
            first *= 3 * s;
            second *= 3 * t;
            ofStart = s * s * s + first;
        }
        const Numbers ofEnd = 1 - ofStart;
        return {ofStart * fromStart.x, ofStart * fromStart.y, first * lead_ * fromStart.y, first * fromStart.x,
                second * fromEnd.x,    ofEnd * fromEnd.x,     ofEnd * fromEnd.y,           second * trail_ * fromEnd.y};
    }

private:
    std::array<Points, 4> powers_;
    Points leaving_, arriving_;
    Numbers lead_, trail_;
    /// The longest second derivative.
    Real sharpestBend_;
    SegmentKind kind_;
};

/// An arc, with the parameter of a rational quadratic.
template <class Number>
class ArcForm {
public:
    using Real = Number;
    using Numbers = Lanes<Real>;
    using Points = PointLanes<Real>;
    static constexpr int unknowns = unknownsOfArc;

    ArcForm(const Link& link, PlanePoint origin) {
        const PlanePoint chord = link.to.point - link.from.point, halfTurn = link.halfTurn();
        start_ = Points::all(link.from.point - origin);
        chord_ = Points::all(chord);
        halfTurn_ = Points::all(halfTurn);
        perChord_ = Points::all((1 / inner(chord, chord)) * chord);
        middleShare_ = Points::all({0.5, -0.5 * halfTurn.y / (1 + halfTurn.x)});
        leaving_ = Points::all(link.from.direction);
        arriving_ = Points::all(link.to.direction);
    }

    [[nodiscard]] Points pointAt(const Numbers& t) const { return start_ + turnedBy(t * inverseAt(t), chord_); }
    [[nodiscard]] Points velocityAt(const Numbers& t) const {
        const Points inverse = inverseAt(t);
        return turnedBy(turnedBy(halfTurn_, inverse), turnedBy(inverse, chord_));
    }

    /// The parameters nearest to the points, which need no guess.
    [[nodiscard]] Numbers feetOf(const Points& points, const Numbers& /*guesses*/, const Numbers& /*mask*/) const {
        // From the arc's middle and not from its centre, which may be very far away. Lengths are in chords.
        const Points local = turnBetween(perChord_, points - start_) - middleShare_;
        const Numbers curvature = 2 * halfTurn_.y;
        const Points fromCentre{curvature * local.x, 1 - curvature * local.y};
        const Numbers below = (rootOf<Real>(inner(fromCentre, fromCentre)) + fromCentre.y).max(Real(leastDivisor));
        return (Real(0.5) + local.x * (1 + halfTurn_.x) / below).min(Real(1)).max(Real(0));
    }

    /// How fast it moves along `normal`, as each of its numbers changes. It follows its ends as a similar figure, and
    /// swells as its directions turn apart.
    [[nodiscard]] std::array<Numbers, unknowns> slopes(const Numbers& t, const Points& normal) const {
        const Points share = t * inverseAt(t), rest{1 - share.x, -share.y};
        const Points ofStart = turnBetween(rest, turnBetween(leaving_, normal));
        const Points ofEnd = turnBetween(share, turnBetween(arriving_, normal));
        const Numbers swell = Real(0.5) * wedge(turnedBy(turnedBy(share, rest), chord_), normal);
        return {ofStart.x, ofStart.y, swell, ofEnd.x, ofEnd.y, -swell};
    }

private:
    /// The arc is at the complex share t / (t + (1 - t) · halfTurn) of its chord, a Möbius map of [0, 1]. This is that
    /// share over t.
    [[nodiscard]] Points inverseAt(const Numbers& t) const {
        const Points conjugate{t + (1 - t) * halfTurn_.x, (t - 1) * halfTurn_.y};
        return Numbers(1 / inner(conjugate, conjugate)) * conjugate;
    }

    Points start_, chord_, halfTurn_, perChord_, middleShare_, leaving_, arriving_;
};

} // namespace ballpoint
