#include "core/formats/outline.h"

#include "core/base/support.h"
#include "core/basis/bspline.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {

Point Ellipse::at(double angle) const {
    // Quarter turns should land on the axes, though π is not a double.
    const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return centre + clean(std::cos(angle)) * first + clean(std::sin(angle)) * second;
}

void Outline::add(Piece piece, std::initializer_list<Point> points) {
    if (points_.size() == 2 && points_[0] == points_[1])
        *this = Outline(points_[0]);
    pieces_.push_back(piece);
    points_.insert(points_.end(), points);
}

void Outline::lineTo(Point end) {
    if (end != current() || isEmpty())
        add({1, 1}, {end});
}

void Outline::quadraticTo(Point control, Point end, double weight) {
    add({2, weight}, {control, end});
}

void Outline::cubicTo(Point first, Point second, Point end) {
    add({3, 1}, {first, second, end});
}

void Outline::arcTo(const Ellipse& ellipse, double angle, double sweep, Point end) {
    const double quarters = std::abs(sweep) / (std::numbers::pi / 2);
    arcTo(ellipse, angle, sweep, end, quarters > 1 ? static_cast<int>(std::ceil(std::min(quarters, 4.0) - 1e-9)) : 1);
}

void Outline::arcTo(const Ellipse& ellipse, double angle, double sweep, Point end, int pieces) {
    const double step = sweep / pieces;
    for (int k = 0; k < pieces; ++k) {
        if (k > 0)
            arcJoints_.push_back(count(pieces_));
        // From the tangent, not from the centre, which may be very far away.
        const Point tangent = Ellipse{{}, ellipse.second, -1 * ellipse.first}.at(angle + k * step);
        const double reach =
            std::abs(std::abs(step) - std::numbers::pi / 2) < 1e-15 ? std::copysign(1, step) : std::tan(step / 2);
        quadraticTo(current() + reach * tangent, k + 1 == pieces ? end : ellipse.at(angle + (k + 1) * step),
                    std::cos(step / 2));
    }
}

Shape Outline::shape() const {
    const int degree = std::ranges::max(pieces_, {}, &Piece::degree).degree;
    std::vector<Point> points{points_.front()};
    std::vector<double> weights{1}, inner;
    const Point* own = points_.data();
    for (int k = 0; k < count(pieces_); own += pieces_[k++].degree) {
        const auto [ownDegree, weight] = pieces_[k];
        for (int i = 1; i < degree; ++i) {
            const double raised = (1 + 2 * weight) / 3;
            const Point end = own[i == 1 ? 0 : ownDegree];
            points.push_back(ownDegree == degree ? own[i]
                             : ownDegree == 1    ? own[0] + i * (own[1] - own[0]) / degree
                                                 : end + (2 * weight / (3 * raised)) * (own[1] - end));
            weights.push_back(ownDegree == degree ? weight : raised);
        }
        points.push_back(own[ownDegree]);
        weights.push_back(1);
        if (k > 0)
            inner.insert(inner.end(), degree, k);
    }
    if (!differ(weights))
        weights.clear();
    const Dimension dimension =
        std::ranges::any_of(points, [](Point point) { return point.z != 0; }) ? Dimension::Space : Dimension::Plane;
    if (pieces_.size() == 1)
        return Curve{{}, std::move(points), std::move(weights), dimension};
    return Spline{degree, bspline::clamped({0, static_cast<double>(pieces_.size())}, degree, inner), std::move(points),
                  std::move(weights), dimension};
}

} // namespace ballpoint
