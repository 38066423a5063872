#pragma once

#include "core/job/shape_job.h"
#include "widgets/common/theme.h"
#include "widgets/scene/flatten.h"

namespace ballpoint {

/// A result that is a path, as the canvas shows it. Its arcs are dotted and of another colour than the rest, and its
/// nodes are squares at corners and circles where it is smooth.
class PathPicture {
public:
    /// Empty unless the result was asked for as a path.
    [[nodiscard]] static std::optional<PathPicture> of(const ShapeResult& result);

    /// The pen for the arcs of a path that is otherwise drawn with `pen`.
    [[nodiscard]] static QPen arcPen(const QPen& pen, const Theme& theme);

    void paintSegments(QPainter& painter, const Viewport& viewport, const QPen& pen, const Theme& theme) const;
    /// Nothing, if they are so close together that they would bury the path. `radius` is in pixels.
    void paintNodes(QPainter& painter, const Viewport& viewport, const QColor& colour, double radius) const;

private:
    struct Mark {
        Point point;
        bool isSmooth = false;
    };

    explicit PathPicture(const Path& path);

    /// The runs of arcs, and those between them.
    std::vector<Evaluator> arcs_, others_;
    std::vector<Mark> nodes_;
    /// The mean distance from one node to the next.
    double spacing_ = HUGE_VAL;
};

} // namespace ballpoint
