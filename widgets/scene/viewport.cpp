#include "widgets/scene/viewport.h"

#include "core/base/support.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint {
namespace {

/// Zooming stops where a pixel is near the last bit of the coordinates, or the view passes their limit.
double clampedScale(double scale, Point centre) {
    return std::clamp(scale, 1e-13, std::min(1e290, 1e14 / std::max(length(centre), 1e-300)));
}

} // namespace

double roundStep(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double factor : {1, 2, 5})
        if (factor * power >= value)
            return factor * power;
    return 10 * power;
}

double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

double nearestShare(QPointF point, QPointF from, QPointF to) {
    const double square = QPointF::dotProduct(to - from, to - from);
    return square > 0 ? std::clamp(QPointF::dotProduct(point - from, to - from) / square, 0.0, 1.0) : 0;
}

double distanceToSegment(QPointF point, QPointF from, QPointF to) {
    return lengthOf(point - from - nearestShare(point, from, to) * (to - from));
}

std::vector<Point> cornersOf(const Box& box) {
    std::vector<Point> corners(8);
    for (int k = 0; k < 8; ++k)
        corners[k] = {(k & 1 ? box.high : box.low).x, (k & 2 ? box.high : box.low).y, (k & 4 ? box.high : box.low).z};
    return corners;
}

std::vector<Point> extentOf(const Shape& shape) {
    return isBand(shape) ? cornersOf(bounds(shape)) : controlPoints(shape);
}

double Viewport::gridStep() const {
    return roundStep(60 / scale * shownPerUnit) / shownPerUnit;
}

double Viewport::snapStep() const {
    return roundStep(gridStep() * shownPerUnit / 5.01) / shownPerUnit;
}

double Viewport::finestStep() const {
    return std::pow(10.0, std::floor(std::log10(0.5 / scale)));
}

void Viewport::fit(const std::vector<Point>& points, double margin) {
    if (points.empty())
        return;
    const Point origin = points.front(), out = towardsViewer();
    const Box box = boundsOf(mapped(points, [&](Point point) {
        return Point{dot(point - origin, right), dot(point - origin, up), dot(point - origin, out)};
    }));
    centre = origin + box.middle().x * right + box.middle().y * up + box.middle().z * out;
    const double perPixel = std::max(box.size().x / std::max(rect.width() - 2 * margin, 20.0),
                                     box.size().y / std::max(rect.height() - 2 * margin, 20.0));
    scale = clampedScale(perPixel > 0 ? 1 / perPixel : 100, centre);
}

void Viewport::zoom(double factor, QPointF about) {
    const Point fixed = toWorld(about);
    scale = clampedScale(scale * factor, fixed);
    centre = fixed - vectorOf(about - rect.center());
}

void Viewport::orbit(QPointF by) {
    constexpr double radiansPerPixel = 0.008;
    const double turn = std::atan2(right.y, right.x) - by.x() * radiansPerPixel;
    const double tilt =
        std::clamp(std::atan2(std::abs(up.z), towardsViewer().z) - by.y() * radiansPerPixel, 0.0, std::numbers::pi);
    lookFrom(turn, tilt);
}

void Viewport::lookFrom(double turn, double tilt) {
    right = {std::cos(turn), std::sin(turn), 0};
    up = {-right.y * std::cos(tilt), right.x * std::cos(tilt), std::sin(tilt)};
}

void Viewport::lookFrom(Point direction) {
    lookFrom(std::atan2(direction.x, -direction.y), std::acos(std::clamp(direction.z, -1.0, 1.0)));
}

void Viewport::look(StandardView view) {
    right = view == StandardView::Side ? Point{0, 1, 0} : Point{1, 0, 0};
    up = view == StandardView::Top ? Point{0, 1, 0} : Point{0, 0, 1};
    if (view == StandardView::Isometric)
        orbit({-70, 70});
}

Viewport Viewport::half(int side) const {
    Viewport result = *this;
    result.rect.setWidth(rect.width() / 2);
    result.rect.translate(side * result.rect.width(), 0);
    return result;
}

} // namespace ballpoint
