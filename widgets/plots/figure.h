#pragma once

#include "widgets/plots/chart.h"
#include "widgets/scene/scene.h"

class QImage;

namespace ballpoint {

class Backdrop;

/// A picture for a paper or a slide: a scene, a plot, or the one above the other. It is always on white.
struct Figure {
    QSize size;
    std::optional<Scene> scene;
    /// Its rectangle is replaced by the scene's place in the figure.
    Viewport viewport;
    const Backdrop* backdrop = nullptr;
    std::optional<Chart> chart;
    /// Written above the plot.
    QString caption;

    [[nodiscard]] QRect sceneRect() const;
};

/// The shape's name, the method, and what is proven.
[[nodiscard]] QString captionOf(const std::string& name, const Outcome& outcome);

enum class PictureFormat { Png, Svg, Pdf };

/// Throws InvalidInput unless a name's ending is png, svg or pdf.
[[nodiscard]] PictureFormat pictureFormatFor(std::string_view ending);
/// `density` is pixels per unit of the figure's size, for PNG.
[[nodiscard]] QImage imageOf(const Figure& figure, double density);
[[nodiscard]] QByteArray encodeFigure(const Figure& figure, PictureFormat format, double density);

} // namespace ballpoint
