#pragma once

// Numbers and names as text, the same in every locale.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ballpoint {

/// The shortest text that reads back as exactly `value`.
[[nodiscard]] std::string exactText(double value);
[[nodiscard]] std::string roundedText(double value, int digits);
/// Never below `value`, so that a printed upper bound is still one.
[[nodiscard]] std::string roundedUpText(double value, int digits);
/// Never above `value`.
[[nodiscard]] std::string roundedDownText(double value, int digits);

/// Empty unless the whole text is one finite number.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text);
[[nodiscard]] std::optional<int> parseInteger(std::string_view text);

/// That many bytes of UTF-8, and the rest of the character that they end in.
[[nodiscard]] std::string_view firstBytes(std::string_view text, std::size_t least);
/// A user's text made safe for one line of a terminal: control characters become \xNN.
[[nodiscard]] std::string printable(std::string_view text);
/// A user's text as messages show it: printable, in quotes, and cut short if long.
[[nodiscard]] std::string inQuotes(std::string_view text);
/// "a, b or c".
[[nodiscard]] std::string alternatives(const std::vector<std::string_view>& names);
[[nodiscard]] std::string lowerCase(std::string_view text);
/// The index of a name among those in lower case. Throws InvalidInput, which calls it an unknown `what` and lists them.
[[nodiscard]] int indexOfName(std::string_view what, std::string_view name, std::span<const std::string_view> names);
/// "field[index]".
[[nodiscard]] std::string indexed(std::string_view field, int index);

/// Throws InvalidInput, naming the argument, for NaN.
void requireNumber(std::string_view name, double value);
/// Likewise, and for infinity.
void requireFinite(std::string_view name, double value);

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// Takes the first line off `text`, with its end of any kind.
[[nodiscard]] std::string_view takeLine(std::string_view& text);
[[nodiscard]] std::vector<std::string_view> linesOf(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// Such as "1 gap" or "2 gaps".
[[nodiscard]] std::string counted(long number, const std::string& noun);

} // namespace ballpoint
