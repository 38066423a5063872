// A bend is tight if nearly all the turning of its neighbourhood lies within the blur's reach, and if the arms on its
// two sides, extended, meet close to it. How much an arm turns of itself is seen between its inner and its outer half.

#include "core/fit/structure/blurred_corners.h"

#include "core/fit/structure/straights.h"

#include <numbers>

namespace ballpoint {
namespace {

/// In tolerances. The turn between the chords that reach this far to each side shows where to look. Zigzags take
/// longer ones.
constexpr double smoothGlance = 2, roughGlance = 3;
/// 22 degrees. A slighter corner is found only between two straights.
constexpr double leastGlancedTurn = 0.38;
/// In tolerances, beyond the blur. A longer arm averages out more noise, and a shorter one follows a curve better.
constexpr double longestArm = 9;
/// In tolerances. Two turns that are nearer together show as one.
constexpr double leastSpacing = 2.5;
/// Of the turn at a corner, the most that its two arms may add within their own lengths.
constexpr double mostArmTurning = 0.4, plainArmTurning = 0.1;
/// In tolerances: how far the arms may meet from the bend. The tip is then drawn in, so this is over 1.
constexpr double furthestTip = 1.25;
/// In tolerances. A slight bend is near its tip however round it is, so its radius counts too. Arms wobble a little.
constexpr double largestRadius = 3, wobble = 0.1;
/// In tolerances: the tip of a right angle with a radius of 0.6, whose arc is shorter than the tolerance.
constexpr double minuteTip = 0.25;
/// The blur of a point lies further from its tip. One that is at most this wide a tolerance behind its apex is still a
/// point.
constexpr double widestPoint = 2.2, furthestPoint = 8;

struct Peak {
    double arcLength = 0, turn = 0;
};

/// Goes forwards along an outline, and never to its very end.
class Walker {
public:
    Walker(const Chords& chords, int vertex)
        : chords_(chords), next_(vertex + 1), from_(chords.vertex(vertex)), to_(chords.vertex(next_)) {}

    PlanePoint goTo(double arcLength) {
        while (to_.arcLength <= arcLength) {
            from_ = to_;
            to_ = chords_.vertex(++next_);
        }
        const double share = (arcLength - from_.arcLength) / (to_.arcLength - from_.arcLength);
        return from_.point + share * (to_.point - from_.point);
    }

private:
    const Chords& chords_;
    int next_;
    Chords::Vertex from_, to_;
};

/// The vertices that turn furthest within a glance to either side.
[[gnu::flatten]] std::vector<Peak> peaksOf(const Chords& chords, double glance) {
    static const double leastSlope = std::tan(leastGlancedTurn);
    std::vector<Peak> peaks;
    const auto add = [&](Peak peak) {
        if (peaks.empty() || peak.arcLength - peaks.back().arcLength > glance)
            peaks.push_back(peak);
        else if (std::abs(peak.turn) > std::abs(peaks.back().turn))
            peaks.back() = peak;
    };
    Walker back(chords, chords.vertexBefore(-glance)), ahead(chords, 0);
    double lastTurn = 0;
    for (int index = 0; index < chords.size(); ++index) {
        const auto [point, place, endsCurve, arcLength] = chords.vertex(index);
        if (!chords.isLoop() && (arcLength < glance || arcLength + glance >= chords.length()))
            continue;
        const PlanePoint in = point - back.goTo(arcLength - glance), out = ahead.goTo(arcLength + glance) - point;
        const double turn = std::abs(wedge(in, out)) > leastSlope * inner(in, out) ? angleBetween(in, out) : 0;
        const bool isFalling = std::abs(turn) < std::abs(lastTurn) && turn * lastTurn > 0 &&
                               arcLength - chords.vertex(index - 1).arcLength < glance;
        if (turn != 0 && !isFalling)
            add({arcLength, turn});
        lastTurn = turn;
    }
    if (chords.isLoop() && count(peaks) > 1 &&
        peaks.front().arcLength + chords.length() - peaks.back().arcLength <= glance)
        peaks.erase(std::abs(peaks.front().turn) < std::abs(peaks.back().turn) ? peaks.begin() : peaks.end() - 1);
    return peaks;
}

struct Arm {
    Line line;
    /// From the heading of its first half to that of its second.
    double turning = 0;
};

Arm armAlong(const Chords& chords, Interval range, int sense, double roughness) {
    const Interval early{range.low, range.middle()}, late{range.middle(), range.high};
    const Line first = lineAlong(chords, early), second = lineAlong(chords, late);
    const double turning = angleBetween(first.direction, second.direction);
    // Noise alone turns the halves by this much.
    const double unsure = 2 * roughness / early.width();
    if (std::abs(turning) <= unsure)
        return {lineAlong(chords, range), 0};
    const double sure = turning - std::copysign(unsure, turning), reach = early.width() / 2;
    const Line near = sense > 0 ? first : second;
    const PlanePoint end = near.point - (sense * reach) * turnedBy(inPlane(turnOf(-sense * sure / 4)), near.direction);
    return {{end, turnedBy(inPlane(turnOf(-sense * sure / 2)), near.direction)}, sure};
}

/// Whether the vertices that make the middle three quarters of the turn lie on one circle. Those of a blur do not.
bool isFillet(const Chords& chords, int apex, double turn) {
    constexpr double share = 0.75, shareOfRadius = 0.003, rounding = 0.002;
    const auto isNear = [&](int index) {
        return std::abs(chords.vertex(index).arcLength - chords.vertex(apex).arcLength) < 3 * blurReach;
    };
    const auto curvatureAt = [&](int index) {
        return isNear(index)
                   ? chords.turnAt(index) / turn / std::min(norm(chords.step(index - 1)), norm(chords.step(index)))
                   : 0;
    };
    int first = apex, last = apex;
    for (double turned = chords.turnAt(apex) / turn; turned < share || last - first < 3;) {
        const double back = curvatureAt(first - 1), ahead = curvatureAt(last + 1);
        if (!(std::max(back, ahead) > 0) || last - first >= chords.size())
            return false;
        turned += chords.turnAt(back > ahead ? --first : ++last) / turn;
    }
    // Any four points with a mirror lie on a circle.
    constexpr double evenFacets = 1.3;
    const auto [shorter, longer] = std::minmax({norm(chords.step(first)), norm(chords.step(first + 1))});
    if (last - first == 3 && longer > evenFacets * shorter)
        return false;
    const auto circle =
        circleThrough(chords.vertex(first).point, chords.vertex((first + last) / 2).point, chords.vertex(last).point);
    for (int index = first; circle && index <= last; ++index)
        if (circle->distanceTo(chords.vertex(index).point) > shareOfRadius * circle->radius + rounding)
            return false;
    return circle.has_value();
}

TightBend::Shape shapeAt(const Chords& chords, double arcLength, double turn) {
    constexpr double nearlyAll = 0.8;
    const int apex = chords.vertexNear(arcLength);
    if (chords.turnAt(apex) / turn > nearlyAll && chords.vertex(apex).place == floorOf(chords.vertex(apex).place))
        return TightBend::Shape::Sharp;
    return isFillet(chords, apex, turn) ? TightBend::Shape::Fillet : TightBend::Shape::Blurred;
}

bool isBowed(const Chords& chords, Interval arm) {
    constexpr double band = 0.25;
    return arm.width() >= longLine / 2 && chords.vertex(chords.vertexBefore(arm.middle()) + 1).endsCurve &&
           bandAround(lineAlong(chords, arm), chords, arm) <= band * arm.width() / longLine;
}

/// `neighbours` are the arc lengths of the peaks, or the ends, on either side.
std::optional<TightBend> bendAt(const Chords& chords, Peak peak, Interval neighbours, double roughness) {
    const double at = peak.arcLength, spacing = std::min(at - neighbours.low, neighbours.high - at);
    if (spacing < leastSpacing + 8 * roughness)
        return std::nullopt;
    const double blur = blurWithin(spacing);
    const Interval room{neighbours.low + blur, neighbours.high - blur};
    const Interval back{std::max(room.low, at - blur - longestArm), at - blur},
        ahead{at + blur, std::min(room.high, at + blur + longestArm)};
    const Arm before = armAlong(chords, back, -1, roughness), after = armAlong(chords, ahead, 1, roughness);
    double turn = angleBetween(before.line.direction, after.line.direction);
    const bool isHairpin = turn * peak.turn < 0 && std::abs(turn) > std::numbers::pi / 2;
    turn = isHairpin ? std::copysign(std::numbers::pi, peak.turn) : turn;
    const double armTurning = std::max(0.0, before.turning / turn) + std::max(0.0, after.turning / turn);
    constexpr double slack = 0.85;
    if (std::abs(turn) < slack * facetAngle + roughness || turn * peak.turn < 0 || armTurning > mostArmTurning)
        return std::nullopt;
    const auto tip = isHairpin ? std::nullopt : before.line.meetingWith(after.line);
    const double distance = tip ? chords.footOf(*tip, {back.high, ahead.low}).distance : HUGE_VAL;
    const double width = norm(chords.at(ahead.low) - chords.at(back.high));
    const bool isSpike = width <= blur / 2,
               isPoint = isSpike || (width <= widestPoint * blur / blurReach && distance <= furthestPoint);
    const double tipOfRadius = largestRadius * (1 / std::cos(turn / 2) - 1) + wobble + roughness;
    if (distance > std::min(furthestTip, tipOfRadius) * blur / blurReach && !isPoint)
        return std::nullopt;
    return TightBend{at,
                     {before.line, after.line},
                     shapeAt(chords, at, turn),
                     armTurning <= plainArmTurning,
                     isSpike || distance <= minuteTip,
                     isBowed(chords, {std::max(room.low, back.high - longLine), back.high}) ||
                         isBowed(chords, {ahead.low, std::min(room.high, ahead.low + longLine)})};
}

} // namespace

std::vector<TightBend> tightBendsOf(const Chords& chords, double roughness) {
    const double glance = roughness > 0 ? roughGlance : smoothGlance;
    if (chords.length() < 4 * glance)
        return {};
    std::vector<Peak> peaks = peaksOf(chords, glance);
    // Noise of this size turns the chords of a glance by as much.
    const double noise = 4 * roughness / glance;
    std::erase_if(peaks, [&](Peak peak) { return std::abs(peak.turn) < leastGlancedTurn + noise; });
    const auto neighbourOf = [&](int k, int sense) {
        const int next = k + sense, own = wrapped(next, count(peaks));
        if (next != own && !chords.isLoop())
            return sense > 0 ? chords.length() : 0;
        return peaks[own].arcLength + (next != own ? sense * chords.length() : 0);
    };
    std::vector<TightBend> bends;
    for (int k = 0; k < count(peaks); ++k)
        if (const auto bend = bendAt(chords, peaks[k], {neighbourOf(k, -1), neighbourOf(k, 1)}, roughness))
            bends.push_back(*bend);
    return bends;
}

} // namespace ballpoint
