#include "core/base/text.h"

#include "core/base/errors.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ballpoint {
namespace {

template <class... Format>
std::string written(double value, Format... format) {
    std::array<char, 64> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

template <class Number>
std::optional<Number> parsed(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

/// Rounds towards +infinity if `direction` is 1, and towards -infinity if it is -1.
std::string directedText(double value, int digits, double direction) {
    if (value == 0 || !std::isfinite(value))
        return roundedText(value, digits);
    // Steps of half the last digit cannot skip the nearest text on the right side.
    const double halfDigit = 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) - digits + 1);
    for (int step = 0; step < 4; ++step) {
        std::string text = roundedText(value + direction * step * halfDigit, digits);
        if (direction * (parseNumber(text).value_or(value) - value) > 0)
            return text;
    }
    return exactText(std::nextafter(value, direction * HUGE_VAL));
}

} // namespace

std::string exactText(double value) {
    const double size = std::abs(value);
    return size >= 1e-4 && size < 1e15 ? written(value, std::chars_format::fixed) : written(value);
}

std::string roundedText(double value, int digits) {
    const double rounded = parsed<double>(written(value, std::chars_format::general, digits)).value_or(value);
    return std::abs(rounded) < 1e7 ? exactText(rounded + 0.0) : written(rounded, std::chars_format::scientific);
}

std::string roundedUpText(double value, int digits) {
    return directedText(value, digits, 1);
}

std::string roundedDownText(double value, int digits) {
    return directedText(value, digits, -1);
}

std::optional<double> parseNumber(std::string_view text) {
    const auto value = parsed<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<int> parseInteger(std::string_view text) {
    return parsed<int>(text);
}

std::string printable(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string result;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte < 0x20 || byte == 0x7f)
            result += {'\\', 'x', hex[byte >> 4], hex[byte & 15]};
        else
            result += character;
    }
    return result;
}

std::string_view firstBytes(std::string_view text, std::size_t least) {
    const auto startsCharacter = [](char byte) { return (byte & 0xc0) != 0x80; };
    return {text.begin(), std::find_if(text.begin() + std::min(least, text.size()), text.end(), startsCharacter)};
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t shownBytes = 60;
    const std::string_view shown = firstBytes(text.substr(0, shownBytes + 3), shownBytes);
    return '"' + printable(shown) + (shown.size() < text.size() ? "...\"" : "\"");
}

std::string alternatives(const std::vector<std::string_view>& names) {
    std::string result;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i > 0)
            result += i + 1 == names.size() ? " or " : ", ";
        result += names[i];
    }
    return result;
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& character : result)
        if (character >= 'A' && character <= 'Z')
            character = static_cast<char>(character - 'A' + 'a');
    return result;
}

int indexOfName(std::string_view what, std::string_view name, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, lowerCase(name));
    if (found == names.end())
        throw InvalidInput("unknown " + std::string(what) + ' ' + inQuotes(name) + "; use " +
                           alternatives({names.begin(), names.end()}));
    return static_cast<int>(found - names.begin());
}

std::string indexed(std::string_view field, int index) {
    return std::string(field) + '[' + std::to_string(index) + ']';
}

void requireNumber(std::string_view name, double value) {
    if (std::isnan(value))
        throw InvalidInput(std::string(name) + ": it is not a number");
}

void requireFinite(std::string_view name, double value) {
    requireNumber(name, value);
    if (std::isinf(value))
        throw InvalidInput(std::string(name) + ": it must be finite");
}

std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f' || c == '\x1a';
    };
    while (!text.empty() && isBlank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back()))
        text.remove_suffix(1);
    return text;
}

std::string_view takeLine(std::string_view& text) {
    const std::size_t end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) - text.begin();
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(end);
    // A file that was converted twice ends its lines in CR CR LF.
    constexpr std::array<std::string_view, 4> lineEnds{"\r\r\n", "\r\n", "\r", "\n"};
    const auto found = std::ranges::find_if(lineEnds, [&](std::string_view own) { return text.starts_with(own); });
    if (found != lineEnds.end())
        text.remove_prefix(found->size());
    return line;
}

std::vector<std::string_view> linesOf(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty())
        lines.push_back(takeLine(text));
    return lines;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string counted(long number, const std::string& noun) {
    return std::to_string(number) + ' ' + noun + (number == 1 ? "" : "s");
}

} // namespace ballpoint
