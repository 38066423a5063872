#include "core/formats/svg/reshaped_tag.h"

#include "core/formats/svg/basic_shapes.h"
#include "core/formats/svg/numbers.h"
#include "core/formats/svg/other_programs.h"
#include "core/formats/svg/relative_data.h"
#include "core/formats/svg/subpath_text.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// What a property comes to where nothing sets it. Of those that paint, only opacity is not inherited.
std::string unsetValueOf(const std::string& name) {
    if (name == "opacity")
        return "1";
    return isPaintProperty(name) ? "inherit" : "initial";
}

/// The declarations that give back `wanted` to an element that would otherwise have `given`.
Properties restoring(const Properties& wanted, const Properties& given) {
    Properties declarations;
    std::ranges::set_difference(wanted, given, std::inserter(declarations, declarations.end()));
    std::erase_if(declarations, [](const auto& own) { return own.second.empty(); });
    for (const auto& [name, value] : given)
        if (!wanted.contains(name))
            declarations[name] = unsetValueOf(name);
    return declarations;
}

/// As a polygon's or a polyline's points. Empty unless the data is one subpath of lines, closed as that element is.
std::optional<std::string> pointsIn(std::string_view data, bool closed) {
    const PathData parsed = parsePath(data);
    if (parsed.subpaths.size() != 1 || parsed.subpaths[0].closed != closed)
        return std::nullopt;
    const Path& path = parsed.subpaths[0].outline;
    const std::span points = path.points;
    if (ballpoint::highestDegree(path) != 1 || (closed && points.size() < 3))
        return std::nullopt;
    const double magnitude = largestCoordinate(path);
    std::string text;
    for (const PlanePoint point : points.first(points.size() - closed))
        text += (text.empty() ? "" : " ") + tidyText(point.x, magnitude) + ',' + tidyText(point.y, magnitude);
    return text;
}

void reshapePath(Tag& tag, const Tree& tree, const Element& element, const Changes& changes, Remarks& remarks) {
    std::map<int, std::string_view> replacements;
    for (const auto& [subpath, rewrite] : changes)
        replacements[subpath] = rewrite ? rewrite->text : "";
    const Properties own = tree.sheet.propertiesOf(element);
    const auto styled = styledPathData(own);
    // As it is spelt, the data keeps its line ends. References in it must be read as what they stand for.
    const std::string_view spelling = tag.spelling("d").value_or("&");
    const bool isPlain = !styled && spelling.find('&') == std::string_view::npos;
    const std::string_view data = isPlain ? spelling : styled.value_or(element.get("d"));
    std::string text;
    if (const Rewrite* only = changes.begin()->second; only && only->anchor->definition->fillsData) {
        text = only->text;
    } else {
        const PathData parsed = parsePath(data);
        if (parsed.broken && replacements.contains(static_cast<int>(parsed.subpaths.size()) - 1))
            remarks.omit("data after an error in a path");
        text = withSubpaths(data, parsed, replacements);
    }
    const auto isLightened = [](const auto& change) {
        return change.second && change.second->isForLighterFile && change.second->state == Rewrite::State::Reduced;
    };
    if (std::ranges::all_of(changes, isLightened))
        text = asSteps(text, data.size(), *changes.begin()->second->anchor->definition).value_or(text);
    if (!styled || tag.spelling("d"))
        tag.set("d", isPlain ? text : withReferences(escaped(text)));
    if (!styled)
        return;
    if (const auto style = tag.spelling("style"); style && style->find('&') == std::string_view::npos)
        tag.set("style", withoutDeclaration(*style, "d"));
    addStyle(tag, {{"d", "path('" + text + "')"}});
}

} // namespace

void addStyle(Tag& tag, const Properties& declarations) {
    if (declarations.empty())
        return;
    std::string style(tag.spelling("style").value_or(""));
    if (!style.empty() && !style.ends_with(';'))
        style += ';';
    tag.set("style", style + withReferences(escaped(styleText(declarations))));
}

void reshape(Tag& tag, const Tree& tree, const Element& element, const Changes& changes, Remarks& remarks) {
    dropRecipe(tag, tree.xml);
    if (element.name == "path")
        return reshapePath(tag, tree, element, changes, remarks);
    const Rewrite& rewrite = *changes.begin()->second;
    if (const auto points = hasPoints(element) ? pointsIn(rewrite.text, element.name == "polygon") : std::nullopt;
        points && (points->size() <= element.get("points").size() || rewrite.state == Rewrite::State::Edited))
        return tag.set("points", *points);
    tag.rename("path");
    tag.removeIf(isGeometryProperty);
    tag.set("d", rewrite.text);
    Element path = element;
    path.name = "path";
    addStyle(tag, restoring(tree.sheet.declaredFor(element), tree.sheet.declaredFor(path)));
}

void detach(Tag& tag, const Tree& tree, const Element& element) {
    tag.removeIf([](std::string_view name) { return name == "id"; });
    addStyle(tag, restoring(tree.sheet.declaredFor(element), cascade(element, {})));
}

} // namespace ballpoint::svg
