#pragma once

#include "core/formats/encoding.h"

#include <string>
#include <string_view>
#include <vector>

namespace ballpoint {

/// Some bytes of a text, from `begin` up to `end`.
struct TextRange {
    std::size_t begin = 0, end = 0;

    [[nodiscard]] std::size_t size() const { return end - begin; }
    [[nodiscard]] std::string_view in(std::string_view text) const { return text.substr(begin, size()); }
};

/// New text for a range, which is empty for an insertion.
struct Splice {
    TextRange range;
    std::string text;
};

/// A range of the text, with splices that lie in it and do not overlap. Insertions at one place keep their order.
[[nodiscard]] std::string spliced(std::string_view text, TextRange range, std::vector<Splice> splices);

/// A file's text as UTF-8, which can be changed and put back into the file's own encoding.
class Transcript {
public:
    /// The bytes as they are. They must outlive this.
    explicit Transcript(std::string_view bytes) : bytes_(bytes) {}
    Transcript(std::string_view bytes, Encoding encoding);

    [[nodiscard]] std::string_view text() const { return encoding_.empty() ? bytes_.substr(markSize_) : decoded_; }
    /// As its first line has it.
    [[nodiscard]] std::string_view lineEnd() const;
    /// The file with these changes. All other bytes are copied, even those that could not be decoded.
    [[nodiscard]] std::string bytesWith(std::vector<Splice> splices) const;

private:
    std::string_view bytes_;
    std::size_t markSize_ = 0;
    /// Both are empty if the bytes need no decoding.
    std::string encoding_, decoded_;
};

} // namespace ballpoint
