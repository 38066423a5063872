#include "core/formats/svg/context.h"

#include "core/base/text.h"
#include "core/formats/svg/css/transforms.h"
#include "core/formats/svg/object_box.h"
#include "core/shape/access.h"

#include <algorithm>
#include <numbers>

namespace ballpoint::svg {
namespace {

/// As Definition::obstacle.
constexpr std::string_view unknownScale = "outlines whose scale is animated or not known";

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

bool isHiding(std::string_view value) {
    return value == "none" || value == "hidden" || value == "collapse";
}

/// Whether it may stretch the outlines further than the element's properties do.
bool mayEnlarge(const Alternative& other, const Element& element, const Properties& own, const Context& context) {
    const std::string& name = other.name;
    const bool setsViewport = element.name == "use" || hasViewport(element);
    if (name == "zoom" || name == "viewBox" || (setsViewport && (name == "width" || name == "height")))
        return true;
    if (!isTransformProperty(name))
        return false;
    const auto presentOf = [&](std::string_view property) {
        return linearPartOf(element, property, valueIn(own, property));
    };
    const auto map = linearPartOf(element, name, other.value), present = presentOf(name);
    if (!map || !present)
        return true;
    if (map == Affine{} && present == Affine{} && other.value.find("rotate") == std::string::npos && name != "rotate")
        return false;
    // Under an uneven scale even a turn may stretch them further.
    const auto isEven = [&](const char* property) { return keepsCircles(presentOf(property).value_or(Affine{})); };
    constexpr double rounding = 1 + 1e-14;
    return !keepsCircles(context.map) || !std::ranges::all_of(transformProperties, isEven) ||
           largestStretch(*map) > rounding * largestStretch(*present);
}

/// For a value that the element may have from the start.
void allowForUndecided(const Alternative& other, const Element& element, const Properties& own, Context& context) {
    const std::string& name = other.name;
    const auto has = [&](const char* property) { return own.contains(property); };
    const bool moves = isTransformProperty(name) ||
                       (name.starts_with("transform-") && std::ranges::any_of(transformProperties, has)) ||
                       (isShapeElement(element.name) && isGeometryProperty(name));
    const bool shows = (name == "display" || name == "visibility") && !isHiding(other.value);
    const bool hides = (name == "display" || name == "visibility") && isHiding(other.value);
    context.isPlaceKnown = context.isPlaceKnown && !moves && !hides;
    context.mayBeDrawn = context.mayBeDrawn || (shows && valueIn(own, name) == "none");
    context.mayBePainted =
        context.mayBePainted || name == "fill" || name == "stroke" || (shows && name == "visibility");
}

void allowFor(const Alternative& other, const Element& element, const Properties& own, Context& context) {
    if (other.value == valueIn(own, other.name) && other.isUndecided)
        return;
    if (mayEnlarge(other, element, own, context))
        context.obstruct(unknownScale);
    if (isShapeElement(element.name) && isGeometryProperty(other.name))
        context.obstruct("animated outlines");
    if (other.name.starts_with("marker-") && (isUrl(other.value) || usesVariable(other.value)))
        context.markers.emplace(other.name, other.value);
    if (other.isUndecided)
        allowForUndecided(other, element, own, context);
}

/// Such as calc() or "3vw". A word that is no length at all counts as absent in every program.
bool isUnreadableLength(std::string_view value) {
    return !parseLength(value, 1) && (value.ends_with(')') || Scanner(value).number());
}

bool isUnsure(const Tree& tree, const Element& element, const std::string& name, std::string_view value,
              const Context& context) {
    if (name == "offset" || name == "offset-path" || name == "zoom" || name == "perspective")
        return value != "none" && value != "normal" && value != "initial" && value != "unset" && value != "1";
    if (name == "transform") // as an attribute it takes no units, though some programs let it
        return value == element.get(name) && parseTransform(value) &&
               (value.find("px") != std::string_view::npos || value.find("deg") != std::string_view::npos);
    if (name == "stroke-width") // which sets the size of markers
        return !context.markers.empty() && isUnreadableLength(value);
    if (!isGeometryProperty(name) || name == "d" || name == "points" || isText(element) || isImage(element) ||
        isTextSpan(element))
        return false;
    const bool isBareInStyle =
        value != element.get(name) && !usesVariable(element.get(name)) && parseNumber(value).value_or(0) != 0;
    return isUnreadableLength(value) || isBareInStyle ||
           (value.ends_with("rem") && tree.sheet.propertiesOf(tree.root()).contains("font-size"));
}

/// Tells the context what else a screen may make of the element: its alternatives, and the values that Ballpoint cannot
/// evaluate or on which programs disagree. The context has taken on its properties, but not yet its transform.
void allowForUncertainty(const Tree& tree, const Element& element, const Properties& own, Context& context) {
    for (const Alternative& other : tree.alternativesOf(element, own, context.used))
        allowFor(other, element, own, context);
    // The root's lengths are those of the page, and place nothing.
    if (element.parent && std::ranges::any_of(own, [&](const auto& property) {
            return isUnsure(tree, element, property.first, property.second, context);
        }))
        context.loseTrack();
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
