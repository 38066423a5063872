#pragma once

// Text as files hold it.

#include <string>
#include <string_view>
#include <vector>

namespace ballpoint {

[[nodiscard]] bool isUtf8(std::string_view text);
/// From an encoding that iconv knows. What cannot be read becomes U+FFFD; an unknown encoding counts as CP1252.
[[nodiscard]] std::string decoded(std::string_view bytes, const std::string& encoding);
/// Goes by the byte-order mark, or by the look of UTF-16. Other text that is not UTF-8 is read as `fallback`.
[[nodiscard]] std::string toUtf8(std::string_view bytes, const std::string& fallback = "CP1252");
[[nodiscard]] std::string utf8Of(char32_t code);

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Takes the first line off `text`, with its end of any kind.
[[nodiscard]] std::string_view takeLine(std::string_view& text);
[[nodiscard]] std::vector<std::string_view> linesOf(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

} // namespace ballpoint
