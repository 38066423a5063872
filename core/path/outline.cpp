#include "core/path/outline.h"

#include "core/path/circular_arc.h"

#include <numbers>

namespace ballpoint {

Point Ellipse::at(double angle) const {
    // Quarter turns should land on the axes, though π is not a double.
    const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return centre + clean(std::cos(angle)) * first + clean(std::sin(angle)) * second;
}

void Outline::restart(Point start) {
    path_.points.assign(1, inPlane(start));
    path_.segments.clear();
    path_.arcWeights.clear();
    skippedFirst_ = skippedLast_ = false;
}

void Outline::add(SegmentKind kind, std::initializer_list<Point> points) {
    skippedLast_ = false;
    if (path_.points.size() == 2 && current() == start()) {
        restart(start());
        skippedFirst_ = true;
    }
    for (const Point point : points)
        path_.points.push_back(inPlane(point));
    path_.segments.push_back({kind});
}

void Outline::lineTo(Point end) {
    skippedLast_ = inPlane(end) == path_.points.back() && !isEmpty();
    if (!skippedLast_)
        add(SegmentKind::Line, {end});
}

void Outline::quadraticTo(Point control, Point end, double weight) {
    add(weight == 1 ? SegmentKind::Quadratic : SegmentKind::Arc, {control, end});
    if (weight != 1)
        path_.arcWeights.push_back(weight);
}

void Outline::cubicTo(Point first, Point second, Point end) {
    add(SegmentKind::Cubic, {first, second, end});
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
    if (pieces > 1 && path_.segments.back().kind == SegmentKind::Arc) {
        path_.segments.resize(path_.segments.size() - pieces + 1);
        path_.segments.back().spans = pieces;
    }
}

Path Outline::finished() const {
    Path path = path_;
    path.isClosed = current() == start();
    markSmoothNodes(path);
    return path;
}

} // namespace ballpoint
