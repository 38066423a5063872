#pragma once

#include "widgets/plots/figure.h"

namespace ballpoint {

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
