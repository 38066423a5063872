#include "core/fit/joint.h"

#include "core/base/precision.h"
#include "core/basis/binomial.h"

#include <algorithm>

namespace ballpoint {
namespace {

using bspline::Side;

/// A handle shorter than this share of its piece is retracted: in a drawing it has no direction.
constexpr double retractedShare = 1e-3;
/// Files often hold only seven digits or so, and a smooth joint should survive that.
constexpr double printedPrecision = 1e-6;
/// Weights have no unit, so their derivatives agree if they differ by a few thousand roundings.
constexpr double weightRounding = 1e-12;
/// A parabola that takes up a jump in velocity across a piece passes this share of the jump from the joint.
constexpr double kinkShare = 0.125;

Point longer(Point a, Point b) {
    return dot(b, b) >= dot(a, a) ? b : a;
}

/// What rounding the stored coordinates may have done to a piece's control points.
double noiseOf(const Evaluator& curve, int piece) {
    constexpr double roundings = 32;
    Point farthest;
    for (const Weighted value : curve.coefficients(piece))
        farthest = longer(farthest, value.projected());
    return roundings * epsilon * (length(farthest) + length(curve.origin()));
}

/// From one end of a piece to its control point `index`, counted from that end.
Point handle(const Evaluator& curve, int piece, Side side, int index) {
    const auto values = curve.coefficients(piece);
    return side == Side::Start ? values[index].projected() - values.front().projected()
                               : values[curve.degree() - index].projected() - values.back().projected();
}

double longestHandle(const Evaluator& curve, int piece, Side side) {
    const auto values = curve.coefficients(piece);
    const Point end = (side == Side::Start ? values.front() : values.back()).projected();
    Point longest;
    for (const Weighted value : values)
        longest = longer(longest, value.projected() - end);
    return length(longest);
}

/// The series of the two pieces at a joint, in the width of the narrower.
struct Meeting {
    Meeting(const Evaluator& curve, int before, int after, int orders) {
        const double unit = std::min(curve.range(before).width(), curve.range(after).width());
        left = curve.homogeneousJet(before, curve.range(before).high, orders, unit);
        right = curve.homogeneousJet(after, curve.range(after).low, orders, unit);
        leftPoints = projectedJet(left);
        rightPoints = projectedJet(right);
    }

    [[nodiscard]] double jump(int order) const { return length(leftPoints[order] - rightPoints[order]); }
    [[nodiscard]] double leftWeight(int order) const { return left[order].weight / left[0].weight; }
    [[nodiscard]] double weightJump(int order) const {
        return std::abs(leftWeight(order) - right[order].weight / right[0].weight);
    }

    std::vector<Weighted> left, right;
    std::vector<Point> leftPoints, rightPoints;
};

bool agrees(const Meeting& meeting, int order, int degree, double noise, Coordinates coordinates) {
    const double growth = std::ldexp(std::max(1.0, binomial(degree, order)), order);
    const double printing = order == 0 ? 0 : printedPrecision * length(meeting.leftPoints[order]);
    return meeting.jump(order) <= printing + growth * noise &&
           (coordinates == Coordinates::Cartesian ||
            meeting.weightJump(order) <=
                printedPrecision * std::abs(meeting.leftWeight(order)) + growth * weightRounding);
}

double turnBetween(const Evaluator& curve, int before, int after) {
    const Point in = -1 * inwardDirection(curve, before, Side::End, Tangent::Visible),
                out = inwardDirection(curve, after, Side::Start, Tangent::Visible);
    return std::atan2(length(cross(in, out)), dot(in, out) + 0.0); // -0 would give half a turn
}

} // namespace

double reachOf(const Evaluator& curve, int piece) {
    const double reach = longestHandle(curve, piece, Side::Start);
    return reach > noiseOf(curve, piece) ? reach : 0;
}

bool isAtRest(const Evaluator& curve, int piece, Side side) {
    const double first = length(handle(curve, piece, side, 1));
    return first <= retractedShare * longestHandle(curve, piece, side) || first <= noiseOf(curve, piece);
}

Point inwardDirection(const Evaluator& curve, int piece, Side side, Tangent tangent) {
    for (; piece >= 0 && piece < curve.pieceCount(); piece += side == Side::Start ? 1 : -1) {
        const double retracted = tangent == Tangent::Visible ? retractedShare * longestHandle(curve, piece, side) : 0;
        const double shortest = std::max(retracted, noiseOf(curve, piece));
        for (int i = 1; i <= curve.degree(); ++i)
            if (const Point step = handle(curve, piece, side, i); length(step) > shortest)
                return step / length(step);
    }
    return {};
}

double visibleKinkOf(double angle, double shorterReach) {
    return kinkShare * shorterReach * 2 * std::sin(angle / 2);
}

Joint jointBefore(const Evaluator& curve, int piece, int highest, Coordinates coordinates) {
    const int before = (piece == 0 ? curve.pieceCount() : piece) - 1, orders = std::max(highest, 1) + 1;
    Joint joint{.continuity = curve.smoothnessBefore(piece),
                .rests = isAtRest(curve, piece, Side::Start) && isAtRest(curve, before, Side::End)};
    if (joint.continuity + 1 >= orders && !joint.rests)
        return joint;
    const Meeting meeting(curve, before, piece, orders);
    const double noise = std::max(noiseOf(curve, before), noiseOf(curve, piece));
    while (joint.continuity + 1 < orders && agrees(meeting, joint.continuity + 1, curve.degree(), noise, coordinates))
        ++joint.continuity;
    if (joint.continuity > 0 && !joint.rests)
        return joint;

    const auto [shorter, larger] = std::minmax({reachOf(curve, before), reachOf(curve, piece)});
    if (larger > 0 || piece == 0) // within a run of empty pieces there is nothing to see
        joint.angle = turnBetween(curve, before, piece);
    const double speed = length(meeting.leftPoints[1]);
    const double weightJump = coordinates == Coordinates::Homogeneous ? meeting.weightJump(1) * speed : 0;
    joint.kink = kinkShare * (joint.rests ? larger : meeting.jump(1) + weightJump);
    joint.visibleKink = visibleKinkOf(joint.angle, shorter);
    return joint;
}

bool endsAtItsStart(const Evaluator& curve) {
    const int last = curve.pieceCount() - 1;
    const Point gap = curve.coefficients(last).back().projected() - curve.coefficients(0).front().projected();
    return length(gap) <= std::max(noiseOf(curve, 0), noiseOf(curve, last));
}

bool BreakRule::breaksAt(Joint joint) const {
    if (joint.continuity < 0)
        return true;
    if (joint.continuity > 0 && !joint.rests)
        return false;
    const bool turns = joint.angle > visibleAngle;
    if (turns && detail == Detail::Kept)
        return true;
    if (measure == Measure::Shape)
        return turns && joint.visibleKink > tolerance.value_or(0);
    return !tolerance || joint.kink > *tolerance;
}

std::optional<int> leastContinuity(const Evaluator& curve) {
    if (curve.pieceCount() == 1)
        return std::nullopt;
    int least = curve.degree();
    for (int piece = 1; piece < curve.pieceCount(); ++piece)
        least = std::min(least, jointBefore(curve, piece, least, Coordinates::Cartesian).continuity);
    return least;
}

} // namespace ballpoint
