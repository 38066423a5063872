#pragma once

#include "core/path/kinds.h"
#include "core/shape/pieces.h"

namespace ballpoint {

/// The points centre + first · cos(angle) + second · sin(angle).
struct Ellipse {
    Point centre, first, second;

    [[nodiscard]] Point at(double angle) const;
};

/// A curve with the marks of its segments. One that is no path has none.
struct MarkedShape {
    Shape shape;
    SegmentMarks marks;
};

[[nodiscard]] inline MarkedShape lineBetween(Point from, Point to) {
    return {Curve{{}, {from, to}}, {SegmentMark{}}};
}

/// Builds one shape, exactly, from lines, Bézier pieces and arcs that follow on from each other.
class Outline {
public:
    explicit Outline(Point start = {}) : start_(start) {}

    [[nodiscard]] Point start() const { return start_; }
    [[nodiscard]] Point current() const { return isEmpty() ? start_ : pieces_.back().curve.points.back(); }
    [[nodiscard]] bool isEmpty() const { return pieces_.empty(); }

    /// Whether a line of no length was skipped at its start or its end.
    [[nodiscard]] bool repeatsAnEnd() const { return skippedFirst_ || skippedLast_; }

    void moveEnd(Point end) { (isEmpty() ? start_ : pieces_.back().curve.points.back()) = end; }
    /// A line of no length is skipped, unless it is all there is.
    void lineTo(Point end);
    void quadraticTo(Point control, Point end, double weight = 1);
    void cubicTo(Point first, Point second, Point end);
    /// From `angle` through `sweep`, in radians, ending at exactly `end`. Each piece turns a right angle at most.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end);
    /// The same in equal pieces, each of which must turn less than half a circle.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end, int pieces);

    /// A curve if there is one piece. Otherwise a spline of the highest degree among them, with piece k on [k, k + 1].
    [[nodiscard]] MarkedShape finished() const;
    [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }

private:
    void add(SegmentKind kind, Curve curve);

    Point start_;
    std::vector<Piece> pieces_;
    SegmentMarks marks_;
    bool skippedFirst_ = false, skippedLast_ = false;
};

} // namespace ballpoint
