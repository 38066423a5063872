#include "core/formats/native/source_file.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/json/text.h"
#include "core/formats/native/migration.h"
#include "core/formats/native/stored_path.h"
#include "core/formats/native/versions.h"

namespace ballpoint::json {
namespace {

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string toBase64(std::string_view bytes) {
    std::string text;
    unsigned bits = 0;
    int held = 0;
    for (const char byte : bytes) {
        bits = bits << 8 | static_cast<unsigned char>(byte);
        for (held += 8; held >= 6; held -= 6)
            text += base64Digits[bits >> (held - 6) & 63];
    }
    if (held > 0)
        text += base64Digits[bits << (6 - held) & 63];
    return text.append((4 - text.size() % 4) % 4, '=');
}

std::string fromBase64(const Value& value) {
    const std::string text = value.string();
    std::string bytes;
    std::size_t bits = 0;
    int held = 0;
    for (const char digit : std::string_view(text).substr(0, text.find('='))) {
        const std::size_t own = base64Digits.find(digit);
        if (own == std::string_view::npos)
            value.refuse("this is not base64");
        bits = bits << 6 | own;
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes += static_cast<char>(bits >> held);
        }
    }
    return bytes;
}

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
    if (isUtf8(file.bytes) && file.bytes.find('\0') == std::string::npos)
        return object.add("text", string(file.bytes)).text();
    return object.add("base64", string(toBase64(file.bytes))).text();
}

void attachSavedFile(const Value& value, const std::vector<std::optional<Place>>& places, int version, Loaded& loaded) {
    const std::string format = value.at("format").string();
    if (format != "svg" && format != "dxf")
        value.at("format").refuse("a drawing's file is svg or dxf, not " + inQuotes(format));
    const auto text = value.find("text");
    const std::string bytes = text ? text->string() : fromBase64(value.at("base64"));
    Drawing& drawing = loaded.drawing;
    const Drawing read =
        within("drawing_file", [&] { return format == "svg" ? readSvg(bytes, {}) : readDxf(bytes, {}); }).drawing;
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
