#include "widgets/scene/path_picture.h"

#include "core/base/support.h"
#include "core/path/segment.h"

#include <QPainter>

namespace ballpoint {
namespace {

/// In radii of a node's mark.
constexpr double leastSpacing = 3;
/// Dots must be this much wider than a line to look as strong.
constexpr double dotWidth = 1.4;
/// In widths of the pen.
constexpr double dotGap = 0.7;

} // namespace

std::optional<PathPicture> PathPicture::of(const ShapeResult& result) {
    const auto& reduction = result.reduction;
    const auto path = result.isPath() && reduction && !result.isGone() ? asPath(reduction->shape) : std::nullopt;
    return path ? std::optional(PathPicture(*path)) : std::nullopt;
}

PathPicture::PathPicture(const Path& path) {
    const std::vector<Piece> pieces = piecesOf(path);
    for (int index = 0, first = 0, end = 0; index < count(path.segments); ++index) {
        const PathSegment& segment = path.segments[index];
        nodes_.push_back({pieces[end].curve.points.front(), segment.node != NodeKind::Corner});
        end += segment.spans;
        const bool isArc = segment.kind == SegmentKind::Arc;
        if (index + 1 < count(path.segments) && (path.segments[index + 1].kind == SegmentKind::Arc) == isArc)
            continue;
        (isArc ? arcs_ : others_).emplace_back(splineThrough(std::span(pieces).subspan(first, end - first)));
        first = end;
    }
    if (path.points.back() != path.points.front())
        nodes_.push_back({pieces.back().curve.points.back()});
    double total = 0;
    for (int k = 1; k < count(nodes_); ++k)
        total += length(nodes_[k].point - nodes_[k - 1].point);
    if (nodes_.size() > 1)
        spacing_ = total / (count(nodes_) - 1);
}

QPen PathPicture::arcPen(const QPen& pen, const Theme& theme) {
    QPen dotted = penOf(withAlpha(theme.arc, pen.color().alphaF()), dotWidth * pen.widthF());
    dotted.setCapStyle(Qt::FlatCap);
    dotted.setDashPattern({1, dotGap});
    return dotted;
}

void PathPicture::paintSegments(QPainter& painter, const Viewport& viewport, const QPen& pen,
                                const Theme& theme) const {
    for (const Evaluator& run : others_)
        stroke(painter, flatten(run, viewport), pen);
    for (const Evaluator& run : arcs_)
        stroke(painter, flatten(run, viewport), arcPen(pen, theme));
}

void PathPicture::paintNodes(QPainter& painter, const Viewport& viewport, const QColor& colour, double radius) const {
    if (spacing_ * viewport.scale < leastSpacing * radius)
        return;
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const auto& [point, smooth] : nodes_) {
        const QRectF mark(viewport.toScreen(point) - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
        if (!mark.intersects(viewport.rect))
            continue;
        if (smooth)
            painter.drawEllipse(mark);
        else
            painter.drawRect(mark);
    }
    painter.setBrush(Qt::NoBrush);
}

} // namespace ballpoint
