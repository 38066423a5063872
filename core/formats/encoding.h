#pragma once

// Text as files hold it.

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ballpoint {

[[nodiscard]] bool isUtf8(std::string_view text);

struct Encoding {
    /// As iconv knows it. Empty for UTF-8.
    std::string name;
    /// Of the byte-order mark.
    std::size_t markSize = 0;
};
/// Goes by the byte-order mark, or by the look of UTF-16. Other text that is not UTF-8 is taken for `fallback`.
[[nodiscard]] Encoding encodingOf(std::string_view bytes, const std::string& fallback);

/// Makes UTF-8 of bytes. What cannot be read becomes U+FFFD; an unknown encoding counts as CP1252.
class Decoder {
public:
    Decoder(std::string_view bytes, const std::string& encoding);

    /// Goes on until the text has this size, or ends. Returns how many of the bytes make that text.
    std::size_t advanceTo(std::size_t size);
    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    std::string_view bytes_;
    std::size_t taken_ = 0, unitSize_;
    std::shared_ptr<void> converter_;
    std::string text_;
};

[[nodiscard]] std::string decoded(std::string_view bytes, const std::string& encoding);
/// The way back. A character that the encoding lacks becomes a question mark.
[[nodiscard]] std::string encoded(std::string_view text, const std::string& encoding);
[[nodiscard]] std::string toUtf8(std::string_view bytes, const std::string& fallback = "CP1252");
[[nodiscard]] std::string utf8Of(char32_t code);
/// Valid UTF-8, with each character beyond ASCII spelt by `escape`.
[[nodiscard]] std::string asAscii(std::string_view text, std::string (*escape)(char32_t));

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Takes the first line off `text`, with its end of any kind.
[[nodiscard]] std::string_view takeLine(std::string_view& text);
[[nodiscard]] std::vector<std::string_view> linesOf(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

} // namespace ballpoint
