#include "core/formats/svg/css/text.h"

#include "core/base/text.h"
#include "core/formats/encoding.h"

#include <algorithm>
#include <charconv>

namespace ballpoint::svg {
namespace {

/// Past the string or the escape that starts here, or else past the one character. A line end also ends a string.
std::size_t endOfUnit(std::string_view text, std::size_t start) {
    const char first = text[start];
    std::size_t end = start + (first == '\\' ? 2 : 1);
    if (first == '"' || first == '\'') {
        while (end < text.size() && text[end] != first && text[end] != '\n')
            end += text[end] == '\\' ? 2 : 1;
        ++end;
    }
    return std::min(end, text.size());
}

/// Takes one character or escape off the text.
std::string takeCharacter(std::string_view& text) {
    constexpr std::size_t longestCode = 6;
    constexpr unsigned lastCode = 0x10ffff;
    if (text.size() > 1 && text.front() == '\\') {
        text.remove_prefix(1);
        unsigned code = 0;
        const std::string_view digits = text.substr(0, longestCode);
        const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
        if (end != text.data()) {
            text.remove_prefix(end - text.data());
            text.remove_prefix(text.starts_with(' '));
            return utf8Of(std::min(code, lastCode));
        }
    }
    std::string character(1, text.front());
    text.remove_prefix(1);
    return character;
}

bool isOfName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_' ||
           c == '\\' || static_cast<unsigned char>(c) >= 0x80;
}

} // namespace

std::string withoutComments(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const bool isComment = text.starts_with("/*");
        const std::size_t end = isComment ? std::min(text.find("*/", 2), text.size() - 2) + 2 : endOfUnit(text, 0);
        if (!isComment)
            result += text.substr(0, end);
        text.remove_prefix(end);
    }
    return result;
}

std::size_t findOutside(std::string_view text, std::string_view characters) {
    std::size_t at = 0;
    for (int depth = 0; at < text.size(); at = endOfUnit(text, at)) {
        const char c = text[at];
        if (depth == 0 && characters.find(c) != std::string_view::npos)
            break;
        depth = std::max(0, depth + (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}'));
    }
    return at;
}

std::vector<std::string_view> splitOutside(std::string_view text, std::string_view characters) {
    std::vector<std::string_view> parts;
    while (!text.empty()) {
        const std::size_t end = findOutside(text, characters);
        if (const std::string_view part = trimmed(text.substr(0, end)); !part.empty())
            parts.push_back(part);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return parts;
}

std::string_view takeBracketed(std::string_view& text) {
    const std::string_view content = text.substr(1, findOutside(text.substr(1), ")]}"));
    text.remove_prefix(std::min(content.size() + 2, text.size()));
    return content;
}

std::string takeName(std::string_view& text) {
    std::string name;
    while (!text.empty() && isOfName(text.front()))
        name += takeCharacter(text);
    return name;
}

std::string unquoted(std::string_view text) {
    if (text.size() > 1 && (text.front() == '"' || text.front() == '\'') && text.back() == text.front())
        text = text.substr(1, text.size() - 2);
    std::string result;
    while (!text.empty())
        result += takeCharacter(text);
    return result;
}

} // namespace ballpoint::svg
