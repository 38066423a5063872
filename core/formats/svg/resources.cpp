#include "core/formats/svg/resources.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

constexpr std::string_view boxUnits = "objectBoundingBox", userUnits = "userSpaceOnUse";

/// How much a viewBox, if there is one, is stretched to fill a viewport.
std::optional<double> viewBoxStretch(const Properties& attributes, Point size) {
    const auto viewBox = viewBoxIn(valueIn(attributes, "viewBox"));
    if (!viewBox)
        return std::nullopt;
    return largestStretch(viewBoxMap(*viewBox, size, valueIn(attributes, "preserveAspectRatio")));
}

/// Relative to the user space of the painted element, in which its box has this size.
ResourceUse patternUse(const Tree& tree, const Element& pattern, const Context& context, Point boxSize) {
    Properties attributes;
    const Element* contents = &pattern;
    for (const Element* own : tree.withTemplates(pattern)) {
        attributes.insert(own->attributes.begin(), own->attributes.end());
        if (contents->children.empty())
            contents = own;
    }
    Point tile = context.lengthsIn(attributes).point("width", "height");
    if (valueIn(attributes, "patternUnits") != userUnits) {
        const Point shares = Lengths{attributes, {1, 1}, context.fontSize}.point("width", "height");
        tile = {shares.x * boxSize.x, shares.y * boxSize.y};
    }
    const double plain = valueIn(attributes, "patternContentUnits") == boxUnits ? std::max(boxSize.x, boxSize.y) : 1;
    return {contents, largestStretch(parseTransform(valueIn(attributes, "patternTransform")).value_or(Affine{})) *
                          viewBoxStretch(attributes, tile).value_or(plain)};
}

double markerStretch(const Element& marker, const Context& context) {
    constexpr double usualSize = 3;
    const auto side = [&](const char* name) { return context.strokeLength(marker.get(name)).value_or(usualSize); };
    const double unit = marker.get("markerUnits") == userUnits
                            ? 1
                            : context.strokeLength(valueIn(context.paint, "stroke-width")).value_or(1);
    return unit * viewBoxStretch(marker.attributes, {side("markerWidth"), side("markerHeight")}).value_or(1);
}

void addPatterns(const Tree& tree, const Properties& paint, const Context& context, Point boxSize,
                 std::vector<ResourceUse>& uses) {
    for (const char* name : {"fill", "stroke"})
        if (const Element* server = tree.linkedByUrl(valueIn(paint, name)); server && server->name == "pattern")
            uses.push_back(patternUse(tree, *server, context, boxSize));
}

/// What the spans of a text are painted with, and the paths that they follow.
void addSpans(const Tree& tree, const Element& text, const Context& context, Point boxSize,
              std::vector<ResourceUse>& uses) {
    for (const Element* child : text.children) {
        if (const Element* path = tree.linked(child->get("href")); path && child->name == "textPath")
            uses.push_back({path, 1});
        addPatterns(tree, tree.sheet.propertiesOf(*child), context, boxSize, uses);
        addSpans(tree, *child, context, boxSize, uses);
    }
}

} // namespace

bool isResource(const Element& element) {
    return element.name == "clipPath" || element.name == "mask" || element.name == "pattern" ||
           element.name == "marker";
}

bool isInBoxUnits(const Element& resource) {
    return std::ranges::any_of(std::array{"clipPathUnits", "maskContentUnits", "patternContentUnits"},
                               [&](const char* name) { return resource.get(name) == boxUnits; });
}

std::vector<ResourceUse> resourcesOf(const Tree& tree, const Element& element, const Properties& own,
                                     const Context& context, const Box& box) {
    const Point boxSize = boundsOf(box, inverseOf(context.map).value_or(Affine{})).size();
    std::vector<ResourceUse> uses;
    for (const char* name : {"clip-path", "mask"})
        if (const Element* resource = tree.linkedByUrl(valueIn(own, name)); resource && isResource(*resource))
            uses.push_back({resource, isInBoxUnits(*resource) ? std::max(boxSize.x, boxSize.y) : 1});
    if (const Element* filter = tree.linkedByUrl(valueIn(own, "filter")))
        for (const Element* effect : filter->children)
            if (const Element* picture = tree.linked(effect->get("href")))
                uses.push_back({picture, 1});
    if (isText(element))
        addSpans(tree, element, context, boxSize, uses);
    if (isText(element) || isShapeElement(element.name)) {
        addPatterns(tree, context.paint, context, boxSize, uses);
        for (const auto& [name, link] : context.markers)
            if (const Element* marker = tree.linkedByUrl(link); marker && marker->name == "marker")
                uses.push_back({marker, markerStretch(*marker, context)});
    }
    for (ResourceUse& use : uses)
        use.stretch *= largestStretch(context.map);
    return uses;
}

} // namespace ballpoint::svg
