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
    const auto path = result.isPath() && reduction ? asPath(reduction->shape) : std::nullopt;
    return path ? std::optional(PathPicture(partsOf(*path))) : std::nullopt;
}

PathPicture::PathPicture(PathParts parts)
    : arcs_(parts.arcs.begin(), parts.arcs.end()), others_(parts.others.begin(), parts.others.end()),
      nodes_(std::move(parts.nodes)) {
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
