#include "core/formats/svg/css/transforms.h"

#include "core/base/direction.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/svg/css/declarations.h"
#include "core/formats/svg/css/text.h"
#include "core/formats/svg/syntax.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

// Each of these is NaN for what it cannot read, such as calc(), and so then is the map that it goes into.

double factorIn(std::string_view text) {
    return text.ends_with('%') ? parseLength(text, 1).value_or(NAN) : parseNumber(text).value_or(NAN);
}

/// Browsers refuse a bare number but 0, and other programs take it.
double distanceIn(std::string_view text, double whole, double fontSize) {
    return parseNumber(text).value_or(0) != 0 ? NAN : parseLength(text, whole, fontSize).value_or(NAN);
}

double degreesIn(std::string_view text) {
    Scanner scanner(text);
    const double value = scanner.number().value_or(NAN);
    constexpr std::array<std::pair<std::string_view, double>, 4> units{
        {{"deg", 1}, {"grad", 0.9}, {"rad", 360 / fullTurn}, {"turn", 360}}};
    for (const auto& [name, degrees] : units)
        if (scanner.rest() == name)
            return value * degrees;
    return value == 0 ? 0 : NAN;
}

bool isFiniteMap(const Affine& map) {
    return std::isfinite(length(map.columns[0]) + length(map.columns[1]) + length(map.columns[2]) + length(map.shift));
}

using Words = std::span<const std::string_view>;

/// `firstAxis` is that of the first word.
Affine translation(Words words, int firstAxis, const Frame& frame) {
    Point shift;
    for (int k = 0; k < std::min(count(words), 3 - firstAxis); ++k)
        shift[firstAxis + k] = distanceIn(words[k], frame.box.size()[firstAxis + k], frame.fontSize);
    return Affine::moving(shift);
}

Affine scaling(Words words, int firstAxis) {
    Point factors{1, 1, 1};
    for (int k = 0; k < std::min(count(words), 3 - firstAxis); ++k)
        factors[firstAxis + k] = factorIn(words[k]);
    return Affine::scaling(factors);
}

/// About x, y or z.
std::optional<Affine> rotation(std::string_view angle, int axis) {
    const double degrees = degreesIn(angle);
    if (!std::isfinite(degrees))
        return std::nullopt;
    const Affine flat = Affine::turning(degrees);
    Affine map;
    for (int column = 0; column < 2; ++column)
        for (int row = 0; row < 2; ++row)
            map.columns[(axis + 1 + column) % 3][(axis + 1 + row) % 3] = flat.columns[column][row];
    return map;
}

Affine skewing(std::string_view x, std::string_view y) {
    const auto slope = [](std::string_view angle) { return std::tan(degreesIn(angle) * fullTurn / 360); };
    return {{{{1, slope(y)}, {slope(x), 1}, {0, 0, 1}}}, {}};
}

std::optional<Affine> matrixIn(Words words) {
    const auto v = mapped(words, [](std::string_view word) { return parseNumber(word).value_or(NAN); });
    if (v.size() == 6)
        return Affine{{{{v[0], v[1]}, {v[2], v[3]}, {0, 0, 1}}}, {v[4], v[5]}};
    if (v.size() == 16 && v[3] == 0 && v[7] == 0 && v[11] == 0 && v[15] == 1) // with no perspective
        return Affine{{{{v[0], v[1], v[2]}, {v[4], v[5], v[6]}, {v[8], v[9], v[10]}}}, {v[12], v[13], v[14]}};
    return std::nullopt;
}

/// Such as scalex(), with its one word.
std::optional<Affine> functionOnAxis(std::string_view name, Words words, const Frame& frame) {
    const int axis = name.back() - 'x';
    name.remove_suffix(1);
    if (axis < 0 || axis > 2)
        return std::nullopt;
    if (name == "translate")
        return translation(words, axis, frame);
    if (name == "scale")
        return scaling(words, axis);
    if (name == "skew" && axis < 2)
        return axis == 0 ? skewing(words[0], "0") : skewing("0", words[0]);
    return name == "rotate" ? rotation(words[0], axis) : std::nullopt;
}

/// The name is in lower case, and there is a word at least.
std::optional<Affine> functionIn(std::string_view name, Words words, const Frame& frame) {
    const std::size_t size = words.size();
    if (name == "matrix" || name == "matrix3d")
        return matrixIn(words);
    if ((name == "translate" && size <= 2) || (name == "translate3d" && size == 3))
        return translation(words, 0, frame);
    if (name == "scale" && size <= 2)
        return scaling(std::array{words.front(), words.back()}, 0);
    if (name == "scale3d" && size == 3)
        return scaling(words, 0);
    if (name == "skew" && size <= 2)
        return skewing(words[0], size == 2 ? words[1] : "0");
    if (size != 1 || name.empty())
        return std::nullopt;
    return name == "rotate" ? rotation(words[0], 2) : functionOnAxis(name, words, frame);
}

std::optional<Affine> functionsIn(std::string_view text, const Frame& frame) {
    Affine map;
    for (; !text.empty(); text = trimmed(text)) {
        const std::string name = takeName(text);
        const auto words = splitOutside(text.starts_with('(') ? takeBracketed(text) : "", ",");
        const auto own = words.empty() ? std::nullopt : functionIn(name, words, frame);
        if (!own)
            return std::nullopt;
        map = map * *own;
    }
    return map;
}

/// For translate, rotate and scale as properties of their own.
std::optional<Affine> singleTransformIn(std::string_view name, Words words, const Frame& frame) {
    if (name == "rotate" && words.size() == 2)
        return functionIn("rotate" + std::string(words[0]), words.subspan(1), frame);
    return functionIn(std::string(name) + (words.size() == 3 ? "3d" : ""), words, frame);
}

Point originIn(const Element& element, std::string_view value, const Frame& frame) {
    const std::string text = lowerCase(value);
    const auto words = splitOutside(text, cssSpaces);
    if (words.empty() || text == "initial" || text == "unset")
        return frame.box.low;
    std::array axes{words[0], words.size() > 1 ? words[1] : "center"};
    if (axes[0] == "top" || axes[0] == "bottom" || axes[1] == "left" || axes[1] == "right")
        std::swap(axes[0], axes[1]);
    const auto along = [&](std::string_view word, double whole) {
        if (word == "left" || word == "top")
            return 0.0;
        if (word == "right" || word == "bottom" || word == "center")
            return word == "center" ? whole / 2 : whole;
        return value == element.get("transform-origin") ? parseLength(word, whole, frame.fontSize).value_or(NAN)
                                                        : distanceIn(word, whole, frame.fontSize);
    };
    return frame.box.low + Point{along(axes[0], frame.box.size().x), along(axes[1], frame.box.size().y)};
}

std::optional<Affine> transformIn(const Element& element, std::string_view name, std::string_view value,
                                  const Frame& frame) {
    if (name == "transform" && value == element.get("transform") && !usesVariable(value))
        return parseTransform(value).value_or(Affine{}); // no program follows an attribute that is not valid
    const std::string text = lowerCase(value);
    if (text.empty() || text == "none" || text == "initial" || text == "unset")
        return Affine{};
    const auto map =
        name == "transform" ? functionsIn(text, frame) : singleTransformIn(name, splitOutside(text, cssSpaces), frame);
    return map && isFiniteMap(*map) ? map : std::nullopt;
}

} // namespace

bool isTransformProperty(std::string_view name) {
    return std::ranges::find(transformProperties, name) != transformProperties.end();
}

std::optional<Affine> linearPartOf(const Element& element, std::string_view name, std::string_view value) {
    if (name == "translate")
        return Affine{};
    std::string others;
    const bool isStyled = name == "transform" && value != element.get("transform");
    for (std::string_view rest = isStyled ? value : ""; !rest.empty(); rest = trimmed(rest)) {
        const std::string_view start = rest;
        const bool moves = takeName(rest).starts_with("translate");
        if (rest.starts_with('('))
            takeBracketed(rest);
        else
            rest = rest.substr(rest.size());
        if (!moves)
            others += start.substr(0, start.size() - rest.size());
    }
    auto map = transformIn(element, name, isStyled ? trimmed(others) : value, {});
    if (map)
        map->shift = {};
    return map;
}

std::optional<Affine> transformOf(const Element& element, const Properties& own, const Frame& frame) {
    Affine map;
    for (const char* name : transformProperties) {
        const auto found = own.find(name);
        if (found == own.end())
            continue;
        const auto part = transformIn(element, name, found->second, frame);
        if (!part)
            return std::nullopt;
        map = map * *part;
    }
    map.columns[0].z = map.columns[1].z = map.shift.z = 0;
    map.columns[2] = {0, 0, 1};
    if (map.columns == Affine{}.columns)
        return map;
    const Point origin = originIn(element, valueIn(own, "transform-origin"), frame);
    return std::isfinite(length(origin)) ? std::optional(map.about(origin)) : std::nullopt;
}

} // namespace ballpoint::svg
