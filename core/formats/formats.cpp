#include "core/formats/formats.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/source_file.h"
#include "core/formats/codecs.h"
#include "core/formats/decoration.h"
#include "core/formats/encoding.h"
#include "core/formats/scale.h"
#include "core/shape/band_curves.h"

#include <algorithm>
#include <set>

namespace ballpoint {
namespace {

bool isAmong(std::string_view ending, const std::vector<std::string_view>& endings) {
    return std::ranges::find(endings, ending) != endings.end();
}

/// By the start of the file, or else by its ending. Anything may be a table.
const FileFormat& formatOf(std::string_view bytes, std::string_view ending) {
    const std::string head = toUtf8(bytes.substr(0, 2048));
    const auto formats = allFormats();
    auto found = std::ranges::find_if(formats, [&](const FileFormat& own) { return own.recognises(bytes, head); });
    if (found == formats.end())
        found = std::ranges::find_if(formats, [&](const FileFormat& own) { return isAmong(ending, own.readEndings); });
    return found == formats.end() ? tableFormat() : found->get();
}

void omitExtras(const Drawing& drawing, Remarks& remarks) {
    if (drawing.file)
        remarks.add({drawing.file->extras});
}

/// What a new file of this format loses, whatever its shapes are. Artwork holds the sizes, layers and colours of other
/// artwork, a model holds the size, and other formats hold none.
void omitWhatIsForeign(const Drawing& drawing, const FileFormat& format, Remarks& remarks) {
    omitExtras(drawing, remarks);
    const bool isArtwork = format.kind == DrawingKind::Artwork;
    if (isArtwork)
        remarks.omitted.erase(nameOf(Extra::Widths));
    if (isArtwork && !format.holds.paint)
        remarks.omitted.erase(nameOf(Extra::Layers)); // an SVG's become its own
    if (!drawing.page.empty() && format.kind == DrawingKind::Curves)
        remarks.omit("the page size, so lengths stay in the SVG's user units");
    if (drawing.model && format.kind != DrawingKind::Model)
        remarks.omit("the model's solids, trims and analytic geometry");
    for (const Entry& entry : drawing.entries) {
        if (!isArtwork && !entry.appearance.paint.properties.empty())
            remarks.omit("fills and strokes");
        if (!isArtwork && ((!entry.appearance.layer.empty() && entry.appearance.layer != "0") ||
                           entry.appearance.colour != DxfColour{}))
            remarks.omit("layers and colours");
        if (format.format != Format::Geomdl && entry.unknown.contains(geomdlTrims))
            remarks.omit("trims");
    }
}

void omitNewNames(const SourceFile& file, std::span<const Rewrite> rewrites, Remarks& remarks) {
    std::set<std::string_view> names;
    for (const auto& [anchor, name] : file.listed)
        names.insert(name);
    for (const Rewrite& rewrite : rewrites)
        if (rewrite.anchor && rewrite.anchor->isListed && !names.contains(rewrite.entry->name))
            remarks.omit("new names of the file's own shapes");
}

} // namespace

void requireReadableSize(const Written& written, Format format) {
    within("it could not be opened again", [&] { requireFileSize(written.bytes.size(), format); });
}

std::string linePlace(long line) {
    return "line " + std::to_string(line);
}

std::string countedList(std::string_view opening, const std::map<std::string, int>& counts) {
    std::string text;
    for (const auto& [what, times] : counts)
        (text += text.empty() ? opening : ", ") += printable(what) + " (" + std::to_string(times) + ')';
    return text;
}

void Remarks::note(const std::string& text) {
    if (std::ranges::find(notes, text) == notes.end())
        notes.push_back(text);
}

void Remarks::add(const Remarks& others) {
    for (const auto& [what, times] : others.omitted)
        omitted[what] += times;
    for (const auto& [what, times] : others.unreached)
        unreached[what] += times;
    faults.insert(faults.end(), others.faults.begin(), others.faults.end());
    failures.insert(failures.end(), others.failures.begin(), others.failures.end());
    notes.insert(notes.end(), others.notes.begin(), others.notes.end());
    unknownFields.insert(others.unknownFields.begin(), others.unknownFields.end());
}

std::vector<std::string> Remarks::warnings() const {
    std::string unknown;
    for (const auto& [field, place] : unknownFields)
        unknown += (unknown.empty() ? "unknown fields, which are kept but have no effect: " : ", ") + inQuotes(field) +
                   ' ' + place;
    std::vector all = failures;
    all.insert(all.end(), faults.begin(), faults.end());
    all.insert(all.end(),
               {countedList("not carried over: ", omitted), countedList("left as they are: ", unreached), unknown});
    std::erase(all, "");
    return all;
}

std::string endingOf(std::string_view path) {
    const std::string name = lowerCase(path.substr(path.find_last_of('/') + 1));
    for (const char* ending : {"geomdl.json", "r12.dxf"})
        if (name.ends_with('.' + std::string(ending)))
            return ending;
    const auto dot = name.find_last_of('.');
    return dot == std::string::npos ? "" : name.substr(dot + 1);
}

Format formatToWrite(std::string_view ending) {
    std::vector<std::string_view> known;
    for (const FileFormat& info : allFormats()) {
        if (ending == info.name || isAmong(ending, info.writeEndings))
            return info.format;
        known.push_back(info.writeEndings.front());
    }
    throw InvalidInput("no format to write goes by " + inQuotes(ending) + "; end the name in " + alternatives(known));
}

std::string_view endingWithin(Format boundFor, std::string_view ending) {
    return boundFor == Format::DxfR12 && ending == "dxf" ? infoOf(boundFor).name : ending;
}

void requireFileSize(std::size_t bytes, Format format) {
    if (bytes > (infoOf(format).holds.everything ? limits::documentBytes : limits::fileBytes))
        throw InvalidInput("the file is larger than the limit of 128 MiB, or of 512 MiB for Ballpoint's own format");
}

void requireFileSize(std::size_t bytes) {
    requireFileSize(bytes, Format::Ballpoint);
}

void requireWorkable(double shapes, double points) {
    limits::require(shapes, limits::shapes, "the file holds");
    limits::require(points, limits::drawingPoints, "the file holds");
}

void requireWorkable(std::span<const Entry> entries) {
    double points = 0;
    for (const Entry& entry : entries)
        points += pointCount(entry.shape);
    requireWorkable(count(entries), points);
}

void requirePointCount(double points) {
    limits::require(points, limits::storedPoints, "the file holds");
}

void requireValueCount(double values) {
    limits::require(values, limits::values, "the file holds");
}

void requireAllListed(const Drawing& drawing) {
    if (drawing.file && drawing.file->copies)
        within("its copies are too many to be spelt out, so it can only be reduced into its own format",
               [copies = *drawing.file->copies] { requireWorkable(copies.shapes, copies.points); });
}

void requireNesting(int depth) {
    if (depth > limits::nesting)
        throw InvalidInput("the nesting is deeper than the limit of 256");
}

Loaded readDrawing(std::string_view bytes, std::string_view ending, const ReadOptions& options) {
    requireFileSize(bytes.size());
    if (trimmed(bytes).empty())
        throw InvalidInput("the file is empty");
    refuseForeignFile(bytes);
    const FileFormat& format = formatOf(bytes, ending);
    requireFileSize(bytes.size(), format.format);
    Loaded loaded = format.read(bytes, ending, options);
    if (!infoOf(loaded.format).holds.everything)
        requireWorkable(loaded.drawing.entries);
    if (!infoOf(loaded.format).holds.everything)
        loaded.drawing.kind = infoOf(loaded.format).kind;
    else if (loaded.drawing.model)
        surveySavedModel(loaded, options);
    identify(loaded.drawing.entries);
    return loaded;
}

Written writeDrawing(const Drawing& drawing, std::string_view ending, const WriteOptions& options) {
    const FileFormat& format = infoOf(formatToWrite(ending));
    Written written = format.write(drawing, ending, options);
    if (!format.holds.everything)
        omitWhatIsForeign(drawing, format, written.remarks);
    if (drawing.file && drawing.file->misplaced > 0)
        written.remarks.failures.emplace_back(
            "some shapes may be missing or out of place, since it is not known how the SVG draws them");
    if (hasUnitButNoPage(format.format) && stretchesUnevenly(drawing))
        written.remarks.failures.emplace_back("the SVG's page stretches its drawing unevenly, and this file does not");
    requireReadableSize(written, format.format);
    return written;
}

Decoration decorationOf(const SourceFile& file, const std::stop_token& stop) {
    Decoration decoration;
    if (file.has(Extra::Text) || file.has(Extra::Images) || file.has(Extra::Clips))
        static_cast<void>(
            infoOf(file.format)
                .read(file.bytes, {}, {.stop = stop, .decoration = &decoration, .oversize = Oversize::Opened}));
    return decoration;
}

bool hasUnitButNoPage(Format format) {
    return infoOf(format).kind != DrawingKind::Curves && !infoOf(format).holds.paint;
}

bool hasFileFor(const Drawing& drawing, Format format) {
    return drawing.file &&
           (drawing.file->format == format || (drawing.file->format == Format::DxfR12 && format == Format::Dxf));
}

Written writeBack(const Drawing& drawing, std::string_view ending, std::span<const Rewrite> rewrites) {
    const SourceFile& file = *drawing.file;
    Written written = infoOf(file.format).writeBack(drawing, ending, rewrites);
    omitNewNames(file, rewrites, written.remarks);
    requireReadableSize(written, file.format);
    return written;
}

void dropFile(Loaded& loaded) {
    omitExtras(loaded.drawing, loaded.remarks);
    loaded.drawing.file.reset();
    for (Entry& entry : loaded.drawing.entries)
        entry.anchor.reset();
}

Shape withoutThickness(Shape shape, Remarks& remarks) {
    if (!isBand(shape))
        return shape;
    remarks.omit("the thickness of bands, whose centre curves are written");
    return centreOf(shape);
}

Shape partHeldBy(Format format, Shape shape, Remarks& remarks) {
    const FileFormat& own = infoOf(format);
    if (!own.holds.bands)
        shape = withoutThickness(std::move(shape), remarks);
    if (own.holds.surfaces != Capacity::Surfaces::Whole && kindOf(shape) == Kind::Surface) {
        if (own.holds.surfaces == Capacity::Surfaces::None)
            throw InvalidInput(std::string(own.title) + " holds only curves, and no surface");
        remarks.omit("surfaces, whose boundaries are written");
    }
    if (own.holds.space || dimensionOf(shape) == Dimension::Plane)
        return shape;
    if (const Box box = bounds(shape); box.low.z == 0 && box.high.z == 0)
        return shape;
    remarks.omit("the z of space curves, which are seen from above");
    return seenFromAbove(std::move(shape));
}

} // namespace ballpoint
