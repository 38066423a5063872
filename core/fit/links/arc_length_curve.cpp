#include "core/fit/links/arc_length_curve.h"

#include "core/base/direction.h"
#include "core/measure/walk.h"

namespace ballpoint {
namespace {

/// In tolerances. No turn within a step this short can matter.
constexpr double shortestStep = 0.25;
/// Enough to get from the largest piece to the shortest step at the finest tolerance.
constexpr int deepestHalving = 48;
/// In tolerances. A smoothed point further than this from the target has been pulled across a bend.
constexpr double furthestSmoothing = 0.7;

} // namespace

ArcLengthCurve::ArcLengthCurve(const Evaluator& path, std::span<const PiecePart> parts, double tolerance, Course course)
    : path_(path), scale_(1 / tolerance), course_(course), isCubic_(path.degree() <= 3 && !path.isRational()) {
    steps_.reserve(parts.size() + 1);
    steps_.push_back({{0, scale_ * path.local(parts.front().piece, parts.front().parameters.low).projected()}});
    for (const auto& [piece, parameters] : parts)
        addSteps(piece, parameters, 0);
}

void ArcLengthCurve::addSteps(int piece, Interval part, int depth) {
    const auto [to, arriving] = path_.localWithVelocity(piece, part.high);
    const Point leaving = path_.localWithVelocity(piece, part.low).second;
    const Point chord = scale_ * to - steps_.back().start.point;
    const Point ahead = scale_ * part.width() * leaving, behind = scale_ * part.width() * arriving;
    const auto isShort = [](Point step) { return ballpoint::length(step) < shortestStep; };
    const bool isFine =
        (runsAlong(ahead, chord) && runsAlong(behind, chord)) || (isShort(chord) && isShort(ahead) && isShort(behind));
    const bool canHalve = depth < deepestHalving && part.low < part.middle() && part.middle() < part.high;
    // The ends of a piece above the cubic say too little about its middle.
    const bool hidesItsMiddle = std::ldexp(3, depth) < path_.degree();
    if (canHalve && (!isFine || hidesItsMiddle)) {
        addSteps(piece, {part.low, part.middle()}, depth + 1);
        addSteps(piece, {part.middle(), part.high}, depth + 1);
        return;
    }
    Step& step = steps_.back();
    step.piece = piece;
    step.parameters = part;
    step.rate = ballpoint::length(chord) > 0 ? 1 / ballpoint::length(chord) : 0;
    step.powers = {ahead, 3 * chord - 2 * ahead - behind, ahead + behind - 2 * chord};
    step.turning.add(angleBetween(heading_, ahead));
    Step next{{step.start.arcLength + ballpoint::length(chord), scale_ * to}, piece, {}, step.turning};
    if (path_.degree() > 1) {
        next.turning.add(angleBetween(ahead, chord));
        next.turning.add(angleBetween(chord, behind));
    }
    heading_ = behind;
    steps_.push_back(next);
}

int ArcLengthCurve::vertexBefore(double arcLength) const {
    const int lap = isLoop() ? static_cast<int>(std::floor(arcLength / length())) : 0;
    // Compared as vertex() gives them, so that the two agree to the last bit.
    const auto later = std::partition_point(steps_.begin() + 1, steps_.end() - 1, [&](const Step& step) {
        return step.start.arcLength + lap * length() <= arcLength;
    });
    return lap * stepCount() + static_cast<int>(later - steps_.begin()) - 1;
}

Point ArcLengthCurve::at(double arcLength, int vertex) const {
    const Step& step = stepAt(vertex);
    const double share = shareOfStep(arcLength, vertex);
    if (isCubic_)
        return step.start.point + share * (step.powers[0] + share * (step.powers[1] + share * step.powers[2]));
    return scale_ * path_.local(step.piece, step.parameters.at(share)).projected();
}

double ArcLengthCurve::parameterAt(double arcLength) const {
    const int vertex = vertexBefore(arcLength);
    const Interval parameters = stepAt(vertex).parameters;
    return arcLength < this->vertex(vertex + 1).arcLength ? parameters.at(shareOfStep(arcLength, vertex))
                                                          : parameters.high;
}

double ArcLengthCurve::footOf(Pose pose, double guess) const {
    // The secant method, from the unit speed that the target nearly has. It stops where a bend leads it astray.
    constexpr int mostRounds = 6;
    constexpr double nearEnough = 0.03, leastSpeed = 0.5, mostSpeed = 2;
    Point gap = pose.point - at(guess);
    double speed = 1;
    for (int round = 0; round < mostRounds && std::abs(dot(gap, pose.direction)) > nearEnough; ++round) {
        const double step = std::clamp(dot(gap, pose.direction) / speed, -length(), length());
        const Point next = pose.point - at(guess + step);
        if (!(dot(next, next) < dot(gap, gap)))
            break;
        speed = std::clamp(dot(gap - next, pose.direction) / step, leastSpeed, mostSpeed);
        guess += step;
        gap = next;
    }
    return guess;
}

Turning ArcLengthCurve::turningUpTo(int vertex, int stepsOn) const {
    const int laps = lapOf(vertex);
    const Turning &own = steps_[vertex - laps * stepCount() + stepsOn].turning, &whole = steps_.back().turning;
    return {own.left + laps * whole.left, own.right + laps * whole.right};
}

Turning ArcLengthCurve::turningWithin(Interval arcLengths) const {
    const Turning before = turningUpTo(vertexBefore(arcLengths.low), 0),
                  after = turningUpTo(vertexBefore(arcLengths.high), 1);
    return {after.left - before.left, after.right - before.right};
}

ArcLengthCurve::Pose ArcLengthCurve::smoothedAt(double arcLength, double reach) const {
    // Savitzky and Golay's weights for a parabola through seven points, which a bend does not pull inwards.
    constexpr std::array<double, 7> weights{-2, 3, 6, 7, 6, 3, -2};
    constexpr double weightSum = 21;
    constexpr int half = 3;
    const double room = isLoop() ? length() / 8 : std::min(arcLength, length() - arcLength);
    const Point own = at(arcLength);
    for (reach = std::min(reach, room);; reach /= 2) {
        Point offset, slope;
        for (int k = -half; k <= half; ++k) {
            const Point step = k == 0 ? Point{} : at(arcLength + reach * k / half) - own;
            offset += weights[k + half] / weightSum * step;
            slope += k * step;
        }
        if (ballpoint::length(offset) <= furthestSmoothing || reach < shortestStep)
            return {own + offset, slope == Point{} ? Point{1, 0} : unit(slope)};
    }
}

} // namespace ballpoint
