#include "core/formats/svg/definitions.h"

#include "core/base/support.h"
#include "core/formats/look.h"
#include "core/formats/svg/object_box.h"
#include "core/formats/svg/subpath_text.h"
#include "core/formats/svg/tag.h"

#include <boost/container_hash/hash.hpp>

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool isRelative(std::string_view length) {
    return parseLength(length, 1, 1) != parseLength(length, 2, 2);
}

bool fillsWindow(const Element& root) {
    const auto isOpen = [&](const char* side) { return root.get(side).empty() || root.get(side).ends_with('%'); };
    return !viewBoxIn(root.get("viewBox")) && (isOpen("width") || isOpen("height"));
}

} // namespace

std::size_t kinWithin(const Element& element, const Properties& own, std::size_t outer) {
    const auto isCaption = [](const Element* child) { return child->name == "title" || child->name == "desc"; };
    if (element.name == "a" || std::ranges::any_of(element.children, isCaption) ||
        std::ranges::any_of(std::array{"clip-path", "mask", "filter", "mix-blend-mode"},
                            [&](const char* name) { return own.contains(name); }))
        boost::hash_combine(outer, element.number);
    for (const auto& [name, value] : element.attributes) {
        // The ids that programs make up are numbered.
        const bool isName = name == "id" && value.find_first_of("0123456789") == std::string::npos;
        if (isName || name == "inkscape:label" || name == "aria-label" || name.starts_with("data-"))
            boost::hash_combine(outer, value);
    }
    return outer;
}

Definitions::Definitions(const Tree& tree) : tree_(tree), fillsWindow_(fillsWindow(tree.root())) {
    for (const Element& element : tree.xml.elements) {
        const Element* target = tree.linked(element.get("href"));
        linked_.insert(target);
        if (element.name == "textPath" || element.name == "mpath")
            followed_.insert(target);
    }
}

bool Definitions::isSelectedByOutline(const Element& element) const {
    const auto isSelected = [&](const auto& own) {
        return isGeometryProperty(own.first) && tree_.sheet.selectsByAttribute(own.first);
    };
    return tree_.sheet.selectsByAttribute("d") || std::ranges::any_of(element.attributes, isSelected);
}

std::size_t Definitions::roomIn(const Element& element, const Properties& own, const PathData& data,
                                int subpath) const {
    if (element.name == "path" && !styledPathData(own))
        return roomFor(element.get("d"), data, subpath);
    // No path is shorter than a circle or a rectangle, and one that must spell out its style may be longer still.
    return tree_.sheet.selectsByName(element.name) || !hasPoints(element) ? 0 : element.get("points").size();
}

Definitions::Outlines Definitions::defined(const Element& element, const Properties& own, PathData data) const {
    const char* attribute = element.name == "path" ? "d" : "points";
    // An entity makes a value longer than its spelling.
    const bool isSpeltOut = element.isSpeltOut() &&
                            Tag(element.startTag.in(tree_.transcript.text())).spelling(attribute).value_or("").size() >=
                                element.get(attribute).size();
    Outlines outlines{{}, data.broken, data.repeatsAnEnd};
    for (int index = 0; index < count(data.subpaths); ++index) {
        Definition definition{.outline = transformed(std::move(data.subpaths[index].outline), flipping()),
                              .room = isSpeltOut ? roomIn(element, own, data, index) : 0,
                              .fillsData = data.subpaths.size() == 1 && !data.broken,
                              .keepsStart = followed_.contains(&element),
                              .isOnlyFilled = true};
        outlines.subpaths.push_back({std::make_shared<Definition>(std::move(definition)), data.subpaths[index].closed});
    }
    return outlines;
}

std::string Definitions::obstacleAt(const Element& element, const Properties& own, const Context& context) const {
    if (!element.isSpeltOut())
        return "outlines in XML entities";
    if (!context.obstacle.empty())
        return std::string(context.obstacle);
    if (isSelectedByOutline(element))
        return "outlines that a style rule selects by their numbers";
    const auto isOpen = [](const auto& property) {
        return isGeometryProperty(property.first) && isRelative(property.second);
    };
    if ((fillsWindow_ || context.part != UseScales::top) && std::ranges::any_of(own, isOpen))
        return "shapes whose size depends on where they are shown";
    // As a path, a circle or a rectangle would show markers that most programs do not draw on it.
    const bool showsMarkers = element.name == "path" || element.name == "line" || hasPoints(element);
    if (showsMarkers ? context.markers.contains("marker-mid") : !context.markers.empty())
        return "outlines with markers at their nodes";
    if (element.name != "path" &&
        (tree_.sheet.dependsOnName(element.name) ||
         (tree_.sheet.selectsByName(element.name) && !tree_.alternativesOf(element, own, nullptr).empty())))
        return "shapes that would lose their style as paths";
    return {};
}

const Definitions::Outlines& Definitions::at(const Element& element, const Properties& own, const Context& context) {
    const auto [known, isNew] = known_.try_emplace(&element);
    Outlines& outlines = known->second;
    if (isNew || element.name != "path") {
        // Percentages and font sizes can give a basic shape another outline at each use.
        const auto read = parsed.extract(&element);
        Outlines fresh = defined(element, own,
                                 read && !styledPathData(own) ? std::move(read.mapped())
                                                              : outlineOf(element, context.lengthsIn(own)));
        const auto isSame = [](const Subpath& a, const Subpath& b) {
            return a.definition->outline == b.definition->outline;
        };
        if (isNew || !std::ranges::equal(fresh.subpaths, outlines.subpaths, isSame))
            outlines = std::move(fresh);
    }
    const std::string_view dashes = valueIn(context.paint, "stroke-dasharray"),
                           stroke = valueIn(context.paint, "stroke");
    const std::string obstacle = outlines.repeatsAnEnd && !context.markers.empty()
                                     ? "outlines with a marker on a repeated node"
                                     : obstacleAt(element, own, context);
    const auto isInBox = [&](const char* name) { return isPaintInBox(tree_, valueIn(context.paint, name)); };
    const bool isStrokeInBox = isInBox("stroke");
    const double width = context.strokeLength(valueIn(context.paint, "stroke-width")).value_or(1);
    const double overhang = isStrokeInBox ? width / 2 : 0;
    const Mitres mitres = mitresOf(context.paint, width);
    const double paintSide =
        isStrokeInBox || isInBox("fill") ? shortestSideOf(objectBoxOf(tree_, element, own, context)) : HUGE_VAL;
    for (const Subpath& subpath : outlines.subpaths) {
        Definition& definition = *subpath.definition;
        definition.keepsStart |= !context.markers.empty() || (!dashes.empty() && dashes != "none");
        definition.isOnlyFilled &= context.isDrawn && (stroke.empty() || stroke == "none");
        definition.keepsEndDirections |= !context.markers.empty();
        definition.hasUndrawnUse |= !context.isDrawn;
        definition.undrawnPart = context.part;
        // What another element refers to must stay itself.
        definition.kin = context.kin + (linked_.contains(&element) ? element.number : 0);
        definition.boxSide = std::min({definition.boxSide, paintSide, context.boxSide / largestStretch(context.map)});
        definition.overhang = std::max(definition.overhang, overhang);
        definition.mitres = std::ranges::max(definition.mitres, mitres, {}, &Mitres::halfWidth);
        if (definition.obstacle.empty())
            definition.obstacle = obstacle;
    }
    return outlines;
}

} // namespace ballpoint::svg
