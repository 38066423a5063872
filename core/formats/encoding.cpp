#include "core/formats/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>

namespace ballpoint {

using namespace std::string_view_literals;

bool isUtf8(std::string_view text) {
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i++]);
        if (lead < 0x80)
            continue;
        const std::size_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
        if (lead < 0xc2 || lead > 0xf4 || i + more > text.size())
            return false;
        char32_t code = lead & (0x3f >> more);
        for (std::size_t k = 0; k < more; ++k, ++i) {
            if ((text[i] & 0xc0) != 0x80)
                return false;
            code = code << 6 | (text[i] & 0x3f);
        }
        constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
        if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
            return false;
    }
    return true;
}

std::string utf8Of(char32_t code) {
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        code = 0xfffd;
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string text(1, static_cast<char>(more == 0 ? code : (0xff80 >> more) | (code >> 6 * more)));
    for (int k = more - 1; k >= 0; --k)
        text += static_cast<char>(0x80 | ((code >> 6 * k) & 0x3f));
    return text;
}

std::string decoded(std::string_view bytes, const std::string& encoding) {
    const auto opens = [](iconv_t own) { return reinterpret_cast<std::intptr_t>(own) != -1; };
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (!opens(converter))
        converter = iconv_open("UTF-8", "CP1252");
    std::string text;
    if (!opens(converter)) { // a system with no code pages at all
        for (const char byte : bytes)
            text += utf8Of(static_cast<unsigned char>(byte));
        return text;
    }
    char* in = const_cast<char*>(bytes.data());
    std::array<char, 4096> buffer{};
    for (std::size_t left = bytes.size(); left > 0;) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        const bool stuck = iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
        text.append(buffer.data(), out);
        if (!stuck)
            continue;
        const std::size_t skipped = std::min<std::size_t>(left, encoding.starts_with("UTF-16") ? 2 : 1);
        text += utf8Of(0xfffd);
        in += skipped;
        left -= skipped;
    }
    iconv_close(converter);
    return text;
}

std::string toUtf8(std::string_view bytes, const std::string& fallback) {
    if (bytes.starts_with("\xff\xfe\0\0"sv))
        return decoded(bytes.substr(4), "UTF-32LE");
    if (bytes.starts_with("\xff\xfe"))
        return decoded(bytes.substr(2), "UTF-16LE");
    if (bytes.starts_with("\xfe\xff"))
        return decoded(bytes.substr(2), "UTF-16BE");
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0))
        return decoded(bytes, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE");
    while (bytes.starts_with("\xef\xbb\xbf"))
        bytes.remove_prefix(3);
    return isUtf8(bytes) ? std::string(bytes) : decoded(bytes, fallback);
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
    text.remove_prefix(text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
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

} // namespace ballpoint
