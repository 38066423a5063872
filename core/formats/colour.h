#pragma once

// Colours as CSS and DXF name them. Each is 0xRRGGBB.

#include "core/drawing/drawing.h"

namespace ballpoint {

struct CssColour {
    int rgb = 0;
    double opacity = 1;
};

/// A name, hexadecimal digits, rgb() or hsl(). Empty for anything else, so a wide-gamut colour gives way to its
/// fallback.
[[nodiscard]] std::optional<CssColour> cssColourIn(std::string_view text);
/// Such as "#ff8000".
[[nodiscard]] std::string cssTextOf(int rgb);

/// Index 7, which is black on paper and white on a dark screen, counts as black.
[[nodiscard]] int rgbOf(const DxfColour& colour);
/// The nearest index, with a true colour unless that is exact.
[[nodiscard]] DxfColour dxfColourOf(int rgb);

/// What a fill or a stroke is painted with. Empty if it is not painted.
[[nodiscard]] std::optional<int> colourOf(const Paint& paint, const std::string& property);
/// For a shape with no paint: its own DXF colour, or else its layer's.
[[nodiscard]] int lineColourOf(const Appearance& appearance, const Drawing& drawing);
/// An entry's own DXF colour, or else that of its stroke or its fill.
[[nodiscard]] DxfColour dxfColourOf(const Appearance& appearance);

} // namespace ballpoint
