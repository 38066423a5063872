#include "core/formats/formats.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/drawing/source_file.h"
#include "core/formats/codecs.h"
#include "core/formats/decoration.h"
#include "core/formats/encoding.h"
#include "core/formats/foreign.h"
#include "core/formats/gzip.h"
#include "core/formats/scale.h"
#include "core/shape/access.h"
#include "core/shape/band_curves.h"

#include <algorithm>
#include <set>

namespace ballpoint {
namespace {

bool isAmong(std::string_view ending, const std::vector<std::string_view>& endings) {
    return std::ranges::find(endings, ending) != endings.end();
}

/// The format that the start of the file gives away, if any.
std::optional<Format> formatByContent(std::string_view bytes) {
    if (bytes.starts_with("AutoCAD Binary DXF"))
        return Format::Dxf;
    if (isGzip(bytes))
        return Format::Svg;
    const std::string head = toUtf8(bytes.substr(0, 2048));
    const std::string_view start = trimmed(head);
    if (start.starts_with('{'))
        return Format::Ballpoint;
    if (start.starts_with('[') && start.find_first_of("{\"") == std::string_view::npos) // a plain array, even as JSON
        return Format::Table;
    if (start.starts_with('<'))
        return Format::Svg;
    if (start.starts_with("ISO-10303-21"))
        return Format::Step;
    if (head.size() > 80 && head.find_first_of("\r\n") >= 80 && (head[72] == 'S' || head[72] == 'G') &&
        parseInteger(trimmed(head.substr(73, 7))) == 1)
        return Format::Iges;
    const auto lines = linesOf(start);
    for (int i = 0; i + 1 < count(lines) && (trimmed(lines[i]) == "0" || trimmed(lines[i]) == "999"); i += 2)
        if (trimmed(lines[i + 1]) == "SECTION")
            return Format::Dxf;
    return std::nullopt;
}

Loaded readAs(Format format, std::string_view bytes, std::string_view ending, const ReadOptions& options) {
    switch (format) {
    case Format::Svg: return readSvg(bytes, options);
    case Format::Dxf: return readDxf(bytes, options);
    case Format::Table: return readTable(bytes, ending, options);
    case Format::Iges:
    case Format::Step: return readModel(bytes, format, options);
    default: return readJson(bytes);
    }
}

void omitExtras(const Drawing& drawing, Remarks& remarks) {
    if (drawing.file)
        remarks.add({drawing.file->extras});
}

/// SVG and DXF hold one another's sizes, layers and colours. A model holds the size, and other formats hold none.
void omitForeignStyles(const Drawing& drawing, Format format, Remarks& remarks) {
    if (format == Format::Svg || isDxf(format))
        return;
    if (!drawing.page.empty() && !isModel(format))
        remarks.omit("the page size, so lengths stay in the SVG's user units");
    for (const Entry& entry : drawing.entries) {
        if (!entry.source.paint.properties.empty())
            remarks.omit("fills and strokes");
        if ((!entry.source.layer.empty() && entry.source.layer != "0") || entry.source.colour != DxfColour{})
            remarks.omit("layers and colours");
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

void requireReadableSize(const Written& written) {
    within("it could not be opened again", [&] { requireFileSize(written.bytes.size()); });
}

} // namespace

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

const std::vector<FormatInfo>& allFormats() {
    static const std::vector<FormatInfo> formats{
        {Format::Ballpoint, "ballpoint", "Ballpoint", {"ballpoint", "json"}, {"ballpoint", "json"}},
        {Format::Svg, "svg", "SVG", {"svg", "svgz"}, {"svg", "svgz"}},
        {Format::Dxf, "dxf", "DXF", {"dxf"}, {"dxf"}},
        {Format::DxfR12, "dxf-r12", "DXF R12", {}, {"r12.dxf"}},
        {Format::Table,
         "table",
         "Point table",
         {"csv", "tsv", "txt", "dat", "bez", "cpt", "cptw"},
         {"csv", "tsv", "txt"}},
        {Format::Airfoil, "airfoil", "Airfoil", {}, {"dat"}},
        {Format::Geomdl, "geomdl", "geomdl JSON", {"json"}, {"geomdl.json"}},
        {Format::Iges, "iges", "IGES", {"iges", "igs"}, {"iges", "igs"}},
        {Format::Step, "step", "STEP", {"step", "stp"}, {"step", "stp"}},
    };
    return formats;
}

const FormatInfo& infoOf(Format format) {
    return allFormats().at(static_cast<std::size_t>(format));
}

std::string endingOf(std::string_view path) {
    const std::string name = lowerCase(path.substr(path.find_last_of('/') + 1));
    for (const char* ending : {"geomdl.json", "r12.dxf"})
        if (name.ends_with('.' + std::string(ending)))
            return ending;
    const auto dot = name.find_last_of('.');
    return dot == std::string::npos ? "" : name.substr(dot + 1);
}

bool isModel(Format format) {
    return format == Format::Iges || format == Format::Step;
}

bool isDxf(Format format) {
    return format == Format::Dxf || format == Format::DxfR12;
}

Format formatToWrite(std::string_view ending) {
    std::vector<std::string_view> known;
    for (const FormatInfo& info : allFormats()) {
        if (ending == info.name || isAmong(ending, info.writeEndings))
            return info.format;
        known.push_back(info.writeEndings.front());
    }
    throw InvalidInput("no format to write goes by " + inQuotes(ending) + "; end the name in " + alternatives(known));
}

std::string_view endingWithin(Format boundFor, std::string_view ending) {
    return boundFor == Format::DxfR12 && ending == "dxf" ? infoOf(boundFor).name : ending;
}

void requireFileSize(std::size_t bytes) {
    if (bytes > limits::fileBytes)
        throw InvalidInput("the file is larger than the limit of 512 MiB");
}

void requirePointCount(double points) {
    if (points > limits::controlPoints)
        throw InvalidInput("the file holds more than the limit of 10,000,000 control points");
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
    auto format = formatByContent(bytes);
    for (const FormatInfo& info : allFormats())
        if (!format && isAmong(ending, info.readEndings))
            format = info.format;
    Loaded loaded = readAs(format.value_or(Format::Table), bytes, ending, options);
    double points = 0;
    for (const Entry& entry : loaded.drawing.entries)
        points += pointCount(entry.shape);
    requirePointCount(points);
    if (loaded.drawing.model && !isModel(loaded.format))
        surveySavedModel(loaded, options);
    identify(loaded.drawing.entries);
    return loaded;
}

Written writeDrawing(const Drawing& drawing, std::string_view ending, const WriteOptions& options) {
    const Format format = formatToWrite(ending);
    Written written;
    switch (format) {
    case Format::Ballpoint: written = writeNative(drawing); break;
    case Format::Svg: written = writeSvg(drawing, options); break;
    case Format::Dxf:
    case Format::DxfR12: written = writeDxf(drawing, format); break;
    case Format::Table: written = writeTable(drawing, ending == "tsv" || ending == "txt" ? '\t' : ','); break;
    case Format::Airfoil: written = writeAirfoil(drawing, options); break;
    case Format::Geomdl: written = writeGeomdl(drawing); break;
    case Format::Iges:
    case Format::Step: written = writeModel(drawing, format, options); break;
    }
    if (format != Format::Ballpoint)
        omitExtras(drawing, written.remarks);
    if (drawing.file && drawing.file->misplaced > 0)
        written.remarks.failures.emplace_back(
            "some shapes may be missing or out of place, since it is not known how the SVG draws them");
    if ((isDxf(format) || isModel(format)) && stretchesUnevenly(drawing))
        written.remarks.failures.emplace_back("the SVG's page stretches its drawing unevenly, and this file does not");
    if (isDxf(format))
        written.remarks.omitted.erase("layers"); // an SVG's become its own
    if (isDxf(format) || format == Format::Svg)
        written.remarks.omitted.erase("widths");
    if (format != Format::Ballpoint) {
        omitForeignStyles(drawing, format, written.remarks);
        if (drawing.model && !isModel(format))
            written.remarks.omit("the model's solids, trims and analytic geometry");
        for (const Entry& entry : drawing.entries)
            if (format != Format::Geomdl && entry.unknown.contains(geomdlTrims))
                written.remarks.omit("trims");
    }
    requireReadableSize(written);
    if (ending == "svgz")
        written.bytes = gzipped(written.bytes);
    return written;
}

Decoration decorationOf(const SourceFile& file, const std::stop_token& stop) {
    Decoration decoration;
    if (file.extras.contains("text") || file.extras.contains("images") || file.extras.contains("clipping and masks"))
        static_cast<void>(readAs(isDxf(file.format) ? Format::Dxf : file.format, file.bytes, {},
                                 {.stop = stop, .decoration = &decoration}));
    return decoration;
}

bool hasFileFor(const Drawing& drawing, Format format) {
    return drawing.file &&
           (drawing.file->format == format || (drawing.file->format == Format::DxfR12 && format == Format::Dxf));
}

Written writeBack(const Drawing& drawing, std::string_view ending, std::span<const Rewrite> rewrites) {
    const SourceFile& file = *drawing.file;
    const std::string svg = file.format == Format::Svg ? gunzipped(file.bytes) : std::string();
    Written written = file.format == Format::Svg ? rewriteSvg(drawing, svg, rewrites) : rewriteDxf(drawing, rewrites);
    omitNewNames(file, rewrites, written.remarks);
    requireReadableSize(written);
    if (ending == "svgz")
        written.bytes = isGzip(file.bytes) && written.bytes == svg ? file.bytes : gzipped(written.bytes);
    return written;
}

void dropFile(Loaded& loaded) {
    omitExtras(loaded.drawing, loaded.remarks);
    loaded.drawing.file.reset();
    for (Entry& entry : loaded.drawing.entries)
        entry.source.anchor.reset();
}

bool holdsBands(Format format) {
    return format == Format::Ballpoint || format == Format::Table;
}

Shape withoutThickness(Shape shape, Remarks& remarks) {
    if (!isBand(shape))
        return shape;
    remarks.omit("the thickness of bands, whose centre curves are written");
    return centreOf(shape);
}

Shape partHeldBy(Format format, Shape shape, Remarks& remarks) {
    if (!holdsBands(format))
        shape = withoutThickness(std::move(shape), remarks);
    if (kindOf(shape) == Kind::Surface && (format == Format::Svg || isDxf(format)))
        remarks.omit("surfaces, whose boundaries are written");
    if (format == Format::Airfoil && kindOf(shape) == Kind::Surface)
        throw InvalidInput("an airfoil file holds only curves, and no surface");
    if (format != Format::Svg && format != Format::Airfoil)
        return shape;
    if (const Box box = bounds(shape); box.low.z == 0 && box.high.z == 0)
        return shape;
    remarks.omit("the z of space curves, which are seen from above");
    return seenFromAbove(std::move(shape));
}

} // namespace ballpoint
