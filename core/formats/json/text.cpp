#include "core/formats/json/text.h"

#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace ballpoint::json {

std::string string(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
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
    keys_.emplace_back(key);
    return *this;
}

} // namespace ballpoint::json
