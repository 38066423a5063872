#include "core/formats/svg/context.h"

#include "core/formats/encoding.h"
#include "core/formats/svg/style.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

Point transformOriginIn(std::string_view text, Point viewport) {
    const auto words = split(text, ' ');
    if (words[0].empty())
        return {};
    const auto along = [](std::string_view word, double whole) {
        if (word == "left" || word == "top")
            return 0.0;
        return word == "right" || word == "bottom" ? whole : parseLength(word, whole).value_or(whole / 2);
    };
    std::array axes{words[0], words.size() > 1 ? words.back() : "center"};
    if (axes[0] == "top" || axes[0] == "bottom" || axes[1] == "left" || axes[1] == "right")
        std::swap(axes[0], axes[1]);
    return {along(axes[0], viewport.x), along(axes[1], viewport.y)};
}

} // namespace

std::optional<double> Context::strokeLength(std::string_view text) const {
    return parseLength(text, length(viewport) / std::numbers::sqrt2, fontSize);
}

bool Context::inherit(const Properties& own) {
    fontSize = parseLength(valueIn(own, "font-size"), fontSize, fontSize).value_or(fontSize);
    opacity *= std::clamp(parseLength(valueIn(own, "opacity"), 1).value_or(1), 0.0, 1.0);
    for (const auto& [name, value] : own) {
        if (value == "inherit")
            continue;
        if (isPaintProperty(name) && name != "opacity")
            paint[name] = value;
        if (name.starts_with("marker-"))
            markers[name] = value;
        if (name.starts_with("font-") || name == "text-anchor")
            font[name] = value;
    }
    std::erase_if(markers, [](const auto& marker) { return !isUrl(marker.second); });
    const auto transform = parseTransform(valueIn(own, "transform"));
    const Point origin = transformOriginIn(valueIn(own, "transform-origin"), viewport);
    map = map * Affine::moving(origin) * transform.value_or(Affine{}) * Affine::moving(-1 * origin);
    return transform.has_value();
}

bool Context::enterViewport(const Element& element, const Properties& own, const Properties* use) {
    const Lengths lengths = lengthsIn(own);
    const auto extent = [&](const std::string& name, double whole) {
        const auto given = use ? lengthsIn(*use).find(name) : std::nullopt;
        return given.value_or(lengths.find(name).value_or(whole));
    };
    const Point size{extent("width", viewport.x), extent("height", viewport.y)};
    map = map * Affine::moving(lengths.point("x", "y"));
    if (valueIn(own, "overflow") != "visible")
        clip = boundsOf({{}, size}, map);
    const auto viewBox = viewBoxIn(element.get("viewBox"));
    if (viewBox)
        map = map * viewBoxMap(*viewBox, size, element.get("preserveAspectRatio"));
    viewport = viewBox ? viewBox->size() : size;
    return size.x > 0 && size.y > 0;
}

} // namespace ballpoint::svg
