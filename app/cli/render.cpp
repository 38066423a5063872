#include "app/cli/render.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/scale.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "widgets/plots/figure_options.h"
#include "widgets/scene/backdrop.h"

namespace ballpoint {
namespace {

void requireRenderable(const Drawing& drawing, const Arguments& arguments) {
    const RenderArguments& own = arguments.render;
    if (own.shape < 1 || own.shape > count(drawing.entries))
        throw InvalidInput(placeOfFile(arguments.input) + ": there is no shape " + std::to_string(own.shape) +
                           " among its " + std::to_string(drawing.entries.size()));
    if (std::min(own.size.u, own.size.v) < 200 || std::max(own.size.u, own.size.v) > 8000)
        throw InvalidInput("--size: each side must be from 200 to 8000 pixels");
    if (own.width && !(*own.width >= leastPrintedWidth && *own.width <= mostPrintedWidth))
        throw InvalidInput("--width: it must be from " + exactText(leastPrintedWidth) + " to " +
                           exactText(mostPrintedWidth) + " mm");
}

} // namespace

bool renderPicture(const Drawing& drawing, const std::vector<ResultPtr>& candidates, const Arguments& arguments) {
    const PictureFormat format =
        within(placeOfFile(arguments.output), [&] { return pictureFormatFor(endingOf(arguments.output)); });
    requireRenderable(drawing, arguments);
    const RenderArguments& own = arguments.render;
    const int index = own.shape - 1;
    const Entry& entry = drawing.entries[index];
    Target target = drawing.target;
    if (!settingsOf(entry, target))
        target.reduction = defaultOptions(entry.shape);
    const Scale scale = scaleOf(drawing);
    // A model's other parts are not drawn, and a batch's other candidates would bury this one.
    const bool isAlone = drawing.model || !candidates.empty();
    const Drawing shown{.entries = isAlone ? std::vector{entry} : drawing.entries, .target = target};
    const auto overriding = [&](const std::optional<ReduceOptions>& stored) {
        return arguments.overStored(stored, scale);
    };
    const auto results =
        candidates.empty() ? reduceDrawing(shown, {{target.format}, overriding}) : std::vector{candidates[index]};
    const OutcomePtr outcome = outcomeOf(results[isAlone ? 0 : index], scale);
    if (!outcome->reduction)
        throw InvalidInput(placeOfFile(arguments.input) + ": " + placeOf(entry, index) + ": " +
                           outcome->result->refusal);

    Backdrop backdrop;
    for (int k = 0; k < count(results); ++k) {
        backdrop.setShape(shown.entries[k], shown);
        backdrop.setResult(shown.entries[k].id, {results[k]});
    }
    backdrop.setSelection(Selection({entry.id}));
    const Scene scene{.original = entry.shape,
                      .outcome = outcome,
                      .layers = {.grid = false},
                      .author = outcome->result->author,
                      .comparison = outcome->rival};
    Figure figure{.size = {own.size.u, own.size.v},
                  .scene = scene,
                  .backdrop = &backdrop,
                  .scale = scale,
                  .caption = captionOf(entry.name, *outcome)};
    if (scene.isSpatial())
        figure.viewport.look(StandardView::Isometric);
    const FigureOptions options{.printedWidth = own.width,
                                .caption = own.caption,
                                .plot = own.plot,
                                .comb = own.comb,
                                .polygons = own.polygons,
                                .labels = own.labels,
                                .legend = own.legend,
                                .scale = own.scale};
    writeBytes(arguments.output, encodeFigure(withOptions(figure, options), format, own.width ? 2 : 1).toStdString());
    return outcome->result->holds();
}

} // namespace ballpoint
