#include "app/cli/render.h"

#include "core/base/support.h"
#include "core/formats/files.h"
#include "core/formats/scale.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "widgets/plots/charts.h"
#include "widgets/plots/figure.h"
#include "widgets/scene/backdrop.h"

namespace ballpoint {

bool renderPicture(const Drawing& drawing, const Arguments& arguments) {
    const PictureFormat format =
        within(placeOfFile(arguments.output), [&] { return pictureFormatFor(endingOf(arguments.output)); });
    const int index = arguments.shape - 1;
    if (index < 0 || index >= count(drawing.entries))
        throw InvalidInput(placeOfFile(arguments.input) + ": there is no shape " + std::to_string(arguments.shape) +
                           " among its " + std::to_string(drawing.entries.size()));
    if (std::min(arguments.size.u, arguments.size.v) < 200 || std::max(arguments.size.u, arguments.size.v) > 8000)
        throw InvalidInput("--size: each side must be from 200 to 8000 pixels");
    const Entry& entry = drawing.entries[index];
    Target target = drawing.target;
    if (!settingsOf(entry, target))
        target.reduction = defaultOptions(entry.shape);
    const Scale scale = scaleOf(drawing);
    // A model's other parts are not drawn, so they need no results.
    const Drawing shown{.entries = drawing.model ? std::vector{entry} : drawing.entries, .target = target};
    const auto overriding = [&](const std::optional<ReduceOptions>& stored) {
        return arguments.overStored(stored, scale);
    };
    const auto results = reduceDrawing(shown, {{target.format}, overriding});
    const OutcomePtr outcome = outcomeOf(results[drawing.model ? 0 : index], scale);
    const auto& reduction = outcome->reduction;
    if (!reduction)
        throw InvalidInput(placeOfFile(arguments.input) + ": " + placeOf(entry, index) + ": " +
                           outcome->result->refusal);

    Backdrop backdrop;
    for (int k = 0; k < count(results); ++k) {
        backdrop.setShape(shown.entries[k], shown);
        backdrop.setResult(shown.entries[k].id, {results[k]});
    }
    backdrop.setSelection(Selection({entry.id}));
    const Scene scene{.original = entry.shape, .outcome = outcome, .layers = {.grid = false}};
    Figure figure{
        {arguments.size.u, arguments.size.v}, scene, {}, &backdrop, errorChart(outcome, Theme::of(Appearance::Light)),
        captionOf(entry.name, *outcome)};
    figure.viewport.rect = figure.sceneRect();
    if (scene.isSpatial())
        figure.viewport.look(StandardView::Isometric);
    scene.fit(figure.viewport);
    writeBytes(arguments.output, encodeFigure(figure, format, 1).toStdString());
    return reduction->verdict.holds();
}

} // namespace ballpoint
