#include "core/formats/svg/context.h"

#include "core/formats/svg/css/transforms.h"
#include "core/formats/svg/object_box.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

constexpr std::string_view unknownScale = "outlines whose scale is animated or not known";

bool isSet(std::string_view value) {
    return !value.empty() && value != "none" && value != "normal" && value != "initial" && value != "unset";
}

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
        const Element plain{.attributes = {{"transform", std::string(valueIn(own, "transform"))}}};
        return transformOf(
            plain, {*plain.attributes.begin(), {"transform-origin", std::string(valueIn(own, "transform-origin"))}},
            viewport);
    }
    const auto inViewport = transformOf(element, own, viewport);
    const std::string_view box = valueIn(own, "transform-box");
    const bool isOwnBox = isSet(box) && box != "view-box";
    if (!inViewport || !isOwnBox ||
        transformOf(element, own, {{{1, 1}, 2 * context.viewport}, context.fontSize}) == inViewport)
        return inViewport;
    // A change to the outline would change the box, and so move all of it.
    context.obstruct("outlines that are placed by their own box");
    const ObjectBox object = objectBoxOf(tree, element, own, context);
    context.isPlaceKnown = context.isPlaceKnown && object.isExact && (box == "fill-box" || box == "content-box");
    return transformOf(element, own, {object.box.value_or(Box{}), context.fontSize});
}

/// Whether it may stretch the outlines further than the element's properties do. `context` is not yet transformed.
bool mayEnlarge(const Alternative& other, const Element& element, const Properties& own, const Context& context) {
    const std::string& name = other.name;
    const bool setsViewport = element.name == "use" || hasViewport(element);
    if (name == "zoom" || (setsViewport && (name == "width" || name == "height")) || name == "viewBox")
        return true;
    if (name == "translate" || std::ranges::find(transformProperties, name) == transformProperties.end())
        return false;
    const Frame frame{{{}, context.viewport}, context.fontSize};
    const auto isEven = [&](const char* property) {
        const auto map = transformIn(element, property, valueIn(own, property), frame);
        return map && keepsCircles(*map);
    };
    // Under an uneven scale even a turn may stretch them further.
    const auto map = transformIn(element, name, other.value, frame),
               present = transformIn(element, name, valueIn(own, name), frame);
    constexpr double rounding = 1 + 1e-14;
    return !map || !present || !keepsCircles(context.map) || !std::ranges::all_of(transformProperties, isEven) ||
           largestStretch(*map) > rounding * largestStretch(*present);
}

void allowFor(const Alternative& other, const Element& element, const Properties& own, Context& context) {
    const std::string& name = other.name;
    if (mayEnlarge(other, element, own, context))
        context.obstruct(unknownScale);
    const bool isOutline = isShapeElement(element.name) && isGeometryProperty(name);
    if (isOutline)
        context.obstruct("animated outlines");
    if (name.starts_with("marker-") && (isUrl(other.value) || usesVariable(other.value)))
        context.markers.emplace(name, other.value);
    if (!other.isDoubtful || other.value == valueIn(own, name))
        return;
    context.mayBePainted = context.mayBePainted || name == "fill" || name == "stroke";
    if (isOutline || name == "display" || name == "visibility" || name.starts_with("transform") ||
        std::ranges::find(transformProperties, name) != transformProperties.end())
        context.isPlaceKnown = false;
}

} // namespace

std::optional<double> Context::strokeLength(std::string_view text) const {
    return parseLength(text, length(viewport) / std::numbers::sqrt2, fontSize);
}

Properties Context::enter(const Tree& tree, const Element& element) {
    ++depth;
    Properties own = tree.sheet.propertiesOf(element, variables);
    inherit(*this, own);
    for (const Alternative& other : tree.alternativesOf(element, own))
        allowFor(other, element, own, *this);
    const auto ownMap = ownMapOf(tree, element, own, *this);
    const auto hasUnknownEffect = [&](const char* name) {
        return isSet(valueIn(own, name)) && valueIn(own, name) != "1";
    };
    if (!ownMap ||
        (element.parent && std::ranges::any_of(std::array{"offset-path", "zoom", "perspective"}, hasUnknownEffect))) {
        obstruct(unknownScale);
        isPlaceKnown = false;
    }
    map = map * ownMap.value_or(Affine{});
    return own;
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
