#include "widgets/plots/figure_options.h"

#include "widgets/plots/charts.h"

namespace ballpoint {

Figure withOptions(Figure figure, const FigureOptions& options) {
    figure.printedWidth = options.printedWidth;
    if (!options.caption)
        figure.caption.clear();
    if (!figure.scene)
        return figure;
    Scene& scene = *figure.scene;
    scene.selection.clear();
    scene.paths = Scene().paths;
    if (!scene.layers.construction)
        scene.cursor.reset();
    Layers& layers = scene.layers;
    layers.isFigure = true;
    layers.handles = layers.handles && !layers.colours;
    layers.grid = layers.grid && !options.printedWidth;
    layers.comb = options.comb;
    layers.polygons = options.polygons;
    layers.labels = options.labels;
    layers.legend = options.legend;
    figure.fitsScene = options.fitsScene && scene.original;
    if (!options.scale)
        figure.scale.reset();
    if (options.plot && scene.outcome && !scene.stale)
        figure.chart = errorChart(scene.outcome, Theme::of(ColourScheme::Light));
    return figure;
}

} // namespace ballpoint
