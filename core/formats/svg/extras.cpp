#include "core/formats/svg/extras.h"

#include "core/formats/svg/syntax.h"

namespace ballpoint::svg {
namespace {

/// Whether more than one thing may be drawn, and so overlap.
bool drawsSeveral(const Element& element) {
    return element.children.size() > 1 || (!element.children.empty() && drawsSeveral(*element.children.front()));
}

} // namespace

void countStructure(const Tree& tree, Remarks& extras) {
    for (const Element& element : tree.xml.elements) {
        const std::string& name = element.name;
        if (name == "g")
            extras.omit(element.get("inkscape:groupmode") == "layer" ? nameOf(Extra::Layers) : "groups");
        if (name == "a")
            extras.omit("links");
        if (name == "title" || name == "desc" || name == "metadata")
            extras.omit("titles, descriptions and metadata");
        if (name.starts_with("animate") || name == "set" || name == "script")
            extras.omit("animation and scripts");
        if (element.attributes.contains("class"))
            extras.omit("classes");
    }
    if (tree.xml.comments > 0)
        extras.omitted["comments"] = tree.xml.comments;
}

void countEffects(const Element& element, const Properties& own, Remarks& extras) {
    for (const auto& [name, value] : own) {
        if (value == "none")
            continue;
        if (name == "clip-path" || name == "mask")
            extras.omit(Extra::Clips);
        if (name == "filter" || (name == "mix-blend-mode" && value != "normal"))
            extras.omit(Extra::Filters);
        if (name.starts_with("animation"))
            extras.omit("animation and scripts");
        if (name == "opacity" && drawsSeveral(element) && parseLength(value, 1) < 1)
            extras.omit("the opacity of a group as a whole, which each shape has instead");
        if (name.starts_with("marker-"))
            extras.omit(Extra::Markers);
        if (name == "pathLength")
            extras.omit("the stated lengths of paths, which dashes go by");
        if (!element.parent && (name == "background" || name == "background-color"))
            extras.omit("the background");
    }
}

std::vector<Unreached> unreachedGlyphs(const Tree& tree) {
    std::vector<Unreached> glyphs;
    for (const Element& element : tree.xml.elements) {
        if (element.name != "glyph" && element.name != "missing-glyph")
            continue;
        Unreached glyph{"the glyphs of fonts"};
        for (const Subpath& subpath : parsePath(element.get("d")).subpaths)
            for (const PathSegment& segment : subpath.outline.segments)
                if (degreeOf(segment.kind) > glyph.degree)
                    glyph = {glyph.what, degreeOf(segment.kind), segment.kind};
        glyphs.push_back(std::move(glyph));
    }
    return glyphs;
}

} // namespace ballpoint::svg
