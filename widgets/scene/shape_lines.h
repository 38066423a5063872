#pragma once

#include "widgets/scene/flatten.h"

#include <QPainterPath>

namespace ballpoint {

/// What lines show of a shape, ready to be drawn in any view. It never changes, so threads may share it.
struct ShapeLines {
    explicit ShapeLines(const Shape& shape);

    /// Whether any of it may come within `margin` pixels of the view.
    [[nodiscard]] bool mayShow(const Viewport& viewport, double margin = 0) const;
    [[nodiscard]] Polylines flattened(const Viewport& viewport) const;

    /// For a band, the polygons of its edge.
    std::vector<Evaluator> paths;
    Box box;
    long pieces = 0;
    /// Whether the ends of the pieces are the shape's own nodes.
    bool hasNodes = true;
};

/// All that a disk or interval curve covers, in pixels.
struct BandRegion {
    QPainterPath area;
    /// The edge that an export traces, as far as it is in view.
    Polylines outline;
};

/// Without antialiasing, which is slow on so many edges and would be hidden by the outline.
void fill(QPainter& painter, const BandRegion& region, const QColor& colour);

[[nodiscard]] BandRegion regionOf(const Shape& band, const Viewport& viewport);

} // namespace ballpoint
