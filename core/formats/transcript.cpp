#include "core/formats/transcript.h"

#include "core/base/lines.h"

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
    for (const Splice& splice : splices)
        offsets.insert(offsets.end(), {splice.range.begin, splice.range.end});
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
