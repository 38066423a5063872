#pragma once

// How a shape is drawn, as SVG and DXF say it.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ballpoint {

/// Names and values as a format spells them.
using Properties = std::map<std::string, std::string>;

struct Gradient {
    bool radial = false;
    Properties attributes;
    std::vector<Properties> stops;
    /// It has followed its shape, and is no longer the one that the drawing's file has.
    bool hasMoved = false;

    /// Otherwise its lengths are shares of its shape's box.
    [[nodiscard]] bool isInUserSpace() const;
    friend bool operator==(const Gradient&, const Gradient&) = default;
};

/// An SVG element's presentation, with everything that it inherits worked out.
struct Paint {
    Properties properties;
    /// By property: "fill" or "stroke".
    std::map<std::string, Gradient> gradients;

    friend bool operator==(const Paint&, const Paint&) = default;
};

/// A DXF colour: an index, and perhaps a true colour as 0xRRGGBB.
struct DxfColour {
    static constexpr int byBlock = 0, byLayer = 256;
    int index = byLayer;
    std::optional<int> rgb;

    friend bool operator==(const DxfColour&, const DxfColour&) = default;
};

struct Appearance {
    /// A shape with none is a thin line in its colour.
    Paint paint;
    std::string layer;
    DxfColour colour;
    /// A DXF polyline's, in the drawing's units; or 0.
    double width = 0;
    /// It is hidden, frozen or unpainted, and so must not become a line to cut.
    bool isHidden = false;

    friend bool operator==(const Appearance&, const Appearance&) = default;
};

} // namespace ballpoint
