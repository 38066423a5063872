#include "core/formats/native/source_file.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/native/stored_path.h"

#include <cereal/external/base64.hpp>

namespace ballpoint::json {
namespace {

/// Rounding on the way through a stored spline must not pass for an edit, which would cost the file its own bytes.
void restoreIfAsRead(Entry& entry) {
    const Anchor* anchor = entry.anchor.get();
    if (!anchor)
        return;
    Shape read = transformed(anchor->definition->outline, anchor->toDrawing);
    const auto *path = std::get_if<Path>(&entry.shape), *own = std::get_if<Path>(&read);
    const bool keepsNodes = !path || !own || (path->segments == own->segments && path->isClosed == own->isClosed);
    if (keepsNodes && isStoredAs(read, entry.shape))
        entry.shape = std::move(read);
}

} // namespace

std::string placeText(const Place& place) {
    Object object;
    object.add("outline", std::to_string(place.outline));
    if (place.subpath != 0)
        object.add("subpath", std::to_string(place.subpath));
    if (!place.route.empty())
        object.add("route", array(place.route, [](Reference own) {
                       return '[' + std::to_string(own.number) + ", " + std::to_string(own.copy) + ']';
                   }));
    return object.text();
}

Place placeIn(const Value& value) {
    Place place{value.at("outline").integer()};
    if (const auto subpath = value.find("subpath"))
        place.subpath = subpath->integer();
    if (const auto route = value.find("route")) {
        for (const Value& reference : route->elements()) {
            const auto pair = reference.elements();
            if (pair.size() != 2)
                reference.refuse("expected the number of a reference and that of its copy");
            place.route.push_back({pair[0].integer(), pair[1].integer()});
        }
    }
    return place;
}

std::string fileText(const SourceFile& file) {
    Object object;
    object.add("format", string(infoOf(file.format == Format::DxfR12 ? Format::Dxf : file.format).name));
    return withBytes(object, file.bytes).text();
}

Object withBytes(Object object, const std::string& bytes) {
    if (isUtf8(bytes) && bytes.find('\0') == std::string::npos)
        return object.add("text", string(bytes));
    return object.add(
        "base64", string(cereal::base64::encode(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size())));
}

std::string bytesIn(const Value& object) {
    if (object.find("text") || !object.find("base64"))
        return object.at("text").string();
    const std::string digits = object.at("base64").string(), bytes = cereal::base64::decode(digits);
    if (bytes.size() != std::min(digits.find('='), digits.size()) * 3 / 4) // it stops at the first that is no digit
        object.at("base64").refuse("this is not base64");
    return bytes;
}

void attachSavedFile(const Value& value, const std::vector<std::optional<Place>>& places, int version, Loaded& loaded) {
    const std::string format = value.at("format").string();
    if (format != "svg" && format != "dxf")
        value.at("format").refuse("a drawing's file is svg or dxf, not " + inQuotes(format));
    const std::string bytes = bytesIn(value);
    Drawing& drawing = loaded.drawing;
    const ReadOptions saved{.oversize = Oversize::Opened};
    const Drawing read =
        within("drawing_file", [&] { return format == "svg" ? readSvg(bytes, saved) : readDxf(bytes, saved); }).drawing;
    drawing.file = read.file;
    std::map<Place, std::shared_ptr<const Anchor>> free;
    for (const auto& [anchor, name] : drawing.file->listed)
        free.emplace(anchor->place, anchor);
    for (int index = 0; index < count(places); ++index)
        if (const auto& place = places[index])
            if (auto taken = free.extract(*place))
                drawing.entries[index].anchor = std::move(taken.mapped());
    if (version < versionWithFullStyles)
        migrateShapesOfFile(drawing.entries, places, read);
    std::ranges::for_each(drawing.entries, restoreIfAsRead);
    shareEdits(drawing.entries);
}

} // namespace ballpoint::json
