#include "app/document/export_size.h"

#include "core/formats/gzip.h"

namespace ballpoint {

ExportSize::ExportSize(const Document& document, const Results& results) : document_(document), results_(results) {}

void ExportSize::forget() {
    job_.cancel();
    sizes_.reset();
    isAsked_ = false;
}

void ExportSize::follow(const Summary& summary) {
    const Drawing& drawing = document_.drawing();
    const Format format = drawing.target.format;
    if (isAsked_ || summary.shapes == 0 || summary.pending > 0 || summary.refused > 0 || document_.isPreviewing() ||
        results_.network().stale || infoOf(format).kind != DrawingKind::Artwork)
        return;
    isAsked_ = true;
    // If the file cannot be written there is no size, and the export itself will say why.
    job_.request([this, drawing, format, options = results_.jobOptions()](const std::stop_token& stop) {
        JobOptions own = options;
        own.stop = stop;
        const bool isCompressed = hasFileFor(drawing, format) && isGzip(drawing.file->bytes);
        const FileSizes sizes{
            drawing.file ? std::optional(drawing.file->bytes.size()) : std::nullopt,
            deliver(drawing, isCompressed ? "svgz" : infoOf(format).name, std::move(own)).bytes.size()};
        return [this, sizes](bool isCurrent) {
            if (!isCurrent)
                return;
            sizes_ = sizes;
            emit changed();
        };
    });
}

} // namespace ballpoint
