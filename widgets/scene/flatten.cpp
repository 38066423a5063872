#include "widgets/scene/flatten.h"

#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/shape/polyline.h"

#include <QPainter>

namespace ballpoint {
namespace {

constexpr double flatness = 0.2, overhang = 16;

Point pointOf(QPointF pixel) {
    return {pixel.x(), pixel.y()};
}

Box reachOf(const QRectF& rect) {
    return {{rect.left() - overhang, rect.top() - overhang}, {rect.right() + overhang, rect.bottom() + overhang}};
}

void append(Polylines& lines, QPointF from, QPointF to) {
    if (lines.empty() || (lines.back().back() - from).manhattanLength() > 0.01)
        lines.emplace_back() << from;
    // Many pieces within one pixel need no vertex each.
    QPolygonF& line = lines.back();
    if (line.size() > 1 && (line.back() - line[line.size() - 2]).manhattanLength() < 0.7)
        line.back() = to;
    else
        line << to;
}

void appendClipped(Polylines& lines, QPointF from, QPointF to, const QRectF& rect) {
    if (const auto shares = sharesWithin(pointOf(from), pointOf(to), reachOf(rect)))
        append(lines, from + shares->low * (to - from), from + shares->high * (to - from));
}

QPointF pixelOf(Weighted value) {
    return {value.scaled.x / value.weight, value.scaled.y / value.weight};
}

void flattenPiece(const std::vector<Weighted>& piece, const QRectF& rect, int depth, Polylines& lines) {
    const QPointF from = pixelOf(piece.front()), to = pixelOf(piece.back());
    unsigned outside = 15;
    bool flat = true;
    for (const Weighted value : piece) {
        const QPointF p = pixelOf(value);
        outside &= (p.x() < rect.left() - overhang) | (p.x() > rect.right() + overhang) << 1 |
                   (p.y() < rect.top() - overhang) << 2 | (p.y() > rect.bottom() + overhang) << 3;
        flat = flat && !(distanceToSegment(p, from, to) > flatness);
    }
    if (outside != 0)
        return;
    if (flat || depth == 0)
        return appendClipped(lines, from, to, rect);
    const auto [first, second] = bernstein::split(piece, 0.5);
    flattenPiece(first, rect, depth - 1, lines);
    flattenPiece(second, rect, depth - 1, lines);
}

} // namespace

Polylines flatten(const Path& path, const Viewport& viewport) {
    Polylines lines;
    const QPointF origin = viewport.toScreen(path.origin());
    std::vector<Weighted> piece;
    for (int k = 0; k < path.pieceCount(); ++k) {
        piece.clear();
        for (const Weighted value : path.coefficients(k)) {
            const QPointF scaled = value.weight * origin + viewport.offsetOf(value.scaled);
            piece.push_back({{scaled.x(), scaled.y()}, value.weight});
        }
        flattenPiece(piece, viewport.rect, 30, lines);
    }
    return lines;
}

Polylines clipped(const QPolygonF& polyline, const QRectF& rect) {
    Polylines lines;
    for (int i = 1; i < polyline.size(); ++i)
        appendClipped(lines, polyline[i - 1], polyline[i], rect);
    return lines;
}

QPolygonF toScreen(const std::vector<Point>& points, const Viewport& viewport) {
    QPolygonF polygon;
    polygon.reserve(count(points));
    for (const Point point : points)
        polygon << viewport.toScreen(point);
    return polygon;
}

Polylines partsWhere(const QPolygonF& polyline, const QRectF& rect, const std::function<bool(QPointF, double)>& keeps) {
    constexpr double step = 2;
    const auto keepsPoint = [&](Point at, double along) { return keeps({at.x, at.y}, along); };
    Polylines lines;
    for (const Polyline& part : partsWhere(mapped(polyline, pointOf), reachOf(rect), step, keepsPoint))
        for (int i = 1; i < count(part); ++i)
            append(lines, {part[i - 1].x, part[i - 1].y}, {part[i].x, part[i].y});
    return lines;
}

double distanceTo(const Polylines& lines, QPointF point) {
    double least = HUGE_VAL;
    for (const QPolygonF& line : lines)
        for (int i = 1; i < line.size(); ++i)
            least = std::min(least, distanceToSegment(point, line[i - 1], line[i]));
    return least;
}

QPen penOf(const QColor& colour, double width, Qt::PenStyle style) {
    QPen pen(colour, width, style, style == Qt::SolidLine ? Qt::SquareCap : Qt::FlatCap, Qt::BevelJoin);
    if (style == Qt::DashLine)
        pen.setDashPattern({4, 2.5});
    return pen;
}

void stroke(QPainter& painter, const Polylines& lines, const QPen& pen) {
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    // A wide line is filled as one shape, whose cost grows faster than its length.
    constexpr qsizetype longest = 256;
    for (const QPolygonF& line : lines)
        for (qsizetype start = 0; start + 1 < line.size(); start += longest)
            painter.drawPolyline(line.constData() + start,
                                 static_cast<int>(std::min(longest + 1, line.size() - start)));
}

} // namespace ballpoint
