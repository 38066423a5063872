#include "core/formats/json/text.h"

#include "core/base/text.h"
#include "core/formats/encoding.h"

namespace ballpoint::json {

std::string string(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string result = "\"";
    for (const char c : isUtf8(text) ? std::string(text) : decoded(text, "UTF-8")) {
        if (c == '"' || c == '\\')
            result += {'\\', c};
        else if (c == '\n')
            result += "\\n";
        else if (static_cast<unsigned char>(c) < 0x20)
            result += {'\\', 'u', '0', '0', hex[c >> 4], hex[c & 15]};
        else
            result += c;
    }
    return result += '"';
}

std::string number(double value) {
    if (!std::isfinite(value))
        return "null";
    return value == 0 && std::signbit(value) ? "-0.0" : exactText(value); // "-0" would be read as the integer 0
}

std::string boolean(bool value) {
    return value ? "true" : "false";
}

std::string point(Point value, Dimension dimension) {
    return '[' + number(value.x) + ", " + number(value.y) +
           (dimension == Dimension::Space ? ", " + number(value.z) : "") + ']';
}

std::string extent(Extent value, bool asPair) {
    return asPair ? '[' + number(value.u) + ", " + number(value.v) + ']' : number(value.u);
}

std::string lines(const std::vector<std::string>& values) {
    if (values.empty())
        return "[]";
    std::string text = "[";
    for (const std::string& value : values)
        (text += text.size() == 1 ? "\n  " : ",\n  ") += value;
    return text += "\n]";
}

Object& Object::add(std::string_view key, std::string_view value) {
    if (!fields_.empty())
        fields_ += ", ";
    (fields_ += string(key) + ": ") += value;
    return *this;
}

} // namespace ballpoint::json
