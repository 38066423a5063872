#pragma once

// Bytes as text. A file is in the encoding that it declares, by a byte-order mark or by its format's own means, and
// otherwise in UTF-8. Nothing is guessed. What cannot be read becomes U+FFFD.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ballpoint {

inline constexpr const char* utf8Name = "UTF-8";

struct Encoding {
    /// As ICU knows it.
    std::string name = utf8Name;
    /// Of the byte-order mark.
    std::size_t markSize = 0;
};

/// A byte-order mark outweighs what the file declares.
[[nodiscard]] Encoding encodingOf(std::string_view bytes, const std::string& declared = utf8Name);
/// Whether there is an encoding of this name, and ASCII is itself in it.
[[nodiscard]] bool extendsAscii(const std::string& name);

// These three throw InvalidInput for an unknown encoding.
[[nodiscard]] std::string decoded(std::string_view bytes, const std::string& encoding);
[[nodiscard]] std::string encoded(std::string_view text, const std::string& encoding);
/// From offsets in the decoded text, which must not fall, to those in the bytes.
[[nodiscard]] std::vector<std::size_t> byteOffsets(std::string_view bytes, const std::string& encoding,
                                                   std::vector<std::size_t> offsets);
/// For a file that declares its encoding by a byte-order mark, if at all.
[[nodiscard]] std::string toUtf8(std::string_view bytes);

[[nodiscard]] bool isUtf8(std::string_view text);
[[nodiscard]] std::string utf8Of(char32_t code);
/// In capitals, with zeros in front up to so many digits.
[[nodiscard]] std::string hexText(std::uint64_t value, std::size_t leastDigits = 1);
/// With each character beyond ASCII spelt by `escape`.
[[nodiscard]] std::string asAscii(std::string_view text, std::string (*escape)(char32_t));

} // namespace ballpoint
