#include "widgets/scene/brush.h"

#include "core/shape/band.h"
#include "core/shape/band_curves.h"
#include "widgets/common/check_words.h"

#include <QPaintEngine>

namespace ballpoint {
namespace {

/// Of the four boxes that have a corner near `at`, the one that hides least: handles count most, then the shape.
QRectF clearestBox(const Brush& brush, QPointF at, QSizeF size) {
    const Scene& scene = brush.scene;
    const QPolygonF handles = scene.original && scene.layers.polygons && pointCount(*scene.original) < 1000
                                  ? toScreen(controlPoints(*scene.original), brush.view)
                                  : QPolygonF();
    QPolygonF line;
    if (scene.outcome && scene.outcome->profile.samples.size() < 1000)
        for (const ErrorSample& sample : scene.outcome->profile.samples)
            line << brush.view.toScreen(sample.result);
    const auto cost = [&](const QRectF& box) {
        const auto hidden = [&](const QPolygonF& points, double margin) {
            const QRectF reach = box.adjusted(-margin, -margin, margin, margin);
            return std::ranges::count_if(points, [&](QPointF point) { return reach.contains(point); });
        };
        return 1000L * !brush.view.rect.contains(box) + 20 * hidden(handles, 7) + std::min<long>(hidden(line, 0), 10);
    };
    const QPointF gap = brush.theme.weight * QPointF(12, 8);
    std::vector<QRectF> boxes;
    for (const double top : {at.y() - gap.y() - size.height(), at.y() + gap.y()})
        for (const double left : {at.x() + gap.x(), at.x() - gap.x() - size.width()})
            boxes.emplace_back(QPointF(left, top), size);
    return std::ranges::min(boxes, {}, cost);
}

std::vector<Point> rimOf(const Box& box) {
    return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low};
}

std::vector<Point> rimOf(const Disk& disk) {
    constexpr int sides = 96;
    std::vector<Point> rim(sides + 1);
    for (int k = 0; k <= sides; ++k)
        rim[k] = disk.centre + disk.radius * Point{std::cos(2 * M_PI * k / sides), std::sin(2 * M_PI * k / sides)};
    return rim;
}

} // namespace

double Brush::density() const {
    return painter.paintEngine()->type() == QPaintEngine::Raster ? painter.deviceTransform().m11() : 3;
}

void Brush::curve(const Shape& shape, const QPen& with) const {
    stroke(painter, flatten(Evaluator(shape), view), with);
}

void Brush::polyline(const std::vector<Point>& points, const QPen& with) const {
    constexpr double leastLength = 0.01; // in pixels: Qt writes a translucent line of no length as faulty PDF
    const QPolygonF line = toScreen(points, view);
    if (line.size() != 2 || lengthOf(line[1] - line[0]) >= leastLength)
        stroke(painter, clipped(line, view.rect), with);
}

void Brush::dot(Point point, double radius, const QColor& fill, const QColor& edge) const {
    const QPointF at = view.toScreen(point);
    if (!isNear(at))
        return;
    painter.setPen(edge.isValid() ? pen(edge, std::min(2.0, radius / 2.5)) : Qt::NoPen);
    painter.setBrush(fill.isValid() ? QBrush(fill) : Qt::NoBrush);
    painter.drawEllipse(at, radius * theme.weight, radius * theme.weight);
}

void Brush::diamond(Point point, double radius, const QColor& fill) const {
    const QPointF at = view.toScreen(point), across(radius * theme.weight, 0), down(0, radius * theme.weight);
    if (!isNear(at))
        return;
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawConvexPolygon(QPolygonF({at - across, at - down, at + across, at + down}));
}

void Brush::section(const Shape& band, double t, const QPen& with) const {
    if (const auto own = crossSectionAt(band, t))
        polyline(std::visit([](const auto& section) { return rimOf(section); }, *own), with);
}

void Brush::controlSections(const Shape& band, const QPen& with) const {
    for (const CrossSection& own : controlSectionsOf(band))
        polyline(std::visit([](const auto& section) { return rimOf(section); }, own), with);
}

void Brush::label(Point point, const QString& text, const QColor& colour) const {
    const QPointF at = view.toScreen(point);
    if (!view.rect.contains(at))
        return;
    const QSizeF size = QSizeF(painter.fontMetrics().size(0, text)) + QSizeF(8, 2);
    const QRectF box = clearestBox(*this, at, size);
    taken.push_back(box);
    painter.fillRect(box, withAlpha(theme.paper, 0.8));
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter, text);
}

std::vector<std::vector<Point>> netLines(const Shape& shape) {
    const auto* surface = std::get_if<Surface>(&shape);
    if (!surface)
        return {controlPoints(shape)};
    std::vector<std::vector<Point>> lines(surface->size.u + surface->size.v);
    for (int k = 0; k < pointCount(shape); ++k) {
        lines[k / surface->size.v].push_back(surface->points[k]);
        lines[surface->size.u + k % surface->size.v].push_back(surface->points[k]);
    }
    return lines;
}

QString resultLegend(const Scene& scene) {
    const QString subject = subjectName(scene.author);
    const Extent degree = scene.outcome->result->after.degree;
    if (scene.stale)
        return tr("%1, out of date…").arg(subject);
    return kindOf(scene.outcome->original) == Kind::Surface
               ? tr("%1, degree %2×%3, coloured by its error").arg(subject).arg(degree.u).arg(degree.v)
               : tr("%1, degree %2").arg(subject).arg(degree.u);
}

QString worstPlaceName(const Scene& scene) {
    if (scene.inModel && scene.author == Author::Ballpoint) // and not the model's
        return tr("this shape's largest error");
    switch (scene.author) {
    case Author::Candidate: return tr("candidate's largest error");
    case Author::Trial: return tr("your largest error");
    case Author::Ballpoint: break;
    }
    return tr("largest error");
}

void paintColourScale(QPainter& painter, const QRectF& view, const ColourScale& scale, const Theme& theme) {
    const double line = painter.fontMetrics().height(), cap = scale.beyond.isValid() ? 1.4 * line : 0;
    const QRectF bar(view.right() - 14 - 12 * theme.weight, view.top() + 12 + 1.5 * line + cap, 12 * theme.weight,
                     std::clamp(view.height() - 20 - 2 * line - cap, line, 110 * theme.weight));
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    for (int k = 0; k <= 3; ++k)
        gradient.setColorAt(k / 3.0, scale.colourAt(k / 3.0));
    painter.setPen(theme.axis);
    painter.setBrush(gradient);
    painter.drawRect(bar);
    if (cap > 0)
        painter.fillRect(QRectF(bar.left(), bar.top() - cap, bar.width(), cap), scale.beyond);
    painter.setPen(theme.text);
    const auto write = [&](double right, double y, const QString& text) {
        painter.drawText(QRectF(right - 200, y - line / 2, 200, line), Qt::AlignRight | Qt::AlignVCenter, text);
    };
    write(bar.right(), bar.top() - cap - 1.2 * line, tr("Error"));
    if (cap > 0)
        write(bar.left() - 5, bar.top() - line, tr("fails"));
    write(bar.left() - 5, bar.top(), scale.top);
    write(bar.left() - 5, bar.bottom(), "0");
}

} // namespace ballpoint
