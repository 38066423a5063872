#include "core/formats/svg/extras.h"

#include "core/formats/svg/paint.h"
#include "core/formats/svg/syntax.h"

#include <utility>

namespace ballpoint::svg {
namespace {

/// Whether more than one thing may be drawn, and so overlap.
bool drawsSeveral(const Element& element) {
    return element.children.size() > 1 || (!element.children.empty() && drawsSeveral(*element.children.front()));
}

Clip::Region regionOf(const Tree& tree, const Element& element, Context context) {
    Properties own = context.enter(tree, element);
    const Element* shape = &element;
    if (const Element* target = element.name == "use" ? tree.linked(element.get("href")) : nullptr) {
        context.map = context.map * Affine::moving(context.lengthsIn(own).point("x", "y"));
        own = context.enter(tree, *target);
        shape = target;
    }
    Clip::Region region{.isEvenOdd = valueIn(own, "clip-rule") == "evenodd"};
    if (isShapeElement(shape->name))
        for (Subpath& subpath : outlineOf(*shape, context.lengthsIn(own)).subpaths)
            if (Shape outline = transformed(std::move(subpath.outline), flipping() * context.map); !faultIn(outline))
                region.outlines.push_back(std::move(outline));
    return region;
}

/// The first of a list of lengths, which may give one for each letter.
std::optional<double> firstLength(const Element& element, const char* name, double whole, double fontSize) {
    const std::string_view list = element.get(name);
    return parseLength(list.substr(0, list.find_first_of(" ,")), whole, fontSize);
}

/// Lays a text element out as runs, with its white space collapsed.
class TextReader {
public:
    explicit TextReader(const Tree& tree) : tree_(tree) {}

    std::vector<TextRun> runs;

    void read(const Element& element, const Context& context) {
        const double size = context.fontSize;
        if (const auto x = firstLength(element, "x", context.viewport.x, size)) {
            next_.x = x;
            followsSpace_ = true;
        }
        if (const auto y = firstLength(element, "y", context.viewport.y, size))
            next_.y = y;
        next_.shift += {firstLength(element, "dx", context.viewport.x, size).value_or(0),
                        firstLength(element, "dy", context.viewport.y, size).value_or(0)};
        add(element.text, context);
        for (const Element* child : element.children) {
            if (Context inner = context; isTextSpan(*child) && valueIn(inner.enter(tree_, *child), "display") != "none")
                read(*child, inner);
            add(child->tail, context);
        }
    }

private:
    void add(std::string_view text, const Context& context) {
        for (const char letter : text) {
            const bool isSpace = letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
            if (!isSpace || !followsSpace_)
                next_.text += isSpace ? ' ' : letter;
            followsSpace_ = isSpace;
        }
        if (next_.text.empty())
            return;
        constexpr double leastBoldWeight = 600;
        const std::string_view weight = valueIn(context.font, "font-weight"),
                               style = valueIn(context.font, "font-style"),
                               anchor = valueIn(context.font, "text-anchor");
        next_.families = valueIn(context.font, "font-family");
        next_.size = context.fontSize;
        next_.isBold = weight.starts_with("bold") || parseLength(weight, 0) >= leastBoldWeight;
        next_.isItalic = style == "italic" || style == "oblique";
        if (anchor == "middle" || anchor == "end")
            next_.alignment = anchor == "end" ? TextRun::Alignment::End : TextRun::Alignment::Middle;
        Remarks unused;
        next_.appearance = appearanceIn(tree_, context, unused);
        runs.push_back(std::exchange(next_, {}));
    }

    const Tree& tree_;
    TextRun next_;
    bool followsSpace_ = true;
};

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

std::shared_ptr<const Clip> clipWithin(const Tree& tree, const Properties& own, const Context& context) {
    const std::string_view link = valueIn(own, "clip-path");
    const Element* element = isUrl(link) ? tree.linkedByUrl(link) : nullptr;
    if (!element || element->name != "clipPath" || element->get("clipPathUnits") == "objectBoundingBox")
        return context.clipPath;
    Context inner{.map = context.map, .viewport = context.viewport, .variables = tree.sheet.variablesAround(*element)};
    inner.enter(tree, *element);
    Clip clip{.outer = context.clipPath};
    for (const Element* child : element->children) {
        if (isText(*child)) // its letters have no outlines here, and all would vanish
            return context.clipPath;
        clip.regions.push_back(regionOf(tree, *child, inner));
    }
    return std::make_shared<const Clip>(std::move(clip));
}

std::optional<Inset> insetOf(const Tree& tree, const Element& element, const Properties& own, const Context& context) {
    Inset inset{.toDrawing = flipping() * context.map, .clip = context.clipPath};
    if (element.name == "text") {
        TextReader reader(tree);
        reader.read(element, context);
        inset.content = std::move(reader.runs);
        return inset;
    }
    constexpr std::string_view marker = ";base64,";
    const std::string_view link = element.get("href");
    const std::size_t start = link.find(marker);
    if (element.name != "image" || !link.starts_with("data:") || start == std::string_view::npos)
        return std::nullopt;
    const Point corner = context.lengthsIn(own).point("x", "y");
    inset.content = Bitmap{std::string(link.substr(start + marker.size())),
                           {corner, corner + context.lengthsIn(own).point("width", "height")},
                           element.get("preserveAspectRatio") != "none",
                           context.opacity};
    return inset;
}

} // namespace ballpoint::svg
