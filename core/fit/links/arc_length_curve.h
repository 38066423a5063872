#pragma once

#include "core/fit/corners.h"
#include "core/fit/links/plane_turns.h"

#include <algorithm>
#include <array>

namespace ballpoint {

/// Angles through which a curve turns, each summed on its own.
struct Turning {
    double left = 0, right = 0;

    void add(double angle) {
        left += std::max(angle, 0.0);
        right -= std::min(angle, 0.0);
    }
    void add(PlanePoint from, PlanePoint to) { add(roughAngleBetween(from, to)); }
};

/// Of a path.
struct PiecePart {
    int piece = 0;
    Interval parameters;
};

/// The target of a fit: a stretch of a plane path, parametrised roughly by arc length, which on a loop may go round
/// again. Points are relative to the path's origin and in units of the tolerance.
class ArcLengthCurve {
public:
    /// None of the parts may be empty, and each must start where the one before ends.
    ArcLengthCurve(const Evaluator& path, std::span<const PiecePart> parts, double tolerance, Course course);

    struct Vertex {
        double arcLength = 0;
        PlanePoint point;
    };

    [[nodiscard]] double length() const { return steps_.back().start.arcLength; }
    [[nodiscard]] bool isLoop() const { return course_ == Course::Loop; }
    /// Vertices stand at every joint, and so close together that the target hardly turns from one to the next.
    [[nodiscard]] Vertex vertex(int index) const {
        const Vertex& own = stepAt(index).start;
        return {own.arcLength + lapOf(index) * length(), own.point};
    }
    /// The last vertex at or before the arc length that has one after it.
    [[nodiscard]] int vertexBefore(double arcLength) const;
    /// The same, and quicker if it is the vertex guessed or the next.
    [[nodiscard]] int vertexBefore(double arcLength, int guess) const {
        if (vertex(guess).arcLength <= arcLength) {
            const bool isLast = !isLoop() && guess + 1 == stepCount();
            if (isLast || arcLength < vertex(guess + 1).arcLength)
                return guess;
            if (arcLength < vertex(guess + 2).arcLength)
                return guess + 1;
        }
        return vertexBefore(arcLength);
    }

    [[nodiscard]] PlanePoint at(double arcLength) const { return at(arcLength, vertexBefore(arcLength)); }
    /// For a caller that knows vertexBefore().
    [[nodiscard]] PlanePoint at(double arcLength, int vertex) const {
        const Step& step = stepAt(vertex);
        const double share = shareOfStep(arcLength, vertex);
        if (!isCubic_)
            return pointOfPath(step, share);
        return step.start.point + share * (step.powers[0] + share * (step.powers[1] + share * step.powers[2]));
    }
    [[nodiscard]] double parameterAt(double arcLength) const;
    [[nodiscard]] Turning turningWithin(Interval arcLengths) const;

    struct Pose {
        PlanePoint point, direction;
    };
    struct Passing {
        double arcLength = 0;
        PlanePoint point;
        /// As vertexBefore().
        int vertex = 0;
    };
    /// From a guess, where the target passes a pose that runs along it. `vertex` is a guess too.
    [[nodiscard]] Passing footOf(Pose pose, double guess, int vertex = 0) const;
    /// The point and the unit tangent of a smoothed copy, which averages over `reach` to each side, or over less
    /// where that would leave the target.
    [[nodiscard]] Pose smoothedAt(double arcLength, double reach) const;

private:
    struct Step {
        Vertex start;
        int piece = 0;
        Interval parameters;
        /// From the start of the target.
        Turning turning;
        /// The share of the step for each unit of arc length.
        double rate = 0;
        /// Of that share, its square and its cube. They give the target if `isCubic_`.
        std::array<PlanePoint, 3> powers;
    };

    /// A point of the path and its velocity, in tolerances.
    struct Motion {
        double t = 0;
        PlanePoint point, velocity;
    };

    [[nodiscard]] Motion motionAt(int piece, double t) const;
    void addSteps(int piece, const Motion& from, const Motion& to, int depth);
    /// `ahead` and `behind` are the velocities at the ends of the step, times its width.
    void addStep(const PiecePart& part, PlanePoint end, PlanePoint ahead, PlanePoint behind);
    [[nodiscard]] PlanePoint pointOfPath(const Step& step, double share) const;
    [[nodiscard]] int lapOf(int vertex) const {
        if (!isLoop() || (vertex >= 0 && vertex < stepCount()))
            return 0;
        return vertex >= 0 ? vertex / stepCount() : (vertex + 1) / stepCount() - 1;
    }
    [[nodiscard]] int stepCount() const { return static_cast<int>(steps_.size()) - 1; }
    [[nodiscard]] const Step& stepAt(int vertex) const { return steps_[vertex - lapOf(vertex) * stepCount()]; }
    [[nodiscard]] double shareOfStep(double arcLength, int vertex) const {
        return std::clamp((arcLength - this->vertex(vertex).arcLength) * stepAt(vertex).rate, 0.0, 1.0);
    }
    /// From the start of the target to this vertex, or to the end of its step.
    [[nodiscard]] Turning turningUpTo(int vertex, int stepsOn) const;

    const Evaluator& path_;
    double scale_;
    Course course_;
    /// Most paths are cubics at most, and are evaluated several times as fast without the general code.
    bool isCubic_;
    /// The last one only marks the end.
    std::vector<Step> steps_;
    PlanePoint heading_;
};

} // namespace ballpoint
