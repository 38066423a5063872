#include "core/formats/transcript.h"

#include "core/formats/encoding.h"

#include <algorithm>

namespace ballpoint {
namespace {

void putInOrder(std::vector<Splice>& splices) {
    std::ranges::stable_sort(splices, {}, [](const Splice& own) { return std::pair(own.range.begin, own.range.end); });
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

Transcript::Transcript(std::string_view bytes, const std::string& fallback) : bytes_(bytes) {
    Encoding encoding = encodingOf(bytes, fallback);
    markSize_ = encoding.markSize;
    encoding_ = std::move(encoding.name);
    if (!encoding_.empty())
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
    std::optional<Decoder> decoder;
    if (!encoding_.empty())
        decoder.emplace(bytes_.substr(markSize_), encoding_);
    const auto byteAt = [&](std::size_t offset) { return markSize_ + (decoder ? decoder->advanceTo(offset) : offset); };
    for (Splice& splice : splices) {
        splice.range = {byteAt(splice.range.begin), byteAt(splice.range.end)};
        if (decoder)
            splice.text = encoded(splice.text, encoding_);
    }
    return spliced(bytes_, {0, bytes_.size()}, std::move(splices));
}

} // namespace ballpoint
