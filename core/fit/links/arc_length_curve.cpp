#include "core/fit/links/arc_length_curve.h"

#include "core/measure/walk.h"
#include "core/path/subpath.h"

namespace ballpoint {
namespace {

/// In tolerances. No turn within a step this short can matter.
constexpr double shortestStep = 0.25;
/// Enough to get from the largest piece to the shortest step at the finest tolerance.
constexpr int deepestHalving = 48;
/// In tolerances. A smoothed point further than this from the target has been pulled across a bend.
constexpr double furthestSmoothing = 0.7;

bool isFineStep(PlanePoint ahead, PlanePoint chord, PlanePoint behind) {
    const auto isShort = [](PlanePoint step) { return inner(step, step) < shortestStep * shortestStep; };
    if (isShort(chord) && isShort(ahead) && isShort(behind))
        return true;
    return runsAlong(inSpace(ahead), inSpace(chord)) && runsAlong(inSpace(behind), inSpace(chord));
}

} // namespace

ArcLengthCurve::ArcLengthCurve(const Evaluator& path, std::span<const PiecePart> parts, double tolerance, Course course)
    : path_(path), scale_(1 / tolerance), course_(course), isCubic_(path.degree() <= 3 && !path.isRational()) {
    // A curved piece mostly takes fewer steps than this.
    constexpr std::size_t stepsPerCurve = 16;
    steps_.reserve(parts.size() + (path.degree() > 1 ? stepsPerCurve : 1));
    steps_.push_back({{0, motionAt(parts.front().piece, parts.front().parameters.low).point}});
    const bool isPolyline = path.degree() == 1 && !path.isRational();
    for (const auto& [piece, parameters] : parts) {
        if (!isPolyline) {
            addSteps(piece, motionAt(piece, parameters.low), motionAt(piece, parameters.high), 0);
            continue;
        }
        const PlanePoint end = scale_ * inPlane(path.local(piece, parameters.high).projected());
        const PlanePoint chord = end - steps_.back().start.point;
        addStep({piece, parameters}, end, chord, chord);
    }
}

ArcLengthCurve::Motion ArcLengthCurve::motionAt(int piece, double t) const {
    const auto [point, velocity] = path_.localWithVelocity(piece, t);
    return {t, scale_ * inPlane(point), scale_ * inPlane(velocity)};
}

void ArcLengthCurve::addSteps(int piece, const Motion& from, const Motion& to, int depth) {
    const Interval part{from.t, to.t};
    const PlanePoint chord = to.point - steps_.back().start.point;
    const PlanePoint ahead = part.width() * from.velocity, behind = part.width() * to.velocity;
    const bool canHalve = depth < deepestHalving && part.low < part.middle() && part.middle() < part.high;
    // The ends of a piece above the cubic say too little about its middle.
    const bool hidesItsMiddle = (std::int64_t{3} << depth) < path_.degree();
    if (canHalve && (hidesItsMiddle || !isFineStep(ahead, chord, behind))) {
        const Motion middle = motionAt(piece, part.middle());
        addSteps(piece, from, middle, depth + 1);
        addSteps(piece, middle, to, depth + 1);
        return;
    }
    addStep({piece, part}, to.point, ahead, behind);
}

[[gnu::flatten]] void ArcLengthCurve::addStep(const PiecePart& part, PlanePoint end, PlanePoint ahead,
                                              PlanePoint behind) {
    const PlanePoint chord = end - steps_.back().start.point;
    const double size = norm(chord);
    Step& step = steps_.back();
    step.piece = part.piece;
    step.parameters = part.parameters;
    step.rate = size > 0 ? 1 / size : 0;
    step.powers = {ahead, 3 * chord - 2 * ahead - behind, ahead + behind - 2 * chord};
    step.turning.add(heading_, ahead);
    Step next{{step.start.arcLength + size, end}, part.piece, {}, step.turning};
    if (path_.degree() > 1) {
        next.turning.add(ahead, chord);
        next.turning.add(chord, behind);
    }
    heading_ = behind;
    steps_.push_back(next);
}

[[gnu::noinline]] int ArcLengthCurve::vertexBefore(double arcLength) const {
    const int lap = isLoop() ? floorOf(arcLength / length()) : 0;
    // Compared as vertex() gives them, so that the two agree to the last bit.
    const auto later = std::partition_point(steps_.begin() + 1, steps_.end() - 1, [&](const Step& step) {
        return step.start.arcLength + lap * length() <= arcLength;
    });
    return lap * stepCount() + static_cast<int>(later - steps_.begin()) - 1;
}

[[gnu::noinline]] PlanePoint ArcLengthCurve::pointOfPath(const Step& step, double share) const {
    return scale_ * inPlane(path_.local(step.piece, step.parameters.at(share)).projected());
}

double ArcLengthCurve::parameterAt(double arcLength) const {
    const int vertex = vertexBefore(arcLength);
    const Interval parameters = stepAt(vertex).parameters;
    return arcLength < this->vertex(vertex + 1).arcLength ? parameters.at(shareOfStep(arcLength, vertex))
                                                          : parameters.high;
}

[[gnu::flatten]] ArcLengthCurve::Passing ArcLengthCurve::footOf(Pose pose, double guess, int vertex) const {
    // The secant method, from the unit speed that the target nearly has. It stops where a bend leads it astray.
    constexpr int mostRounds = 6;
    constexpr double nearEnough = 0.03, leastSpeed = 0.5, mostSpeed = 2;
    const auto passingAt = [&](double arcLength) {
        vertex = vertexBefore(arcLength, vertex);
        return Passing{arcLength, at(arcLength, vertex), vertex};
    };
    Passing foot = passingAt(guess);
    double speed = 1;
    for (int round = 0; round < mostRounds; ++round) {
        const PlanePoint gap = pose.point - foot.point;
        if (!(std::abs(inner(gap, pose.direction)) > nearEnough))
            break;
        const double step = std::clamp(inner(gap, pose.direction) / speed, -length(), length());
        const Passing next = passingAt(foot.arcLength + step);
        const PlanePoint nextGap = pose.point - next.point;
        if (!(inner(nextGap, nextGap) < inner(gap, gap)))
            break;
        speed = std::clamp(inner(gap - nextGap, pose.direction) / step, leastSpeed, mostSpeed);
        foot = next;
    }
    return foot;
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

[[gnu::flatten]] ArcLengthCurve::Pose ArcLengthCurve::smoothedAt(double arcLength, double reach) const {
    // Savitzky and Golay's weights for a parabola through seven points, which a bend does not pull inwards.
    constexpr std::array<double, 7> weights{-2, 3, 6, 7, 6, 3, -2};
    constexpr double weightSum = 21;
    constexpr int half = 3;
    const double room = isLoop() ? length() / 8 : std::min(arcLength, length() - arcLength);
    const int middle = vertexBefore(arcLength);
    const PlanePoint own = at(arcLength, middle);
    for (reach = std::min(reach, room);; reach /= 2) {
        PlanePoint offset, slope;
        int vertex = middle;
        for (int k = -half; k <= half; ++k) {
            const double place = arcLength + k * (reach / half);
            vertex = k == 0 ? middle : vertexBefore(place, vertex);
            const PlanePoint step = k == 0 ? PlanePoint{} : at(place, vertex) - own;
            offset = offset + weights[k + half] * step;
            slope = slope + k * step;
        }
        offset = (1 / weightSum) * offset;
        if (norm(offset) <= furthestSmoothing || reach < shortestStep)
            return {own + offset, slope == PlanePoint{} ? PlanePoint{1, 0} : normalised(slope)};
    }
}

} // namespace ballpoint
