#include "core/formats/svg/decoration.h"

#include "core/formats/svg/paint.h"

#include <utility>

namespace ballpoint::svg {
namespace {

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
