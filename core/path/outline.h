#pragma once

#include "core/shape/path_spans.h"

namespace ballpoint {

/// The points centre + first · cos(angle) + second · sin(angle).
struct Ellipse {
    Point centre, first, second;

    [[nodiscard]] Point at(double angle) const;
};

[[nodiscard]] inline Path lineBetween(Point from, Point to) {
    return {{inPlane(from), inPlane(to)}, {PathSegment{}}, {}, from == to};
}

/// Builds a path in the plane z = 0, exactly, from segments that follow on from each other.
class Outline {
public:
    explicit Outline(Point start = {}) : path_{{inPlane(start)}} {}

    [[nodiscard]] Point start() const { return inSpace(path_.points.front()); }
    [[nodiscard]] Point current() const { return inSpace(path_.points.back()); }
    [[nodiscard]] bool isEmpty() const { return path_.segments.empty(); }

    /// Whether a line of no length was skipped at its start or its end.
    [[nodiscard]] bool repeatsAnEnd() const { return skippedFirst_ || skippedLast_; }

    /// Empties it, but keeps its memory for the next.
    void restart(Point start);
    void moveEnd(Point end) { path_.points.back() = inPlane(end); }
    /// A line of no length is skipped, unless it is all there is.
    void lineTo(Point end);
    void quadraticTo(Point control, Point end, double weight = 1);
    void cubicTo(Point first, Point second, Point end);
    /// From `angle` through `sweep`, in radians, ending at exactly `end`. Each piece turns a right angle at most.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end);
    /// The same in equal pieces, each of which must turn less than half a circle.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end, int pieces);

    /// It must have a segment. It is closed if it ends where it starts.
    [[nodiscard]] Path finished() const;

private:
    void add(SegmentKind kind, std::initializer_list<Point> points);

    Path path_;
    bool skippedFirst_ = false, skippedLast_ = false;
};

} // namespace ballpoint
