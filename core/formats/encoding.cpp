#include "core/formats/encoding.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/ustring.h>

namespace ballpoint {
namespace {

/// Null for an unknown name.
icu::LocalUConverterPointer converterNamed(const std::string& name) {
    UErrorCode status = U_ZERO_ERROR;
    return icu::LocalUConverterPointer(name.empty() ? nullptr : ucnv_open(name.c_str(), &status));
}

icu::LocalUConverterPointer converterFor(const std::string& encoding) {
    auto converter = converterNamed(encoding);
    if (converter.isNull())
        throw InvalidInput("its encoding is given as " + inQuotes(encoding) + ", which is unknown");
    return converter;
}

icu::UnicodeString stringOf(std::string_view bytes, const std::string& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    return {bytes.data(), static_cast<int>(bytes.size()), converterFor(encoding).getAlias(), status};
}

std::string textOf(const icu::UnicodeString& string) {
    std::string text;
    return string.toUTF8String(text);
}

} // namespace

Encoding encodingOf(std::string_view bytes, const std::string& declared) {
    Encoding encoding{declared};
    UErrorCode status = U_ZERO_ERROR;
    // Some programs put a mark of their own before the one that was there.
    for (int size = 0; const char* name =
                           ucnv_detectUnicodeSignature(bytes.data(), static_cast<int>(bytes.size()), &size, &status);) {
        encoding = {name, encoding.markSize + size};
        bytes.remove_prefix(size);
    }
    return encoding;
}

bool extendsAscii(const std::string& name) {
    return converterNamed(name).isValid() && decoded("<", name) == "<";
}

std::string decoded(std::string_view bytes, const std::string& encoding) {
    if (encoding == utf8Name && isUtf8(bytes)) // a large file is then not held twice more
        return std::string(bytes);
    return textOf(stringOf(bytes, encoding));
}

std::string encoded(std::string_view text, const std::string& encoding) {
    const auto converter = converterFor(encoding);
    std::string bytes(UCNV_GET_MAX_BYTES_FOR_STRING(text.size(), ucnv_getMaxCharSize(converter.getAlias())), '\0');
    UErrorCode status = U_ZERO_ERROR;
    bytes.resize(icu::UnicodeString::fromUTF8(text).extract(bytes.data(), count(bytes), converter.getAlias(), status));
    return bytes;
}

std::vector<std::size_t> byteOffsets(std::string_view bytes, const std::string& encoding,
                                     std::vector<std::size_t> offsets) {
    const auto converter = converterFor(encoding);
    UErrorCode status = U_ZERO_ERROR;
    std::u16string text(stringOf(bytes, encoding).length(), 0);
    std::vector<int> starts(text.size() + 1, count(bytes));
    const char* in = bytes.data();
    char16_t* out = text.data();
    ucnv_toUnicode(converter.getAlias(), &out, out + text.size(), &in, in + bytes.size(), starts.data(), true, &status);
    std::size_t unit = 0, size = 0;
    for (std::size_t& offset : offsets) {
        for (; size < offset && unit < text.size(); ++unit)
            size += U16_IS_SURROGATE(text[unit]) ? 2 : U8_LENGTH(text[unit]);
        offset = starts[unit];
    }
    return offsets;
}

std::string toUtf8(std::string_view bytes) {
    const auto [name, markSize] = encodingOf(bytes);
    return decoded(bytes.substr(markSize), name);
}

bool isUtf8(std::string_view text) {
    UErrorCode status = U_ZERO_ERROR;
    u_strFromUTF8(nullptr, 0, nullptr, text.data(), static_cast<int>(text.size()), &status);
    return status != U_INVALID_CHAR_FOUND;
}

std::string utf8Of(char32_t code) {
    return textOf(
        icu::UnicodeString(U_IS_SURROGATE(code) || code > UCHAR_MAX_VALUE ? 0xfffd : static_cast<UChar32>(code)));
}

std::string hexText(std::uint64_t value, std::size_t leastDigits) {
    std::string text;
    for (; value != 0 || text.size() < leastDigits; value >>= 4)
        text.insert(text.begin(), "0123456789ABCDEF"[value & 0xf]);
    return text;
}

std::string asAscii(std::string_view text, std::string (*escape)(char32_t)) {
    const auto string = icu::UnicodeString::fromUTF8(text);
    std::string result;
    for (int index = 0; index < string.length(); index = string.moveIndex32(index, 1)) {
        const auto code = static_cast<char32_t>(string.char32At(index));
        result += code < 0x80 ? std::string(1, static_cast<char>(code)) : escape(code);
    }
    return result;
}

} // namespace ballpoint
