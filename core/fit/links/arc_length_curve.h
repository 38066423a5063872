#pragma once

#include "core/fit/corners.h"

#include <algorithm>
#include <array>

namespace ballpoint {

/// Angles through which a curve turns, each summed on its own.
struct Turning {
    double left = 0, right = 0;

    void add(double angle) { (angle > 0 ? left : right) += std::abs(angle); }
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
        Point point;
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

    [[nodiscard]] Point at(double arcLength) const { return at(arcLength, vertexBefore(arcLength)); }
    /// For a caller that knows vertexBefore().
    [[nodiscard]] Point at(double arcLength, int vertex) const;
    [[nodiscard]] double parameterAt(double arcLength) const;
    [[nodiscard]] Turning turningWithin(Interval arcLengths) const;

    struct Pose {
        Point point, direction;
    };
    /// From a guess, the arc length at which the target passes a pose that runs along it.
    [[nodiscard]] double footOf(Pose pose, double guess) const;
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
        std::array<Point, 3> powers;
    };

    void addSteps(int piece, Interval part, int depth);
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
    Point heading_;
};

} // namespace ballpoint
