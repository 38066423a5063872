#pragma once

#include <string_view>
#include <vector>

namespace ballpoint {

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Takes the first line off `text`, with its end of any kind.
[[nodiscard]] std::string_view takeLine(std::string_view& text);
[[nodiscard]] std::vector<std::string_view> linesOf(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

} // namespace ballpoint
