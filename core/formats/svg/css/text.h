#pragma once

// CSS as text, after "CSS Syntax Module Level 3". Strings, escapes and brackets hide what is in them.

#include <string>
#include <string_view>
#include <vector>

namespace ballpoint::svg {

inline constexpr std::string_view cssSpaces = " \t\r\n\f";

[[nodiscard]] std::string withoutComments(std::string_view text);
/// The first of these characters that nothing hides, or else the size of the text.
[[nodiscard]] std::size_t findOutside(std::string_view text, std::string_view characters);
/// The parts between such characters, without their spaces. Empty ones are left out.
[[nodiscard]] std::vector<std::string_view> splitOutside(std::string_view text, std::string_view characters);
/// Takes an opening bracket, all that it holds and its partner off the text, and returns what it holds.
std::string_view takeBracketed(std::string_view& text);
/// Takes a name off the text, and resolves its escapes. Empty if none starts there.
[[nodiscard]] std::string takeName(std::string_view& text);
/// A string or a name, as what it stands for.
[[nodiscard]] std::string unquoted(std::string_view text);

} // namespace ballpoint::svg
