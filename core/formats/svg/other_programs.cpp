#include "core/formats/svg/other_programs.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

bool isRecipe(std::string_view name) {
    constexpr std::array names{"inkscape:original-d",
                               "inkscape:path-effect",
                               "inkscape:flatsided",
                               "inkscape:rounded",
                               "inkscape:randomized",
                               "inkscape:radius",
                               "inkscape:original",
                               "inkscape:href",
                               "inkscape:box3dsidetype",
                               "inkscape:connector-type",
                               "bx:shape"};
    constexpr std::array ofSodipodiToKeep{"sodipodi:insensitive", "sodipodi:nonprintable"};
    if (name.starts_with("sodipodi:"))
        return std::ranges::find(ofSodipodiToKeep, name) == ofSodipodiToKeep.end();
    return name.starts_with("inkscape:connection-") || std::ranges::find(names, name) != names.end();
}

} // namespace

std::string_view claimOn(const Element& element) {
    if (!element.parent)
        return {};
    for (const auto& [name, value] : element.attributes)
        if (name.starts_with("inkstitch:") || name.starts_with("embroider_")) // as its first releases named them
            return "outlines whose nodes may be Ink/Stitch's stitches";
    const bool hasEffect = !element.get("inkscape:path-effect").empty();
    const bool isGroupsRecipe = element.name == "g" && (hasEffect || element.get("sodipodi:type") == "inkscape:box3d");
    // An effect also works on the clip and the mask of what has it.
    const bool isOthersEffect = !hasEffect && element.attributes.contains("inkscape:original-d") &&
                                (element.parent->name == "clipPath" || element.parent->name == "mask");
    return isGroupsRecipe || isOthersEffect ? "outlines that Inkscape redraws for a group's or another shape's effect"
                                            : "";
}

void dropRecipe(Tag& tag, const Xml& xml) {
    tag.removeIf([&](std::string_view name) { return isRecipe(xml.usualName(name)); });
}

std::vector<const Element*> illustratorsCopy(const Xml& xml) {
    constexpr std::array names{"i:pgf", "i:pgfRef", "i:aipgf", "i:aipgfRef"};
    std::vector<const Element*> elements;
    for (const Element& element : xml.elements) {
        if (std::ranges::find(names, element.name) == names.end() || !element.isSpeltOut())
            continue;
        // Illustrator would still choose this branch of the switch, and find nothing in it.
        const bool isBranch = element.parent->name == "foreignObject" && element.parent->children.size() == 1;
        const Element* own = isBranch ? element.parent : &element;
        if (elements.empty() || elements.back()->whole.end <= own->whole.begin)
            elements.push_back(own);
    }
    return elements;
}

} // namespace ballpoint::svg
