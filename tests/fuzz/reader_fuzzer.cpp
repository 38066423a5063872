// Feeds libFuzzer's bytes to the reader that BALLPOINT_FUZZED names. Whatever it accepts must be valid, and must
// survive a trip through Ballpoint's own format unchanged. An SVG or a DXF must also come back byte for byte, and after
// an edit must be written back as a file that is read again.

#include "core/base/errors.h"
#include "core/formats/codecs.h"
#include "core/formats/gzip.h"
#include "core/job/job.h"

#include <cstdint>
#include <cstdlib>

using namespace ballpoint;

namespace {

Loaded read(Format format, std::string_view bytes) {
    switch (format) {
    case Format::Svg: return readSvg(bytes, {});
    case Format::Dxf: return readDxf(bytes, {});
    case Format::Table: return readTable(bytes, std::array{"csv", "dat", "bez", "cptw"}[bytes.size() % 4], {});
    default: return readJson(bytes);
    }
}

void require(bool holds) {
    if (!holds)
        std::abort();
}

/// Moves one shape, deletes another and adds one. The size of the input chooses which.
void edit(Drawing& drawing, std::size_t choice) {
    auto& entries = drawing.entries;
    if (!entries.empty()) {
        Shape& shape = entries[choice % entries.size()].shape;
        shape = transformed(shape, Affine::scaling({0.5, 0.5, 1}));
        entries.erase(entries.begin() + static_cast<long>(choice / 2 % entries.size()));
    }
    entries.push_back({"new", Curve{{}, {{0, 0}, {1, 1}}}});
    if (choice % 3 == 0)
        drawing.target.reduction = {.degree = 1};
}

void writeBackAndRead(Drawing drawing, Format source) {
    constexpr std::size_t mostShapes = 200; // more only take time
    const std::string bytes = drawing.file->bytes;
    const Format format = drawing.file->format == Format::Svg ? Format::Svg : Format::Dxf;
    const std::string_view ending = isGzip(bytes) ? "svgz" : infoOf(format).name;
    if (drawing.entries.size() > mostShapes)
        return;
    if (source != Format::Ballpoint) // a saved document holds edits and settings beside its file
        require(deliver(drawing, ending).bytes == bytes);
    edit(drawing, bytes.size());
    std::string written;
    try {
        written = deliver(drawing, ending).bytes;
    } catch (const InvalidInput&) {
        return; // a refusal writes nothing
    }
    require(!read(format, written).drawing.entries.empty());
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    Drawing drawing;
    try {
        drawing = read(Format::BALLPOINT_FUZZED, bytes).drawing;
    } catch (const InvalidInput&) {
        return 0;
    }
    for (const Entry& entry : drawing.entries)
        validate(entry.shape);
    const Drawing again = readJson(writeNative(drawing).bytes).drawing;
    for (std::size_t k = 0; k < drawing.entries.size(); ++k)
        require(again.entries.at(k).shape == drawing.entries[k].shape);
    if (drawing.file)
        writeBackAndRead(again, Format::BALLPOINT_FUZZED);
    return 0;
}
