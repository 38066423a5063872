#pragma once

#include "widgets/common/theme.h"
#include "widgets/scene/handles.h"

class QPainter;

namespace ballpoint {

struct Snapping {
    bool toGrid = false, toNodes = true;
};

/// Says where a point that is placed or dragged in the plane comes to lie: on a node nearby, on the grid, or else at
/// the roundest numbers that a pixel cannot tell from the pointer.
class Snapper {
public:
    /// `nodes` are those in view that do not move along.
    Snapper(Snapping snapping, const Viewport& view, std::vector<Point> nodes);

    [[nodiscard]] Point placed(QPointF position);
    /// For a point that was at `start` when the drag began.
    [[nodiscard]] Point dragged(Point start, const Drag& drag);
    /// Marks the node that the last point was drawn to, if any.
    void paint(QPainter& painter, const Theme& theme) const;

private:
    Viewport view_;
    double step_;
    std::vector<Point> nodes_;
    std::optional<Point> caught_;
};

} // namespace ballpoint
