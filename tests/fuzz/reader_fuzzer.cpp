// Feeds libFuzzer's bytes to the reader that BALLPOINT_FUZZED names. Whatever it accepts must be valid, and must
// survive a trip through Ballpoint's own format unchanged.

#include "core/base/errors.h"
#include "core/formats/codecs.h"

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
        if (again.entries.at(k).shape != drawing.entries[k].shape)
            std::abort();
    return 0;
}
