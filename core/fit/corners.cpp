// When detail is smoothed, a corner is a turn that shows at the scale of the tolerance. A sharp joint between two long
// pieces is one. Among short pieces, which may be noise, the direction in which the path leaves a joint is averaged
// along an arm to each side. A bend turns twice as much over arms twice as long and a corner turns the same, so two
// lengths of arm give the turn at the joint itself (Richardson's extrapolation). Of the joints close together that do
// turn, the one furthest out is the corner.

#include "core/fit/corners.h"

#include "core/base/direction.h"
#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// In tolerances. Noise within the tolerance cannot turn two pieces of this length by `facetAngle`.
constexpr int armLength = 8;
/// In tolerances: twice what noise can move a point, and some to spare.
constexpr double cornerSpacing = 3;
/// An arm that has not got clear of its joint after this many points of the trace is a scribble, with no direction.
constexpr int longestArmWalk = 400;

/// The path as a polyline with no step much shorter than the tolerance, so that arms are quick to walk.
class Trace {
public:
    Trace(const Evaluator& curve, double tolerance, Course course) : tolerance_(tolerance), course_(course) {
        const int steps = curve.degree() == 1 ? 1 : curve.degree() + 1;
        for (int piece = 0; piece < curve.pieceCount(); ++piece) {
            for (int k = 0; k <= steps; ++k) {
                const Point point = curve.local(piece, curve.range(piece).at(1.0 * k / steps)).projected();
                if (points_.empty() || length(point - points_.back()) > tolerance / 2)
                    points_.push_back(point);
                if (k == 0)
                    joints_.emplace_back(point, count(points_) - 1);
            }
        }
    }

    [[nodiscard]] Point jointBefore(int piece) const { return joints_[piece].first; }

    struct Turn {
        double angle = 0;
        Point inwards;
    };

    /// The joint near this one that lies furthest out. Joints all round a corner turn about as much as it does.
    [[nodiscard]] int tipNear(int piece, Point inwards) const {
        int tip = piece;
        for (const int sense : {-1, 1}) {
            for (int steps = 1; steps <= longestArmWalk; ++steps) {
                const auto k = stepped(piece, sense * steps, count(joints_));
                const bool isEnd = !k || (*k == 0 && course_ == Course::Open);
                if (isEnd || length(jointBefore(*k) - jointBefore(piece)) > (cornerSpacing + 1) * tolerance_)
                    break;
                tip = dot(jointBefore(*k) - jointBefore(tip), inwards) < 0 ? *k : tip;
            }
        }
        return tip;
    }

    /// None where the path ends too soon to tell.
    [[nodiscard]] Turn turnBefore(int piece) const {
        const auto back = armOf(piece, -1), ahead = armOf(piece, 1);
        if (count(back) < armLength / 2 || count(ahead) < armLength / 2)
            return {};
        // The inner quarters and halves tell a tight bend from a corner, and the halves and wholes average out noise.
        const auto part = [](const std::vector<Point>& arm, int divisor) {
            return headingOf(std::span(arm).first(std::max(2, count(arm) / divisor)));
        };
        const auto extrapolated = [&](const std::vector<Point>& arm, int divisor) {
            return unit(2 * part(arm, 2 * divisor) - part(arm, divisor));
        };
        // Two headings add up to a vector into the corner, of twice the sine of half the turn.
        const Point inwards = part(back, 2) + part(ahead, 2);
        double sharpness = length(inwards);
        for (const int divisor : {1, 2})
            sharpness =
                std::min(sharpness, dot(unit(inwards), extrapolated(back, divisor) + extrapolated(ahead, divisor)));
        return {2 * std::asin(std::clamp(sharpness / 2, 0.0, 1.0)), inwards};
    }

private:
    /// The index so many steps on, unless the path ends first or comes round again.
    [[nodiscard]] std::optional<int> stepped(int index, int steps, int size) const {
        if (course_ == Course::Loop && std::abs(steps) < size)
            return (index + steps + size) % size;
        return index + steps >= 0 && index + steps < size ? std::optional(index + steps) : std::nullopt;
    }

    /// Where the path first gets one, two and more tolerances from the joint, up to twice `armLength`.
    [[nodiscard]] std::vector<Point> armOf(int piece, int sense) const {
        const auto [joint, own] = joints_[piece];
        std::vector<Point> arm;
        Point last;
        for (int steps = 1; steps <= longestArmWalk; ++steps) {
            const auto k = stepped(own, sense * steps, count(points_));
            if (!k)
                break;
            const Point next = (points_[*k] - joint) / tolerance_;
            for (int radius = count(arm) + 1; radius <= length(next); ++radius) {
                arm.push_back(last + (radius - length(last)) / (length(next) - length(last)) * (next - last));
                if (radius == 2 * armLength)
                    return arm;
            }
            last = next;
        }
        return arm;
    }

    /// The direction of the least-squares line through evenly spaced points.
    static Point headingOf(std::span<const Point> points) {
        Point sum;
        for (int k = 0; k < count(points); ++k)
            sum += (2 * k + 1 - count(points)) * points[k];
        return unit(sum);
    }

    double tolerance_;
    Course course_;
    std::vector<Point> points_;
    /// For each piece, its start and the last point of the trace up to there.
    std::vector<std::pair<Point, int>> joints_;
};

/// Whether one of the two pieces at a joint covers a real distance in a sliver of the other's time. No samples of
/// the two together would find that dash, so it gets a section of its own.
bool bordersDash(const Evaluator& curve, int piece, double tolerance) {
    constexpr double sliver = 0.01, speedRatio = 20, leastReach = 0.25;
    const auto widthOf = [&](int own) { return curve.range(own).width(); };
    int narrow = piece - 1, wide = piece;
    if (widthOf(wide) < widthOf(narrow))
        std::swap(narrow, wide);
    return widthOf(narrow) <= sliver * widthOf(wide) && reachOf(curve, narrow) > leastReach * tolerance &&
           reachOf(curve, narrow) / widthOf(narrow) > speedRatio * reachOf(curve, wide) / widthOf(wide);
}

} // namespace

std::vector<int> cornersAmong(const Evaluator& curve, const std::vector<int>& sharp, double tolerance, Course course) {
    std::vector<int> corners;
    std::optional<Trace> trace;
    double lastTurn = 0;
    for (const int piece : sharp) {
        const int before = (piece == 0 ? curve.pieceCount() : piece) - 1;
        if (std::min(reachOf(curve, before), reachOf(curve, piece)) >= armLength * tolerance) {
            corners.push_back(piece);
            lastTurn = HUGE_VAL;
            continue;
        }
        if (!trace)
            trace.emplace(curve, tolerance, course);
        const auto [turn, inwards] = trace->turnBefore(piece);
        if (turn <= facetAngle)
            continue;
        const int tip = trace->tipNear(piece, inwards);
        const bool isCrowded =
            !corners.empty() &&
            length(trace->jointBefore(tip) - trace->jointBefore(corners.back())) < cornerSpacing * tolerance;
        if (isCrowded && turn <= lastTurn)
            continue;
        if (isCrowded)
            corners.pop_back();
        corners.push_back(tip);
        lastTurn = turn;
    }
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
}

std::vector<int> breaksOf(const Evaluator& curve, const BreakRule& rule) {
    std::vector<int> breaks, sharp;
    for (int piece = 1; piece < curve.pieceCount(); ++piece) {
        const Joint joint = jointBefore(curve, piece, 1, rule.coordinates);
        // By shape an empty piece takes no time, so it goes with the piece before it.
        if (rule.measure == Measure::Shape && joint.continuity >= 0 && joint.angle > 0 && reachOf(curve, piece) == 0)
            continue;
        if (rule.breaksAt(joint) || (rule.tolerance && bordersDash(curve, piece, *rule.tolerance)))
            breaks.push_back(piece);
        else if (joint.angle > facetAngle)
            sharp.push_back(piece);
    }
    std::vector<int> all;
    std::ranges::set_union(breaks, cornersAmong(curve, sharp, rule.tolerance.value_or(0), Course::Open),
                           std::back_inserter(all));
    return all;
}

} // namespace ballpoint
