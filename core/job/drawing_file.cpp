#include "core/job.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"
#include "core/formats/scale.h"
#include "core/job/job.h"
#include "core/job/overwriting.h"
#include "core/job/settings.h"
#include "core/job/summary.h"

namespace ballpoint {

struct DrawingFile::Contents : Loaded {
    /// Absolute, since the program may change its folder. Empty if no file was read.
    std::string path;
};

namespace {

Loaded drawingOf(std::vector<NamedShape> shapes) {
    Loaded loaded;
    auto& entries = loaded.drawing.entries;
    for (NamedShape& own : shapes) {
        const Entry& entry = entries.emplace_back(Entry{std::move(own.name), std::move(own.shape)});
        within(placeOf(entry, count(entries) - 1), [&] { validate(entry.shape); });
    }
    identify(entries);
    return loaded;
}

ReadOptions readOptionsFor(const OpenOptions& options) {
    return {.rows = options.rows, .stop = options.stop, .oversize = Oversize::CountsCopies};
}

/// The drawing as the editor holds it once the user has set these options for all its shapes.
Drawing withTarget(const Loaded& loaded, const FileOptions& options) {
    Drawing drawing = loaded.drawing;
    drawing.target = startingTarget(drawing, loaded.format);
    drawing.target.format = options.format.value_or(loaded.format);
    if (options.angle) {
        within("angle", [&] { validateCreaseAngle(*options.angle); });
        drawing.target.angle = *options.angle;
    }
    if (options.reduction) {
        validate(*options.reduction);
        if (!options.reduction->pins.empty())
            throw InvalidInput("pins: they belong to one curve, and not to a whole file");
        drawing.target.reduction = options.reduction;
        for (Entry& entry : drawing.entries)
            entry.reduction.reset();
    }
    return drawing;
}

ReducedFile reducedFileOf(const Drawing& drawing, Delivery delivery) {
    const Summary summary = summarise(delivery.results);
    ReducedFile file{.bytes = std::move(delivery.bytes),
                     .maxError = summary.error,
                     .points = {summary.before.points, summary.after.points},
                     .holds = summary.failed == 0 && !delivery.isAmiss(),
                     .warnings = delivery.remarks.warnings(),
                     .notes = delivery.remarks.notes,
                     .network = std::move(delivery.network)};
    if (summary.allPaths)
        file.segments = {summary.before.segments, summary.after.segments};
    for (int index = 0; index < count(drawing.entries); ++index)
        file.shapes.push_back(
            {drawing.entries[index].name, *delivery.results[index]->reduction, delivery.results[index]->isGone()});
    if (delivery.model)
        for (const std::string& difference : delivery.model->differences)
            file.warnings.push_back("it differs from the original: " + difference);
    return file;
}

} // namespace

void ReducedFile::save(const std::filesystem::path& path) const {
    requireNotAmong(sparedInputs, path.string());
    writeBytes(path.string(), bytes);
}

DrawingFile::DrawingFile(std::vector<NamedShape> shapes)
    : contents_(std::make_shared<Contents>(Contents{drawingOf(std::move(shapes))})) {}

DrawingFile DrawingFile::open(const std::filesystem::path& path, const OpenOptions& options) {
    std::error_code ignored;
    return DrawingFile(std::make_shared<Contents>(
        Contents{loadFile(path.string(), readOptionsFor(options)), std::filesystem::absolute(path, ignored)}));
}

DrawingFile DrawingFile::fromBytes(std::string_view bytes, std::string_view ending, const OpenOptions& options) {
    return DrawingFile(
        std::make_shared<Contents>(Contents{readDrawing(bytes, lowerCase(ending), readOptionsFor(options))}));
}

Format DrawingFile::format() const {
    return contents_->format;
}

std::vector<NamedShape> DrawingFile::shapes() const {
    return mapped(contents_->drawing.entries, [](const Entry& entry) { return NamedShape{entry.name, entry.shape}; });
}

std::vector<std::string> DrawingFile::warnings() const {
    return contents_->remarks.warnings();
}

std::vector<std::string> DrawingFile::notes() const {
    return contents_->remarks.notes;
}

double DrawingFile::inOwnUnits(Length length) const {
    requireFinite("length", length.value);
    return scaleOf(contents_->drawing).inOwnUnits(length);
}

ReducedFile DrawingFile::reduce(const FileOptions& options) const {
    const Drawing drawing = withTarget(*contents_, options);
    const Format format = drawing.target.format;
    if (options.digits)
        within("digits", [&] { validateDigits(*options.digits); });
    const Destination destination{.format = format,
                                  .digits = options.digits,
                                  .flattens = options.flatten,
                                  .bands = options.centre ? BandForm::CentreCurve : BandForm::Outline};
    Delivery delivery = deliver(drawing, infoOf(format).name,
                                {.destination = destination, .stop = options.stop, .progress = options.progress});
    auto spared =
        contents_->path.empty() ? std::vector<std::string>{} : filesToSpare(*contents_, contents_->path, delivery);
    ReducedFile file = reducedFileOf(drawing, std::move(delivery));
    file.sparedInputs = std::move(spared);
    return file;
}

} // namespace ballpoint
