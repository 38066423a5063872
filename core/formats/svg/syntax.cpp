#include "core/formats/svg/syntax.h"

#include "core/base/text.h"

#include <algorithm>
#include <charconv>
#include <numbers>

namespace ballpoint::svg {
namespace {

std::optional<Affine> namedTransform(std::string_view name, const std::vector<double>& v) {
    const std::size_t n = v.size();
    const auto skew = [](double degrees) { return std::tan(degrees * std::numbers::pi / 180); };
    if (name == "matrix" && n == 6)
        return Affine{{{{v[0], v[1]}, {v[2], v[3]}, {0, 0, 1}}}, {v[4], v[5]}};
    if (name == "translate" && (n == 1 || n == 2))
        return Affine::moving({v[0], n == 2 ? v[1] : 0});
    if (name == "scale" && (n == 1 || n == 2))
        return Affine::scaling({v[0], v.back(), 1});
    if (name == "rotate" && n == 1)
        return Affine::turning(v[0]);
    if (name == "rotate" && n == 3)
        return Affine::moving({v[1], v[2]}) * Affine::turning(v[0]) * Affine::moving({-v[1], -v[2]});
    if (name == "skewX" && n == 1)
        return Affine{{{{1, 0}, {skew(v[0]), 1}, {0, 0, 1}}}, {}};
    if (name == "skewY" && n == 1)
        return Affine{{{{1, skew(v[0])}, {0, 1}, {0, 0, 1}}}, {}};
    return std::nullopt;
}

} // namespace

void Scanner::skipSpace() {
    while (!rest_.empty() && isPathSpace(rest_.front()))
        rest_.remove_prefix(1);
}

void Scanner::skip(std::size_t size) {
    rest_.remove_prefix(size);
    skipSpace();
}

bool Scanner::take(char wanted) {
    if (!rest_.starts_with(wanted))
        return false;
    skip(1);
    return true;
}

std::optional<double> Scanner::number() {
    const std::size_t sign = rest_.starts_with('+') || rest_.starts_with('-') ? 1 : 0;
    if (rest_.size() <= sign || !(rest_[sign] == '.' || (rest_[sign] >= '0' && rest_[sign] <= '9')))
        return std::nullopt;
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data() + sign, rest_.data() + rest_.size(), value);
    if (error == std::errc::invalid_argument)
        return std::nullopt;
    // Too small counts as zero; too large is left for the limit on coordinates to refuse.
    if (error != std::errc())
        value = std::find(rest_.data() + 1, end, '-') != end ? 0 : 1e300;
    if (rest_.starts_with('-'))
        value = -value;
    skip(end - rest_.data());
    take(',');
    return value;
}

std::optional<bool> Scanner::flag() {
    const bool value = rest_.starts_with('1');
    if (!take('0') && !take('1'))
        return std::nullopt;
    take(',');
    return value;
}

std::vector<double> Scanner::numbers() {
    std::vector<double> values;
    while (const auto value = number())
        values.push_back(*value);
    return values;
}

std::optional<Affine> parseTransform(std::string_view text) {
    Affine map;
    for (Scanner scanner(text == "none" ? "" : text); !scanner.rest().empty(); scanner.take(',')) {
        const std::string_view name = scanner.rest().substr(0, scanner.rest().find_first_of("( \t\r\n"));
        scanner.skip(name.size());
        if (!scanner.take('('))
            return std::nullopt;
        std::vector<double> values;
        while (const auto value = scanner.number()) {
            values.push_back(*value);
            for (const std::string_view unit : {"px", "deg"}) // as a style writes them
                if (scanner.rest().starts_with(unit))
                    scanner.skip(unit.size());
            scanner.take(',');
        }
        const auto own = namedTransform(name, values);
        if (!own || !scanner.take(')'))
            return std::nullopt;
        map = map * *own;
    }
    return map;
}

std::string transformText(const Affine& map) {
    std::string text = "matrix(";
    for (const Point column : {map.columns[0], map.columns[1], map.shift})
        text += exactText(column.x) + ' ' + exactText(column.y) + ' ';
    text.back() = ')';
    return text;
}

std::optional<double> parseLength(std::string_view text, double whole, double fontSize) {
    Scanner scanner(text);
    const auto value = scanner.number();
    const std::string unit = lowerCase(trimmed(scanner.rest()));
    if (!value || unit.empty())
        return value;
    const std::array<std::pair<std::string_view, double>, 11> units{{{"px", 1},
                                                                     {"in", 96},
                                                                     {"cm", 96 / 2.54},
                                                                     {"mm", 96 / 25.4},
                                                                     {"q", 96 / 101.6},
                                                                     {"pt", 96.0 / 72},
                                                                     {"pc", 16},
                                                                     {"em", fontSize},
                                                                     {"ex", fontSize / 2},
                                                                     {"rem", 16},
                                                                     {"%", whole / 100}}};
    for (const auto& [name, size] : units)
        if (unit == name)
            return *value * size;
    return std::nullopt;
}

std::optional<Box> viewBoxIn(std::string_view text) {
    const auto v = Scanner(text).numbers();
    return v.size() == 4 && v[2] > 0 && v[3] > 0 ? std::optional(Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}})
                                                 : std::nullopt;
}

Affine viewBoxMap(const Box& viewBox, Point size, std::string_view aspect) {
    const auto says = [&](std::string_view word) { return aspect.find(word) != std::string_view::npos; };
    Point scale{size.x / viewBox.size().x, size.y / viewBox.size().y, 1};
    if (!says("none"))
        scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    const Point align{says("xMin") ? 0 : says("xMax") ? 1 : 0.5, says("YMin") ? 0 : says("YMax") ? 1 : 0.5};
    const Point spare{size.x - scale.x * viewBox.size().x, size.y - scale.y * viewBox.size().y};
    return Affine::moving({align.x * spare.x, align.y * spare.y}) * Affine::scaling(scale) *
           Affine::moving(-1 * viewBox.low);
}

} // namespace ballpoint::svg
