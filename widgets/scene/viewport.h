#pragma once

#include "core/shape/shape.h"

#include <QRectF>

namespace ballpoint {

enum class StandardView { Top, Front, Side, Isometric };

/// An orthographic camera. Seen from the top it is the plain 2D view, with y up.
struct Viewport {
    QRectF rect{0, 0, 800, 600};
    /// What lies at the middle of `rect`.
    Point centre;
    /// Pixels per unit.
    double scale = 1;
    Point right{1, 0, 0}, up{0, 1, 0};
    /// As Axes::factor. The grid is at round numbers of that unit.
    double shownPerUnit = 1;

    [[nodiscard]] Point towardsViewer() const { return cross(right, up); }
    [[nodiscard]] bool isTopView() const { return right == Point{1, 0, 0} && up == Point{0, 1, 0}; }
    [[nodiscard]] QPointF offsetOf(Point vector) const {
        return {scale * dot(vector, right), -scale * dot(vector, up)};
    }
    [[nodiscard]] QPointF toScreen(Point point) const { return rect.center() + offsetOf(point - centre); }
    /// Of a plane box, seen from the top.
    [[nodiscard]] QRectF toScreen(const Box& box) const {
        return QRectF(toScreen(box.low), toScreen(box.high)).normalized();
    }
    /// In pixels; larger is nearer.
    [[nodiscard]] double depthOf(Point point) const { return scale * dot(point - centre, towardsViewer()); }
    /// The vector in the view plane that shows as `offset`.
    [[nodiscard]] Point vectorOf(QPointF offset) const {
        return (offset.x() / scale) * right - (offset.y() / scale) * up;
    }
    [[nodiscard]] Point toWorld(QPointF position) const { return centre + vectorOf(position - rect.center()); }
    /// The distance between grid lines: 1, 2 or 5 times a power of ten.
    [[nodiscard]] double gridStep() const;

    /// The step that snapping uses: a fifth or a tenth of the grid's.
    [[nodiscard]] double snapStep() const;
    /// The power of ten that a pixel can just tell apart.
    [[nodiscard]] double finestStep() const;

    void fit(const std::vector<Point>& points, double margin);
    void zoom(double factor, QPointF about);
    /// Turns about the z axis and tilts, by a drag in pixels.
    void orbit(QPointF by);
    void look(StandardView view);
    /// From the side that a unit vector points to, with z upright.
    void lookFrom(Point direction);
    /// In radians: about the z axis from the front, and down from the top.
    void lookFrom(double turn, double tilt);
    /// The same view in the left (0) or right (1) half.
    [[nodiscard]] Viewport half(int side) const;

    friend bool operator==(const Viewport&, const Viewport&) = default;
};

/// The least of 1, 2 or 5 times a power of ten that is at least `value`.
[[nodiscard]] double roundStep(double value);
[[nodiscard]] double lengthOf(QPointF vector);
/// How far along the segment its point nearest to `point` lies, from 0 to 1.
[[nodiscard]] double nearestShare(QPointF point, QPointF from, QPointF to);
[[nodiscard]] double distanceToSegment(QPointF point, QPointF from, QPointF to);
/// Points that a view must hold to show the shape with its disks or boxes.
[[nodiscard]] std::vector<Point> extentOf(const Shape& shape);
[[nodiscard]] std::vector<Point> cornersOf(const Box& box);

} // namespace ballpoint
