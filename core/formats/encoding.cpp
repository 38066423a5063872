#include "core/formats/encoding.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <iconv.h>

namespace ballpoint {

using namespace std::string_view_literals;

namespace {

constexpr char32_t replacement = 0xfffd;

/// Null on a system with no code pages at all.
std::shared_ptr<void> converterFor(const std::string& encoding, iconv_t (*open)(const char*)) {
    for (const char* name : {encoding.c_str(), "CP1252"})
        if (iconv_t own = open(name); reinterpret_cast<std::intptr_t>(own) != -1)
            return {own, iconv_close};
    return nullptr;
}

/// Moves what fits in `room` bytes from the input to the output. False if it stops at what it cannot convert.
bool convertSome(iconv_t converter, std::string_view& input, std::string& output, std::size_t room) {
    std::array<char, 4096> buffer{};
    char *in = const_cast<char*>(input.data()), *out = buffer.data();
    std::size_t left = input.size();
    room = std::min(room, buffer.size());
    const bool isStuck =
        !converter || (iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG);
    output.append(buffer.data(), out);
    input.remove_prefix(input.size() - left);
    return !isStuck;
}

/// Takes the first character off valid UTF-8.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    char32_t code = lead & (0xffU >> (std::countl_one(lead) + 1));
    for (text.remove_prefix(1); !text.empty() && (text.front() & 0xc0) == 0x80; text.remove_prefix(1))
        code = code << 6 | (text.front() & 0x3fU);
    return code;
}

} // namespace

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
        code = replacement;
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string text(1, static_cast<char>(more == 0 ? code : (0xff80 >> more) | (code >> 6 * more)));
    for (int k = more - 1; k >= 0; --k)
        text += static_cast<char>(0x80 | ((code >> 6 * k) & 0x3f));
    return text;
}

std::string asAscii(std::string_view text, std::string (*escape)(char32_t)) {
    std::string result;
    while (!text.empty()) {
        const char32_t code = takeCharacter(text);
        result += code < 0x80 ? utf8Of(code) : escape(code);
    }
    return result;
}

Decoder::Decoder(std::string_view bytes, const std::string& encoding)
    : bytes_(bytes), unitSize_(encoding.starts_with("UTF-16")   ? 2
                               : encoding.starts_with("UTF-32") ? 4
                                                                : 1),
      converter_(converterFor(encoding, [](const char* name) { return iconv_open("UTF-8", name); })) {}

std::size_t Decoder::advanceTo(std::size_t size) {
    std::string_view rest = bytes_.substr(taken_);
    while (!rest.empty() && text_.size() < size) {
        const std::size_t before = rest.size();
        if (convertSome(converter_.get(), rest, text_, size - text_.size())) {
            if (rest.size() == before)
                break; // the next character does not fit
        } else if (text_.size() < size) {
            text_ += utf8Of(converter_ ? replacement : static_cast<unsigned char>(rest.front()));
            rest.remove_prefix(std::min(rest.size(), unitSize_));
        }
    }
    return taken_ = bytes_.size() - rest.size();
}

std::string decoded(std::string_view bytes, const std::string& encoding) {
    Decoder decoder(bytes, encoding);
    decoder.advanceTo(std::string::npos);
    return decoder.take();
}

std::string encoded(std::string_view text, const std::string& encoding) {
    const auto converter = converterFor(encoding, [](const char* name) { return iconv_open(name, "UTF-8"); });
    std::string bytes;
    while (!text.empty()) {
        if (convertSome(converter.get(), text, bytes, std::string::npos))
            continue;
        const char32_t code = takeCharacter(text);
        bytes += converter || code > 0xff ? '?' : static_cast<char>(code);
    }
    return bytes;
}

Encoding encodingOf(std::string_view bytes, const std::string& fallback) {
    if (bytes.starts_with("\xff\xfe\0\0"sv))
        return {"UTF-32LE", 4};
    if (bytes.starts_with("\xff\xfe"))
        return {"UTF-16LE", 2};
    if (bytes.starts_with("\xfe\xff"))
        return {"UTF-16BE", 2};
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0))
        return {bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE"};
    constexpr std::string_view mark = "\xef\xbb\xbf";
    std::size_t markSize = 0;
    while (bytes.substr(markSize).starts_with(mark))
        markSize += mark.size();
    return {isUtf8(bytes) ? "" : fallback, markSize};
}

std::string toUtf8(std::string_view bytes, const std::string& fallback) {
    const auto [name, markSize] = encodingOf(bytes, fallback);
    return name.empty() ? std::string(bytes.substr(markSize)) : decoded(bytes.substr(markSize), name);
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
