#pragma once

// Fills and strokes as a drawing's file gives them.

#include "core/formats/look.h"
#include "widgets/scene/viewport.h"

#include <QColor>
#include <QPainterPath>

class QPainter;

namespace ballpoint {

/// What inks are put on.
struct InkedPage {
    Viewport view;
    /// It stands in for black, which would not show on a dark ground.
    QColor black = Qt::black;

    [[nodiscard]] QColor colourOf(const Ink& ink) const;
    /// From a map's own coordinates to pixels.
    [[nodiscard]] QTransform toPixels(const Affine& toDrawing) const;
};

/// In pixels: how far from its outline a shape may show, or bear on what does.
[[nodiscard]] double reachOf(const Look& look, const Viewport& view);
/// The outline is in pixels, and `box` is around it in the drawing.
void paintInked(QPainter& painter, const QPainterPath& outline, const Box& box, const Look& look,
                const InkedPage& page);

} // namespace ballpoint
