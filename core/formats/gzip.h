#pragma once

#include <string>
#include <string_view>

namespace ballpoint {

[[nodiscard]] bool isGzip(std::string_view bytes);
/// Bytes that are not compressed come back as they are. Throws InvalidInput if they are damaged, or past the limit on a
/// file's size.
[[nodiscard]] std::string gunzipped(std::string_view bytes);
/// With no name and no time, so that equal bytes give equal files.
[[nodiscard]] std::string gzipped(std::string_view bytes);

} // namespace ballpoint
