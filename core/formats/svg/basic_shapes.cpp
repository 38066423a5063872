#include "core/formats/svg/basic_shapes.h"

#include "core/base/support.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

/// A radius that is missing or negative takes the other's value.
Point radiiOf(const Lengths& lengths) {
    const double x = lengths.find("rx").value_or(-1), y = lengths.find("ry").value_or(-1);
    return {std::max(0.0, x < 0 ? y : x), std::max(0.0, y < 0 ? x : y)};
}

PathData ellipse(Point centre, Point radii) {
    if (!(radii.x > 0 && radii.y > 0))
        return {};
    Outline outline(centre + Point{radii.x, 0});
    // As path data would have it, where one command cannot draw a whole turn.
    const Ellipse whole{centre, {radii.x, 0}, {0, radii.y}};
    outline.arcTo(whole, 0, std::numbers::pi, whole.at(std::numbers::pi));
    outline.arcTo(whole, std::numbers::pi, std::numbers::pi, outline.start());
    return {{{outline.finished(), true}}};
}

PathData rectangle(const Lengths& lengths) {
    const Point low = lengths.point("x", "y"), size = lengths.point("width", "height"), high = low + size;
    if (!(size.x > 0 && size.y > 0))
        return {};
    Point r = radiiOf(lengths);
    r = r.x > 0 && r.y > 0 ? Point{std::min(r.x, size.x / 2), std::min(r.y, size.y / 2)} : Point{};
    const std::array<Point, 4> corners{{{high.x, low.y}, high, {low.x, high.y}, low}},
        sides{{{r.x, 0}, {0, r.y}, {-r.x, 0}, {0, -r.y}}};
    Outline outline(low + sides[0]);
    for (int k = 0; k < 4; ++k) {
        if (2 * r[k % 2] < size[k % 2])
            outline.lineTo(corners[k] - sides[k]);
        if (r.x > 0)
            outline.quadraticTo(corners[k], corners[k] + sides[(k + 1) % 4], std::sqrt(0.5));
    }
    return {{{outline.finished(), true}}};
}

PathData polyline(std::string_view points, bool closed) {
    Scanner scanner(points);
    const auto values = scanner.numbers();
    PathData data{{}, values.size() % 2 != 0 || !scanner.rest().empty()};
    if (values.size() < 4)
        return data;
    Outline outline({values[0], values[1]});
    for (int k = 2; k + 1 < count(values); k += 2)
        outline.lineTo({values[k], values[k + 1]});
    if (closed)
        outline.lineTo(outline.start());
    data.repeatsAnEnd = !closed && outline.repeatsAnEnd();
    data.subpaths.push_back({outline.finished(), closed});
    return data;
}

} // namespace

std::optional<double> Lengths::find(const std::string& name) const {
    const auto names = [&](char axis) { return std::ranges::find(name, axis) != name.end(); };
    const bool across = name == "width" || names('x'), down = name == "height" || names('y');
    return parseLength(valueIn(properties, name),
                       across ? viewport.x
                       : down ? viewport.y
                              : length(viewport) / std::numbers::sqrt2,
                       fontSize);
}

bool isShapeElement(std::string_view name) {
    constexpr auto names =
        std::to_array<std::string_view>({"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"});
    return std::ranges::find(names, name) != names.end();
}

bool hasPoints(const Element& element) {
    return element.name == "polygon" || element.name == "polyline";
}

bool isGeometryProperty(std::string_view name) {
    constexpr auto names = std::to_array<std::string_view>(
        {"d", "points", "x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2"});
    return std::ranges::find(names, name) != names.end();
}

std::optional<std::string_view> styledPathData(const Properties& own) {
    const std::string_view value = valueIn(own, "d");
    if (!value.starts_with("path("))
        return value == "none" ? std::optional(value) : std::nullopt;
    const auto open = value.find_first_of("\"'"), close = value.find_last_of("\"'");
    return open != close ? std::optional(value.substr(open + 1, close - open - 1)) : std::nullopt;
}

PathData outlineOf(const Element& element, const Lengths& lengths) {
    if (element.name == "path")
        return parsePath(styledPathData(lengths.properties).value_or(element.get("d")));
    if (element.name == "rect")
        return rectangle(lengths);
    if (element.name == "circle")
        return ellipse(lengths.point("cx", "cy"), lengths.point("r", "r"));
    if (element.name == "ellipse")
        return ellipse(lengths.point("cx", "cy"), radiiOf(lengths));
    if (element.name == "line")
        return {{{lineBetween(lengths.point("x1", "y1"), lengths.point("x2", "y2"))}}};
    return polyline(element.get("points"), element.name == "polygon");
}

} // namespace ballpoint::svg
