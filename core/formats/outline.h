#pragma once

#include "core/shape/shape.h"

namespace ballpoint {

/// The points centre + first · cos(angle) + second · sin(angle).
struct Ellipse {
    Point centre, first, second;

    [[nodiscard]] Point at(double angle) const;
};

/// Builds one shape, exactly, from lines, Bézier pieces and arcs that follow on from each other.
class Outline {
public:
    explicit Outline(Point start = {}) : points_{start} {}

    [[nodiscard]] Point start() const { return points_.front(); }
    [[nodiscard]] Point current() const { return points_.back(); }
    [[nodiscard]] bool isEmpty() const { return pieces_.empty(); }

    void moveEnd(Point end) { points_.back() = end; }
    /// A line of no length is skipped, unless it is all there is.
    void lineTo(Point end);
    void quadraticTo(Point control, Point end, double weight = 1);
    void cubicTo(Point first, Point second, Point end);
    /// From `angle` through `sweep`, in radians, ending at exactly `end`. Each piece turns a right angle at most.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end);
    /// The same in equal pieces, each of which must turn less than half a circle.
    void arcTo(const Ellipse& ellipse, double angle, double sweep, Point end, int pieces);

    /// A curve if there is one piece. Otherwise a spline of the highest degree among them, with piece k on [k, k + 1].
    [[nodiscard]] Shape shape() const;
    /// The parameters of that shape at which an arc was cut into pieces.
    [[nodiscard]] const std::vector<double>& arcJoints() const { return arcJoints_; }

private:
    struct Piece {
        int degree;
        /// Of a quadratic's middle point.
        double weight;
    };

    void add(Piece piece, std::initializer_list<Point> points);

    std::vector<Point> points_;
    std::vector<Piece> pieces_;
    std::vector<double> arcJoints_;
};

} // namespace ballpoint
