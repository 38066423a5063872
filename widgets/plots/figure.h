#pragma once

#include "widgets/common/sheet.h"
#include "widgets/lessons/steps.h"
#include "widgets/plots/chart.h"
#include "widgets/scene/scene.h"

class QImage;

namespace ballpoint {

class Backdrop;

/// In millimetres: one column of a usual two-column paper, and both; and the least and most that a figure can take.
inline constexpr double columnWidth = 84, pageWidth = 174, leastPrintedWidth = 50, mostPrintedWidth = 1000;

/// A picture for a paper or a slide, always on white. Whichever parts it has stand one below the other.
struct Figure {
    /// In pixels. With a height of 0 it is as high as its parts need.
    QSize size{800, 0};
    /// In millimetres, in place of `size`. Its text is then never below 7.5 pt, so a wide table makes it wider.
    std::optional<double> printedWidth;
    std::optional<Scene> scene;
    /// Unless the scene is fitted, it shows what this does.
    Viewport viewport;
    bool fitsScene = true;
    const Backdrop* backdrop = nullptr;
    /// A bar of a round length under the scene.
    std::optional<Scale> scale;
    std::optional<Chart> chart;
    std::vector<Step> steps;
    Sheet sheet;
    QString caption;
};

/// The shape's name, the method or the author, and what is proven.
[[nodiscard]] QString captionOf(const std::string& name, const Outcome& outcome);

enum class PictureFormat { Png, Svg, Pdf };

/// Throws InvalidInput unless a name's ending is png, svg or pdf.
[[nodiscard]] PictureFormat pictureFormatFor(std::string_view ending);
/// In millimetres if it has a printed width, and otherwise in pixels.
[[nodiscard]] QSizeF extentOf(const Figure& figure);
/// `density` is pixels for each of the figure's own. Throws InvalidInput if that gives too many.
[[nodiscard]] QImage imageOf(const Figure& figure, double density);
/// As large as fits the room. `density` is the screen's.
[[nodiscard]] QImage previewOf(const Figure& figure, QSize room, double density);
[[nodiscard]] QByteArray encodeFigure(const Figure& figure, PictureFormat format, double density);

/// What a user chooses of a figure, in the editor or on the command line.
struct FigureOptions {
    /// In millimetres. Empty leaves the size in pixels.
    std::optional<double> printedWidth;
    bool caption = true;
    /// These are for a figure with a scene. The plot is that of its error.
    bool fitsScene = true, plot = true, comb = false, polygons = true, labels = false, legend = true, scale = false;
};

/// The figure as chosen, and without what serves only for editing.
[[nodiscard]] Figure withOptions(Figure figure, const FigureOptions& options);

} // namespace ballpoint
