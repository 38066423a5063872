#include "core/formats/transcript.h"

#include "core/base/text.h"

#include <algorithm>

namespace ballpoint {
namespace {

void putInOrder(std::vector<Splice>& splices) {
    std::ranges::stable_sort(splices, {}, [](const Splice& own) { return std::pair(own.range.begin, own.range.end); });
}

/// To the part that it changes, so that the bytes around that are copied even if they could not be decoded.
void narrow(Splice& splice, std::string_view text) {
    const std::string_view old = splice.range.in(text), fresh = splice.text;
    auto head = std::ranges::mismatch(old, fresh).in1;
    auto tail =
        std::mismatch(old.rbegin(), std::reverse_iterator(head), fresh.rbegin(), fresh.rend() - (head - old.begin()))
            .first.base();
    const auto isAscii = [](char c) { return static_cast<unsigned char>(c) < 0x80; }; // so it is cut between characters
    head = std::find_if(std::reverse_iterator(head), old.rend(), isAscii).base();
    tail = std::find_if(tail, old.end(), isAscii);
    const std::size_t before = head - old.begin(), after = old.end() - tail;
    splice = {{splice.range.begin + before, splice.range.end - after},
              splice.text.substr(before, fresh.size() - before - after)};
}

} // namespace

std::string spliced(std::string_view text, TextRange range, std::vector<Splice> splices) {
    putInOrder(splices);
    std::string result;
    for (const Splice& splice : splices) {
        (result += TextRange{range.begin, splice.range.begin}.in(text)) += splice.text;
        range.begin = splice.range.end;
    }
    return result += range.in(text);
}

Transcript::Transcript(std::string_view bytes, Encoding encoding) : bytes_(bytes), markSize_(encoding.markSize) {
    if (encoding.name == utf8Name && isUtf8(bytes))
        return;
    encoding_ = std::move(encoding.name);
    decoded_ = decoded(bytes.substr(markSize_), encoding_);
}

std::string_view Transcript::lineEnd() const {
    std::string_view rest = text();
    const std::size_t size = takeLine(rest).size();
    const std::string_view end = text().substr(size, text().size() - size - rest.size());
    return end.empty() ? "\n" : end;
}

std::string Transcript::bytesWith(std::vector<Splice> splices) const {
    putInOrder(splices);
    std::vector<std::size_t> offsets;
    for (Splice& splice : splices) {
        if (!encoding_.empty())
            narrow(splice, text());
        offsets.insert(offsets.end(), {splice.range.begin, splice.range.end});
    }
    if (!encoding_.empty())
        offsets = byteOffsets(bytes_.substr(markSize_), encoding_, std::move(offsets));
    for (std::size_t index = 0; index < splices.size(); ++index) {
        splices[index].range = {markSize_ + offsets[2 * index], markSize_ + offsets[2 * index + 1]};
        if (!encoding_.empty())
            splices[index].text = encoded(splices[index].text, encoding_);
    }
    return spliced(bytes_, {0, bytes_.size()}, std::move(splices));
}

} // namespace ballpoint
