#include "widgets/scene/flatten.h"

#include "core/basis/bernstein.h"

#include <QPainter>

namespace ballpoint {
namespace {

constexpr double flatness = 0.2, overhang = 16;

/// The shares of the segment between which it lies in the rectangle (Liang and Barsky).
std::optional<Interval> sharesWithin(QPointF from, QPointF to, const QRectF& rect) {
    Interval shares{0, 1};
    const auto narrow = [&](double start, double step, double low, double high) {
        if (step == 0)
            return start >= low && start <= high;
        const auto [enter, leave] = std::minmax({(low - start) / step, (high - start) / step});
        shares = {std::max(shares.low, enter), std::min(shares.high, leave)};
        return shares.low <= shares.high;
    };
    const bool hits = std::isfinite(lengthOf(to - from)) &&
                      narrow(from.x(), to.x() - from.x(), rect.left() - overhang, rect.right() + overhang) &&
                      narrow(from.y(), to.y() - from.y(), rect.top() - overhang, rect.bottom() + overhang);
    return hits ? std::optional(shares) : std::nullopt;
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
    if (const auto shares = sharesWithin(from, to, rect))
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
    Polylines lines;
    for (int i = 1; i < polyline.size(); ++i) {
        const QPointF from = polyline[i - 1], way = polyline[i] - from;
        const auto shares = sharesWithin(from, polyline[i], rect);
        if (!shares)
            continue;
        const int steps = 1 + static_cast<int>(lengthOf(way) * shares->width() / 2);
        for (int k = 0, start = -1; k <= steps; ++k) {
            const double middle = shares->at((k + 0.5) / steps);
            const bool kept = k < steps && keeps(from + middle * way, i - 1 + middle);
            if (!kept && start >= 0)
                append(lines, from + shares->at(1.0 * start / steps) * way, from + shares->at(1.0 * k / steps) * way);
            start = !kept ? -1 : start < 0 ? k : start;
        }
    }
    return lines;
}

QPolygonF convexHull(QPolygonF points) {
    std::ranges::sort(points, {}, [](QPointF p) { return std::pair(p.x(), p.y()); });
    QPolygonF hull;
    for (int pass = 0; pass < 2 && !points.empty(); ++pass) { // Andrew's monotone chain: one side, then the other
        const qsizetype base = hull.size();
        for (const QPointF p : points) {
            while (hull.size() >= base + 2) {
                const QPointF a = hull.back() - hull[hull.size() - 2], b = p - hull.back();
                if (a.x() * b.y() - a.y() * b.x() > 0)
                    break;
                hull.pop_back();
            }
            hull << p;
        }
        if (pass == 0)
            hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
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
