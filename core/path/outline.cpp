#include "core/path/outline.h"

#include "core/base/support.h"
#include "core/path/circular_arc.h"

#include <numbers>

namespace ballpoint {

Point Ellipse::at(double angle) const {
    // Quarter turns should land on the axes, though π is not a double.
    const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return centre + clean(std::cos(angle)) * first + clean(std::sin(angle)) * second;
}

void Outline::add(SegmentKind kind, Curve curve) {
    skippedLast_ = false;
    if (pieces_.size() == 1 && marks_.front().kind == SegmentKind::Line && current() == start_) {
        *this = Outline(start_);
        skippedFirst_ = true;
    }
    pieces_.push_back({{1.0 * count(pieces_), count(pieces_) + 1.0}, std::move(curve)});
    marks_.push_back({kind});
}

void Outline::lineTo(Point end) {
    skippedLast_ = end == current() && !isEmpty();
    if (!skippedLast_)
        add(SegmentKind::Line, {{}, {current(), end}});
}

void Outline::quadraticTo(Point control, Point end, double weight) {
    if (weight == 1)
        add(SegmentKind::Quadratic, {{}, {current(), control, end}});
    else
        add(SegmentKind::Arc, {{}, {current(), control, end}, {1, weight, 1}});
}

void Outline::cubicTo(Point first, Point second, Point end) {
    add(SegmentKind::Cubic, {{}, {current(), first, second, end}});
}

void Outline::arcTo(const Ellipse& ellipse, double angle, double sweep, Point end) {
    arcTo(ellipse, angle, sweep, end, quartersIn(sweep));
}

void Outline::arcTo(const Ellipse& ellipse, double angle, double sweep, Point end, int pieces) {
    const double step = sweep / pieces;
    for (int k = 0; k < pieces; ++k) {
        // From the tangent, not from the centre, which may be very far away.
        const Point tangent = Ellipse{{}, ellipse.second, -1 * ellipse.first}.at(angle + k * step);
        const double reach =
            std::abs(std::abs(step) - std::numbers::pi / 2) < 1e-15 ? std::copysign(1, step) : std::tan(step / 2);
        quadraticTo(current() + reach * tangent, k + 1 == pieces ? end : ellipse.at(angle + (k + 1) * step),
                    std::cos(step / 2));
    }
    marks_.resize(marks_.size() - pieces + 1);
    marks_.back().spans = pieces;
}

MarkedShape Outline::finished() const {
    SegmentMarks marks = marks_;
    markSmoothNodes(pieces_, marks);
    return {shapeThrough(pieces_), std::move(marks)};
}

} // namespace ballpoint
