#include "core/formats/svg/object_box.h"

#include "core/base/limits.h"
#include "core/shape/access.h"
#include "core/shape/magnitude.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

void include(ObjectBox& whole, const ObjectBox& part, const Affine& map) {
    // For a part that is turned, some programs take the box around its box, and others that around the part itself.
    const bool isUpright = map.columns[0].x * map.columns[0].y == 0 && map.columns[1].x * map.columns[1].y == 0;
    whole.isExact = whole.isExact && part.isExact && isUpright;
    if (part.box)
        whole.box = joined(whole.box, boundsOf(*part.box, map));
}

ObjectBox boxAround(const Tree& tree, const Element& element, const Properties& own, Context context) {
    ObjectBox whole{.isExact = !isText(element) && !isImage(element)};
    if (isShapeElement(element.name))
        for (const Subpath& subpath : outlineOf(element, context.lengthsIn(own)).subpaths)
            if (!faultIn(subpath.outline))
                whole.box = joined(whole.box, tightBounds(subpath.outline));
    std::vector<const Element*> children;
    context.map = {};
    if (isContainer(element) || element.name == "symbol") {
        children = element.children;
    } else if (const Element* target = element.name == "use" ? tree.linked(element.get("href")) : nullptr) {
        children = {target};
        context.map = Affine::moving(context.lengthsIn(own).point("x", "y"));
    }
    for (const Element* child : children) {
        if (!isGraphic(*child) && element.name != "use")
            continue;
        Context inner = context;
        const Properties properties = inner.enter(tree, *child);
        if (hasViewport(*child))
            inner.enterViewport(*child, properties, element.name == "use" ? &own : nullptr);
        if (valueIn(properties, "display") != "none")
            include(whole, objectBoxOf(tree, *child, properties, inner), inner.map);
    }
    whole.isExact = whole.isExact && element.name != "switch";
    return whole;
}

/// With the attributes that it takes from those that it links to.
bool hasBoxUnits(const Tree& tree, const Element& resource, const std::string& name, bool byDefault) {
    for (const Element* own : tree.withTemplates(resource))
        if (const std::string_view units = own->get(name); !units.empty())
            return units == "objectBoundingBox";
    return byDefault;
}

/// A gradient, a pattern, a clip, a mask or a filter.
bool goesByBox(const Tree& tree, const Element* resource) {
    if (!resource)
        return false;
    const std::string kind = resource->name.ends_with("Gradient") ? "gradient" : resource->name;
    return hasBoxUnits(tree, *resource, kind + "Units", kind != "clipPath") ||
           hasBoxUnits(tree, *resource, kind == "filter" ? "primitiveUnits" : kind + "ContentUnits", false);
}

} // namespace

ObjectBox objectBoxOf(const Tree& tree, const Element& element, const Properties& own, const Context& context) {
    // What is met again on the way is part of itself, and has no box.
    const auto [known, isNew] = tree.boxes.try_emplace(&element, ObjectBox{.isExact = false});
    if (!isNew || context.depth > limits::nesting)
        return known->second;
    const ObjectBox box = boxAround(tree, element, own, context);
    return tree.boxes[&element] = box;
}

double shortestSideOf(const ObjectBox& box) {
    const double side = box.box ? std::min(box.box->size().x, box.box->size().y) : 0;
    return side > 0 ? side : HUGE_VAL;
}

bool hasEffectInBox(const Tree& tree, const Properties& own) {
    const std::string_view clip = valueIn(own, "clip-path");
    const bool isBasicShape = clip.ends_with(')') && !isUrl(clip);
    return isBasicShape || std::ranges::any_of(std::array{"clip-path", "mask", "filter"}, [&](const char* name) {
               return goesByBox(tree, tree.linkedByUrl(valueIn(own, name)));
           });
}

bool isPaintInBox(const Tree& tree, std::string_view paint) {
    return goesByBox(tree, tree.linkedByUrl(paint));
}

} // namespace ballpoint::svg
