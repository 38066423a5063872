#include "core/formats/colour.h"

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/encoding.h"

#include <algorithm>
#include <charconv>

namespace ballpoint {
namespace {

/// CSS Color 4's named colours.
constexpr std::string_view namedColours =
    " aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc bisque#ffe4c4"
    " black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a burlywood#deb887"
    " cadetblue#5f9ea0 chartreuse#7fff00 chocolate#d2691e coral#ff7f50 cornflowerblue#6495ed cornsilk#fff8dc"
    " crimson#dc143c cyan#00ffff darkblue#00008b darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9"
    " darkgreen#006400 darkgrey#a9a9a9 darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00"
    " darkorchid#9932cc darkred#8b0000 darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b"
    " darkslategray#2f4f4f darkslategrey#2f4f4f darkturquoise#00ced1 darkviolet#9400d3 deeppink#ff1493"
    " deepskyblue#00bfff dimgray#696969 dimgrey#696969 dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0"
    " forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080"
    " green#008000 greenyellow#adff2f grey#808080 honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082"
    " ivory#fffff0 khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd"
    " lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff lightgoldenrodyellow#fafad2 lightgray#d3d3d3"
    " lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1 lightsalmon#ffa07a lightseagreen#20b2aa"
    " lightskyblue#87cefa lightslategray#778899 lightslategrey#778899 lightsteelblue#b0c4de lightyellow#ffffe0"
    " lime#00ff00 limegreen#32cd32 linen#faf0e6 magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa"
    " mediumblue#0000cd mediumorchid#ba55d3 mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee"
    " mediumspringgreen#00fa9a mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa"
    " mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000 olivedrab#6b8e23"
    " orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa palegreen#98fb98 paleturquoise#afeeee"
    " palevioletred#db7093 papayawhip#ffefd5 peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6"
    " purple#800080 rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513"
    " salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0 skyblue#87ceeb"
    " slateblue#6a5acd slategray#708090 slategrey#708090 snow#fffafa springgreen#00ff7f steelblue#4682b4 tan#d2b48c"
    " teal#008080 thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff"
    " whitesmoke#f5f5f5 yellow#ffff00 yellowgreen#9acd32";

constexpr int fullChannel = 255, blackIndex = 7;

int packed(Point channels) {
    int rgb = 0;
    for (int axis = 0; axis < 3; ++axis)
        rgb = rgb << 8 | static_cast<int>(std::clamp(channels[axis], 0.0, 1.0 * fullChannel));
    return rgb;
}

Point channelsOf(int rgb) {
    return {1.0 * (rgb >> 16 & fullChannel), 1.0 * (rgb >> 8 & fullChannel), 1.0 * (rgb & fullChannel)};
}

/// The colour of a hue whose weakest and strongest channels are given.
Point ofHue(double degrees, Interval channels) {
    const auto channel = [&](double peak) {
        return channels.at(std::clamp(2 - std::abs(std::remainder(degrees - peak, 360)) / 60, 0.0, 1.0));
    };
    return {channel(0), channel(120), channel(240)};
}

std::optional<CssColour> hexColour(std::string_view digits) {
    std::string full;
    for (const char digit : digits)
        full.append(digits.size() <= 4 ? 2 : 1, digit);
    unsigned value = 0;
    const char* end = full.data() + full.size();
    if ((full.size() != 6 && full.size() != 8) || std::from_chars(full.data(), end, value, 16).ptr != end)
        return std::nullopt;
    return full.size() == 6 ? CssColour{static_cast<int>(value)}
                            : CssColour{static_cast<int>(value >> 8), 1.0 * (value & fullChannel) / fullChannel};
}

std::optional<CssColour> functionalColour(std::string text) {
    const bool isHsl = text.starts_with("hsl");
    std::ranges::replace_if(
        text, [](char c) { return c == ',' || c == '/' || c == '(' || c == ')'; }, ' ');
    std::vector<double> values;
    for (const std::string_view word : split(std::string_view(text).substr(text.find(' ')), ' ')) {
        if (word.empty())
            continue;
        const auto value = parseNumber(word.substr(0, word.find_first_of("%d")));
        if (!value)
            return std::nullopt;
        const bool isOpacity = values.size() == 3;
        const double whole = isOpacity ? 1 : fullChannel;
        values.push_back(*value * (word.ends_with('%') && (isOpacity || !isHsl) ? whole / 100 : 1));
    }
    if (values.size() != 3 && values.size() != 4)
        return std::nullopt;
    Point channels{values[0], values[1], values[2]};
    if (isHsl) {
        const double lightness = std::clamp(values[2] / 100, 0.0, 1.0),
                     spread = std::clamp(values[1] / 100, 0.0, 1.0) * std::min(lightness, 1 - lightness);
        channels = fullChannel * ofHue(values[0], {lightness - spread, lightness + spread});
    }
    return CssColour{packed(channels + Point{0.5, 0.5, 0.5}), values.size() == 4 ? std::clamp(values[3], 0.0, 1.0) : 1};
}

/// AutoCAD's colour index: nine plain colours, 24 hues in five shades that are each full and pale, and six greys.
int rgbOfIndex(int index) {
    constexpr std::array plain{0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0};
    constexpr std::array greys{0x333333, 0x5b5b5b, 0x848484, 0xadadad, 0xd6d6d6, 0xffffff};
    constexpr std::array<double, 5> shades{255, 204, 153, 127, 76};
    constexpr int firstGrey = 250, degreesPerHue = 15;
    if (index < count(plain) || index >= firstGrey + count(greys))
        return plain[index < count(plain) ? index : blackIndex];
    if (index >= firstGrey)
        return greys[index - firstGrey];
    const double shade = shades[index % 10 / 2];
    const int hue = index / 10 - 1;
    return packed(ofHue(degreesPerHue * hue, {index % 2 == 0 ? 0 : shade / 2, shade}));
}

} // namespace

std::optional<CssColour> cssColourIn(std::string_view text) {
    const std::string colour = lowerCase(trimmed(text));
    if (colour.starts_with('#')) // an ICC colour may follow
        return hexColour(std::string_view(colour).substr(1, colour.find(' ') - 1));
    if (colour == "transparent")
        return CssColour{0, 0};
    for (const char* start : {"rgb(", "rgba(", "hsl(", "hsla("})
        if (colour.starts_with(start) && colour.ends_with(')'))
            return functionalColour(colour);
    const auto found = namedColours.find(' ' + colour + '#');
    return found == std::string_view::npos ? std::nullopt
                                           : hexColour(namedColours.substr(found + colour.size() + 2, 6));
}

std::string cssTextOf(int rgb) {
    return '#' + lowerCase(hexText(rgb & 0xffffff, 6));
}

int rgbOf(const DxfColour& colour) {
    return colour.rgb.value_or(rgbOfIndex(std::abs(std::max(colour.index, -DxfColour::byLayer))));
}

DxfColour dxfColourOf(int rgb) {
    const auto distance = [&](int index) { return length(channelsOf(rgbOfIndex(index)) - channelsOf(rgb)); };
    int nearest = 1;
    for (int index = 2; index < DxfColour::byLayer && distance(nearest) > 0; ++index)
        if (distance(index) < distance(nearest))
            nearest = index;
    return {nearest, distance(nearest) == 0 ? std::nullopt : std::optional(rgb)};
}

std::optional<int> colourOf(const Paint& paint, const std::string& property) {
    const Properties& properties = paint.properties;
    const std::string_view value = valueIn(properties, property);
    const auto isZero = [&](const std::string& name) {
        const std::string_view amount = valueIn(properties, name);
        return parseNumber(amount.substr(0, amount.find_last_of("0123456789") + 1)) == 0;
    };
    if (value.empty() || lowerCase(value) == "none" || isZero("opacity") || isZero(property + "-opacity") ||
        isZero(property + "-width"))
        return std::nullopt;
    const CssColour colour =
        cssColourIn(lowerCase(value) == "currentcolor" ? valueIn(properties, "color") : value).value_or(CssColour{});
    return colour.opacity == 0 && !paint.gradients.contains(property) ? std::nullopt : std::optional(colour.rgb);
}

int lineColourOf(const Appearance& appearance, const Drawing& drawing) {
    const DxfColour* layer = appearance.colour == DxfColour{} ? layerColourOf(drawing, appearance.layer) : nullptr;
    return rgbOf(layer ? *layer : appearance.colour);
}

DxfColour dxfColourOf(const Appearance& appearance) {
    for (const char* property : {"stroke", "fill"})
        if (const auto rgb = colourOf(appearance.paint, property))
            return dxfColourOf(*rgb);
    return appearance.colour;
}

} // namespace ballpoint
