#include "widgets/scene/flatten.h"

#include "core/base/support.h"
#include "core/basis/bernstein.h"
#include "core/path/flattening.h"
#include "core/path/nodes.h"
#include "core/shape/polyline.h"

#include <QPainter>
#include <QPainterPath>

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

/// Enough to bring a piece from the largest zoom down to a pixel.
constexpr int mostHalvings = 30;

bool isBeyond(const std::vector<Weighted>& piece, const QRectF& rect) {
    unsigned sides = 15;
    for (const Weighted value : piece) {
        const QPointF p = pixelOf(value);
        sides &= (p.x() < rect.left() - overhang) | (p.x() > rect.right() + overhang) << 1 |
                 (p.y() < rect.top() - overhang) << 2 | (p.y() > rect.bottom() + overhang) << 3;
    }
    return sides != 0;
}

bool isFlat(const std::vector<Weighted>& piece) {
    const QPointF from = pixelOf(piece.front()), to = pixelOf(piece.back());
    return std::none_of(piece.begin() + 1, piece.end() - 1,
                        [&](Weighted value) { return distanceToSegment(pixelOf(value), from, to) > flatness; });
}

class Flattener {
public:
    explicit Flattener(const QRectF& rect)
        : rect_(rect), reach_(rect.adjusted(-overhang, -overhang, overhang, overhang)) {}

    /// A piece that reaches out of view is halved, so that only what shows is flattened.
    void add(const std::vector<Weighted>& piece, int depth = mostHalvings) {
        if (std::ranges::all_of(piece, [this](Weighted value) { return reach_.contains(pixelOf(value)); }))
            return addWhole(piece);
        if (isBeyond(piece, rect_))
            return;
        if (isFlat(piece) || depth == 0)
            return appendClipped(lines_, pixelOf(piece.front()), pixelOf(piece.back()), rect_);
        const auto [first, second] = bernstein::split(piece, 0.5);
        add(first, depth - 1);
        add(second, depth - 1);
    }

    [[nodiscard]] Polylines take() { return std::move(lines_); }

private:
    void addWhole(const std::vector<Weighted>& piece) {
        chords_.points.clear();
        chords_.parameters.clear();
        chords_.add(piece, {0, 1}, flatness);
        const auto& points = chords_.points;
        for (int k = 1; k < count(points); ++k)
            append(lines_, {points[k - 1].x, points[k - 1].y}, {points[k].x, points[k].y});
    }

    QRectF rect_, reach_;
    Flattening chords_;
    Polylines lines_;
};

/// Qt strokes a cubic more truly than a polyline, but flattens a huge one coarsely.
bool suitsQt(const std::vector<Weighted>& piece) {
    constexpr double largest = 4000; // in pixels
    return piece.size() == 4 && std::ranges::all_of(piece, [&](Weighted value) {
               return value.weight == piece[0].weight &&
                      (pixelOf(value) - pixelOf(piece[0])).manhattanLength() < largest;
           });
}

void tracePiece(const std::vector<Weighted>& piece, const QRectF& rect, int depth, QPainterPath& outline) {
    if (depth == 0 || isBeyond(piece, rect) || isFlat(piece))
        return outline.lineTo(pixelOf(piece.back()));
    if (suitsQt(piece))
        return outline.cubicTo(pixelOf(piece[1]), pixelOf(piece[2]), pixelOf(piece[3]));
    const auto [first, second] = bernstein::split(piece, 0.5);
    tracePiece(first, rect, depth - 1, outline);
    tracePiece(second, rect, depth - 1, outline);
}

/// Calls `visit` with each piece in pixels.
template <class Visit>
void forEachPiece(const Evaluator& path, const Viewport& viewport, Visit visit) {
    const QPointF origin = viewport.toScreen(path.origin());
    std::vector<Weighted> piece;
    for (int k = 0; k < path.pieceCount(); ++k) {
        piece.clear();
        for (const Weighted value : path.coefficients(k))
            piece.push_back({pointOf(value.weight * origin + viewport.offsetOf(value.scaled)), value.weight});
        visit(piece);
    }
}

} // namespace

Polylines flatten(const Evaluator& path, const Viewport& viewport) {
    Flattener flattener(viewport.rect);
    forEachPiece(path, viewport, [&](const auto& piece) { flattener.add(piece); });
    return flattener.take();
}

Polylines flatten(const NodePath& path, const Viewport& viewport) {
    Flattener flattener(viewport.rect);
    std::vector<Weighted> piece;
    for (int segment = 0; segment < count(path.segments); ++segment) {
        for (const Curve& curve : path.piecesOf(segment)) {
            piece.clear();
            for (int i = 0; i < count(curve.points); ++i)
                piece.push_back(weighted(pointOf(viewport.toScreen(curve.points[i])),
                                         curve.weights.empty() ? 1 : curve.weights[i]));
            flattener.add(piece);
        }
    }
    return flattener.take();
}

QPointF trace(QPainterPath& outline, const Evaluator& path, const Viewport& viewport, double reach) {
    const QRectF rect = viewport.rect.adjusted(-reach, -reach, reach, reach);
    std::optional<QPointF> start;
    forEachPiece(path, viewport, [&](const std::vector<Weighted>& piece) {
        if (!start)
            outline.moveTo(start.emplace(pixelOf(piece.front())));
        tracePiece(piece, rect, mostHalvings, outline);
    });
    return start.value_or(QPointF());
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
