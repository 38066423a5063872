#include "core/formats/svg/context.h"

#include "core/formats/svg/css/transforms.h"
#include "core/formats/svg/object_box.h"
#include "core/formats/svg/uncertainty.h"
#include "core/shape/access.h"

#include <numbers>

namespace ballpoint::svg {
namespace {

void inherit(Context& context, const Properties& own) {
    context.fontSize =
        parseLength(valueIn(own, "font-size"), context.fontSize, context.fontSize).value_or(context.fontSize);
    context.opacity *= std::clamp(parseLength(valueIn(own, "opacity"), 1).value_or(1), 0.0, 1.0);
    for (const auto& [name, value] : own) {
        if (value == "inherit")
            continue;
        if (isPaintProperty(name) && name != "opacity")
            context.paint[name] = value;
        if (name.starts_with("marker-"))
            context.markers[name] = value;
        if (name.starts_with("font-") || name == "text-anchor")
            context.font[name] = value;
    }
    std::erase_if(context.markers, [](const auto& marker) { return !isUrl(marker.second); });
}

/// Empty if it is not known.
std::optional<Affine> ownMapOf(const Tree& tree, const Element& element, const Properties& own, Context& context) {
    const Frame viewport{{{}, context.viewport}, context.fontSize};
    if (tree.reading == Reading::Early) {
        Element plain;
        for (const char* name : {"transform", "transform-origin"})
            plain.attributes[name] = valueIn(own, name);
        return transformOf(plain, plain.attributes, viewport);
    }
    const auto inViewport = transformOf(element, own, viewport);
    const std::string_view box = valueIn(own, "transform-box");
    const bool isOwnBox = box.ends_with("-box") && box != "view-box";
    if (!inViewport || !isOwnBox ||
        transformOf(element, own, {{{1, 1}, 2 * context.viewport}, context.fontSize}) == inViewport)
        return inViewport;
    // A change to the outline would change the box, and so move all of it.
    context.obstruct("outlines that are placed by their own box");
    // Programs differ on whether the box of a use is moved by its x and y.
    const ObjectBox object = objectBoxOf(tree, element, own, context);
    context.isPlaceKnown =
        context.isPlaceKnown && object.isExact && element.name != "use" && (box == "fill-box" || box == "content-box");
    return transformOf(element, own, {object.box.value_or(Box{}), context.fontSize});
}

} // namespace

std::optional<double> Context::strokeLength(std::string_view text) const {
    return parseLength(text, length(viewport) / std::numbers::sqrt2, fontSize);
}

Properties Context::enter(const Tree& tree, const Element& element) {
    ++depth;
    Properties own = tree.sheet.propertiesOf(element, variables);
    inherit(*this, own);
    allowForUncertainty(tree, element, own, *this);
    const auto ownMap = ownMapOf(tree, element, own, *this);
    if (!ownMap)
        loseTrack();
    // Browsers apply the root's to the page, about its middle, and other programs to the drawing.
    isPlaceKnown = isPlaceKnown && (element.parent || ownMap == Affine{});
    map = map * ownMap.value_or(Affine{});
    return own;
}

void Context::loseTrack() {
    obstruct(unknownScale);
    isPlaceKnown = false;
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
