#include "app/render.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/model/bridge.h"
#include "core/formats/scale.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "core/shape/path_spans.h"
#include "widgets/common/words.h"
#include "widgets/plots/figure.h"
#include "widgets/scene/backdrop.h"

namespace ballpoint {
namespace {

void requireRenderable(const Drawing& drawing, const Arguments& arguments) {
    const RenderArguments& own = arguments.render;
    if (const auto index = shapeToRender(drawing, arguments); index && (*index < 0 || *index >= count(drawing.entries)))
        throw InvalidInput(placeOfFile(arguments.input) + ": there is no shape " + std::to_string(*index + 1) +
                           " among its " + std::to_string(drawing.entries.size()));
    if (std::min(own.size.u, own.size.v) < 200 || std::max(own.size.u, own.size.v) > 8000)
        throw InvalidInput("--size: each side must be from 200 to 8000 pixels");
    if (own.width && !(*own.width >= leastPrintedWidth && *own.width <= mostPrintedWidth))
        throw InvalidInput("--width: it must be from " + exactText(leastPrintedWidth) + " to " +
                           exactText(mostPrintedWidth) + " mm");
}

Overriding overridingBy(const Arguments& arguments, const Scale& scale) {
    return
        [&arguments, scale](const std::optional<ReduceOptions>& stored) { return arguments.overStored(stored, scale); };
}

Backdrop backdropOf(const Drawing& drawing, const std::vector<ResultPtr>& results) {
    Backdrop backdrop;
    for (int k = 0; k < count(drawing.entries); ++k) {
        backdrop.setShape(drawing.entries[k], drawing);
        backdrop.setResult(drawing.entries[k].id, {results[k]});
    }
    return backdrop;
}

void writePicture(const Figure& figure, PictureFormat format, const Arguments& arguments) {
    const RenderArguments& own = arguments.render;
    const FigureOptions options{.printedWidth = own.width,
                                .caption = own.caption,
                                .fitsScene = figure.fitsScene,
                                .plot = own.plot,
                                .comb = own.comb,
                                .polygons = own.polygons,
                                .labels = own.labels,
                                .legend = own.legend,
                                .scale = own.scale};
    writeBytes(arguments.output, encodeFigure(withOptions(figure, options), format, own.width ? 2 : 1).toStdString());
}

/// Its faces are coloured by their errors, as in the editor.
bool renderModel(Drawing drawing, std::vector<ResultPtr> results, PictureFormat format, const Arguments& arguments) {
    if (!drawing.target.reduction)
        drawing.target = startingTarget(drawing, drawing.model->files.format);
    const Scale scale = scaleOf(drawing);
    if (results.empty())
        results = reduceDrawing(drawing, {{drawing.target.format}, overridingBy(arguments, scale)}).results;
    within(placeOfFile(arguments.input), [&] { requireResults(drawing, results); });
    const Summary summary = summarise(results);
    Backdrop backdrop = backdropOf(drawing, results);
    backdrop.setModel(within(placeOfFile(arguments.input), [&] { return meshOf(*drawing.model); }));
    backdrop.setScale(scale);
    const Extent size = arguments.render.size;
    Figure figure{.size = {size.u, size.v},
                  .scene = Scene{.layers = {.grid = false}, .inModel = true},
                  .viewport = {.rect = QRectF(0, 0, size.u, size.v)},
                  .fitsScene = false,
                  .backdrop = &backdrop,
                  .scale = scale,
                  .caption = summaryText(summary, drawing.target.format, drawing, scale)};
    constexpr double marginShare = 0.1; // room for the colour scale, and for what the caption takes
    figure.viewport.look(StandardView::Isometric);
    figure.viewport.fit(backdrop.extent(), marginShare * std::min(size.u, size.v));
    writePicture(figure, format, arguments);
    return summary.failed == 0;
}

bool renderShape(const Drawing& drawing, int index, const std::vector<ResultPtr>& candidates, PictureFormat format,
                 const Arguments& arguments) {
    const RenderArguments& own = arguments.render;
    const Entry& entry = drawing.entries[index];
    Target target = drawing.target;
    if (!settingsOf(entry, target))
        target.reduction = defaultOptions(entry.shape);
    const Scale scale = scaleOf(drawing);
    // A model's other parts, and a batch's other candidates, would bury this one.
    const bool isAlone = drawing.model || !candidates.empty();
    const Drawing shown{
        .entries = isAlone ? std::vector{entry} : drawing.entries, .model = drawing.model, .target = target};
    const auto results = candidates.empty()
                             ? reduceDrawing(shown, {{target.format}, overridingBy(arguments, scale)}).results
                             : std::vector{candidates[index]};
    const OutcomePtr outcome = outcomeOf(results[isAlone ? 0 : index], scale);
    if (!outcome->reduction)
        throw InvalidInput(placeOfFile(arguments.input) + ": " + placeOf(entry, index) + ": " +
                           outcome->result->refusal);

    Backdrop backdrop = backdropOf(shown, results);
    backdrop.setSelection(Selection({entry.id}));
    const Scene scene{.original = inControlForm(entry.shape),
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
    writePicture(figure, format, arguments);
    return outcome->result->holds();
}

} // namespace

bool renderPicture(const Drawing& drawing, const std::vector<ResultPtr>& candidates, const Arguments& arguments) {
    const PictureFormat format =
        within(placeOfFile(arguments.output), [&] { return pictureFormatFor(endingOf(arguments.output)); });
    requireRenderable(drawing, arguments);
    const auto index = shapeToRender(drawing, arguments);
    return index ? renderShape(drawing, *index, candidates, format, arguments)
                 : renderModel(drawing, candidates, format, arguments);
}

} // namespace ballpoint
