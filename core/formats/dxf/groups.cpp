#include "core/formats/dxf/groups.h"

#include "core/base/text.h"

#include <algorithm>
#include <bit>

namespace ballpoint::dxf {

void GroupWriter::putBytes(std::uint64_t bits, int bytes) {
    for (int k = 0; k < bytes; ++k)
        text_ += static_cast<char>(bits >> 8 * k);
}

bool GroupWriter::has(int code) const {
    constexpr std::array afterR12{100, 105, 330, 370, 390};
    return !(isR12() && std::ranges::binary_search(afterR12, code)) && (code != 5 || dialect_.hasHandles) &&
           (code != 420 || dialect_.hasTrueColours);
}

void GroupWriter::putCode(int code) {
    if (dialect_.spelling == Spelling::Text) {
        const std::string digits = std::to_string(code);
        (text_.append(3 - std::min<std::size_t>(3, digits.size()), ' ') += digits) += dialect_.lineEnd;
        return;
    }
    if (dialect_.spelling == Spelling::NarrowBinary)
        putBytes(std::min(code, wideCodeFollows), 1);
    if (dialect_.spelling == Spelling::Binary || code >= wideCodeFollows)
        putBytes(code, 2);
}

void GroupWriter::putText(int code, std::string_view value) {
    putCode(code);
    (text_ += value) += dialect_.spelling == Spelling::Text ? dialect_.lineEnd : std::string(1, '\0');
}

GroupWriter& GroupWriter::put(int code, std::string_view value) {
    if (has(code))
        putText(code, value);
    return *this;
}

GroupWriter& GroupWriter::putMarker(std::string_view subclass) {
    putText(100, subclass);
    return *this;
}

GroupWriter& GroupWriter::put(int code, double value) {
    const Storage storage = storageOf(code);
    if (dialect_.spelling == Spelling::Text) // whole numbers must have no exponent
        return put(code, storage == Storage::Double ? exactText(value) : std::to_string(std::llround(value)));
    if (!has(code))
        return *this;
    putCode(code);
    putBytes(storage == Storage::Double ? std::bit_cast<std::uint64_t>(value)
                                        : static_cast<std::uint64_t>(std::llround(value)),
             sizeOf(storage));
    return *this;
}

GroupWriter& GroupWriter::put(int code, Point point) {
    return put(code, point.x).put(code + 10, point.y).put(code + 20, point.z);
}

GroupWriter& GroupWriter::append(std::string_view groups) {
    text_ += groups;
    return *this;
}

void GroupWriter::section(std::string_view name, const std::function<void()>& content) {
    put(0, "SECTION").put(2, name);
    content();
    put(0, "ENDSEC");
}

GroupWriter& GroupWriter::startEntity(std::string_view owner, std::string_view layer) {
    if (dialect_.hasHandles)
        put(5, newHandle());
    if (!owner.empty())
        put(330, owner);
    return put(100, "AcDbEntity").put(8, layer);
}

std::string GroupWriter::valueOf(std::string_view text) const {
    std::string value;
    for (const char c : text) {
        if (c == '^')
            value += "^ ";
        else if (c == '\\')
            value += "\\U+005C";
        else if (static_cast<unsigned char>(c) < 0x20)
            value += {'^', static_cast<char>(c + '@')};
        else
            value += c;
    }
    // The releases before UTF-8 need escapes, and an escape has four digits.
    const auto escape = [](char32_t code) { return "\\U+" + hexText(std::min<char32_t>(code, 0xfffd), 4); };
    return dialect_.release == Release::R2007 ? value : asAscii(value, escape);
}

} // namespace ballpoint::dxf
