#pragma once

#include <array>
#include <string>

namespace ballpoint {

/// Of all that a file can hold besides its shapes, the kinds that something other than a message depends on.
enum class Extra { Text, Images, Clips, Hatches, Dimensions, Patterns, Markers, Filters, Layers, Widths };

/// What it is counted under in SourceFile::extras and in Remarks.
[[nodiscard]] inline std::string nameOf(Extra extra) {
    constexpr std::array names{"text",     "images",  "clipping and masks",   "hatches", "dimensions",
                               "patterns", "markers", "filters and blending", "layers",  "widths"};
    return names.at(static_cast<std::size_t>(extra));
}

} // namespace ballpoint
