#include "app/cli/render.h"

#include "app/files.h"
#include "core/base/support.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/figure.h"
#include "widgets/scene/backdrop.h"

namespace ballpoint {

bool renderPicture(const Drawing& drawing, const Arguments& arguments) {
    const PictureFormat format =
        within(placeOfFile(arguments.output), [&] { return pictureFormatOf(arguments.output); });
    const int index = arguments.shape - 1;
    if (index < 0 || index >= count(drawing.entries))
        throw InvalidInput(placeOfFile(arguments.input) + ": there is no shape " + std::to_string(arguments.shape) +
                           " among its " + std::to_string(drawing.entries.size()));
    if (std::min(arguments.size.u, arguments.size.v) < 200 || std::max(arguments.size.u, arguments.size.v) > 8000)
        throw InvalidInput("--size: each side must be from 200 to 8000 pixels");
    const Entry& entry = drawing.entries[index];
    const OutcomePtr outcome =
        computeOutcome(entry.shape, arguments.overriding(entry.reduction.value_or(defaultOptions(entry.shape))));
    if (!outcome->reduction)
        throw InvalidInput(placeOfFile(arguments.input) + ": " + placeOf(entry, index) + ": " + outcome->refusal);

    Backdrop backdrop;
    if (!drawing.model)
        backdrop.splice(0, 0, drawing.entries);
    backdrop.setCurrent(index);
    const Scene scene{.original = entry.shape, .outcome = outcome, .layers = {.grid = false}};
    Figure figure{
        {arguments.size.u, arguments.size.v}, scene, {}, &backdrop, errorChart(outcome, Theme::of(Appearance::Light)),
        captionOf(entry.name, *outcome)};
    figure.viewport.rect = figure.sceneRect();
    if (scene.isSpatial())
        figure.viewport.look(StandardView::Isometric);
    scene.fit(figure.viewport);
    writeBytes(arguments.output, encodeFigure(figure, format, 1).toStdString());
    return outcome->reduction->verdict.holds();
}

} // namespace ballpoint
