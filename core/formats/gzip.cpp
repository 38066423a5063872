#include "core/formats/gzip.h"

#include "core/base/errors.h"
#include "core/formats/formats.h"

#define ZLIB_CONST
#include <zlib.h>

namespace ballpoint {
namespace {

/// The largest window, in gzip's wrapper.
constexpr int gzipWindow = MAX_WBITS + 16;

using Closer = std::unique_ptr<z_stream, int (*)(z_stream*)>;

z_stream streamOver(std::string_view bytes) {
    return {.next_in = reinterpret_cast<const Bytef*>(bytes.data()), .avail_in = static_cast<uInt>(bytes.size())};
}

void aimAt(z_stream& stream, std::string& room) {
    stream.next_out = reinterpret_cast<Bytef*>(room.data());
    stream.avail_out = static_cast<uInt>(room.size());
}

} // namespace

bool isGzip(std::string_view bytes) {
    return bytes.starts_with("\x1f\x8b");
}

std::string gunzipped(std::string_view bytes) {
    if (!isGzip(bytes))
        return std::string(bytes);
    z_stream stream = streamOver(bytes);
    if (inflateInit2(&stream, gzipWindow) != Z_OK)
        throw std::bad_alloc();
    const Closer closer(&stream, inflateEnd);
    std::string plain, block(std::size_t{1} << 16, '\0');
    for (int status = Z_OK; status != Z_STREAM_END;) {
        aimAt(stream, block);
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw InvalidInput(status == Z_BUF_ERROR ? "the compressed data is cut off"
                                                     : "the compressed data is damaged");
        requireFileSize(plain.append(block, 0, block.size() - stream.avail_out).size());
        if (status == Z_STREAM_END && isGzip(bytes.substr(bytes.size() - stream.avail_in)))
            status = inflateReset(&stream); // another member follows
    }
    return plain;
}

std::string gzipped(std::string_view bytes) {
    z_stream stream = streamOver(bytes);
    if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, gzipWindow, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    const Closer closer(&stream, deflateEnd);
    std::string packed(deflateBound(&stream, bytes.size()), '\0');
    aimAt(stream, packed);
    deflate(&stream, Z_FINISH); // which cannot fail, given that much room
    packed.resize(stream.total_out);
    return packed;
}

} // namespace ballpoint
