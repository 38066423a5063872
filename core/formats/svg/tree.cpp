#include "core/formats/svg/tree.h"

#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/svg/basic_shapes.h"

namespace ballpoint::svg {
namespace {

/// What an animation element gives its target.
Alternatives valuesOf(const Element& animation) {
    const std::string name(animation.get("attributeName"));
    if (animation.name == "animateTransform") {
        const std::string_view type = animation.get("type");
        if (type == "scale" || type.starts_with("skew"))
            return {{"transform", "animated"}};
        // A turn or a move takes the place of the element's own transform, unless it adds to that.
        return animation.get("additive") == "sum" ? Alternatives{} : Alternatives{{"transform", "none"}};
    }
    Alternatives values;
    if (!name.empty())
        for (const char* attribute : {"from", "to", "values"})
            for (const std::string_view value : split(animation.get(attribute), ';'))
                values.push_back({name, std::string(trimmed(value))});
    return values;
}

struct Weight {
    /// Of reading it.
    double cost = 1;
    int depth = 1;
    Expansion drawn;
};

struct Weighing {
    Oversize oversize;
    ParsedPaths& paths;
    /// A depth of 0 marks an element that is being weighed.
    std::unordered_map<const Element*, Weight> weights;
    /// Each outline once.
    Expansion defined;

    void define(Expansion more) {
        defined = {defined.shapes + more.shapes, defined.points + more.points};
        if (oversize != Oversize::Opened)
            requireWorkable(defined.shapes, defined.points);
    }
};

/// Far more subpaths than the limit would fill the memory before they could be counted.
void requireFewSubpaths(std::string_view data) {
    const auto startsOrEnds = [](char c) { return c == 'M' || c == 'm' || c == 'Z' || c == 'z'; };
    constexpr std::size_t harmlessSize = 1 << 20;
    if (data.size() > harmlessSize)
        requireWorkable(static_cast<double>(std::ranges::count_if(data, startsOrEnds)) / 2, 0);
}

Weight weigh(const Tree& tree, const Element& element, int depth, Weighing& weighing) {
    const auto refusing = [&](auto check) { within(linePlace(element.line), check); };
    const auto [known, isNew] = weighing.weights.emplace(&element, Weight{0, 0});
    if (!isNew && known->second.depth == 0)
        refusing(
            [&] { throw InvalidInput("use makes a cycle: " + inQuotes(element.get("id")) + " is part of itself"); });
    if (depth + known->second.depth - 1 > limits::nesting || depth > limits::nesting)
        refusing([] { requireNesting(limits::nesting + 1); });
    if (!isNew)
        return known->second;
    Weight weight;
    const auto include = [&](const Element& child) {
        const Weight own = weigh(tree, child, depth + 1, weighing);
        weight = {weight.cost + own.cost,
                  std::max(weight.depth, own.depth + 1),
                  {weight.drawn.shapes + own.drawn.shapes, weight.drawn.points + own.drawn.points}};
    };
    if (isContainer(element) || element.name == "symbol")
        for (const Element* child : element.children)
            if (child->name != "symbol")
                include(*child);
    if (const Element* target = tree.linked(element.get("href")); target && element.name == "use")
        include(*target);
    if (isShapeElement(element.name)) {
        refusing([&] {
            if (weighing.oversize != Oversize::Opened)
                requireFewSubpaths(element.get("d"));
            PathData data = outlineOf(element, {element.attributes, {100, 100}, 16});
            for (const Subpath& subpath : data.subpaths)
                weight.drawn = {weight.drawn.shapes + 1, weight.drawn.points + count(subpath.outline.points)};
            weighing.define(weight.drawn);
            if (element.name == "path" && !styledPathData(element.attributes))
                weighing.paths[&element] = std::move(data);
        });
        weight.cost = std::max(1.0, weight.drawn.points);
    }
    if (weight.cost > limits::storedPoints.most)
        refusing([&] { requirePointCount(weight.cost); });
    return weighing.weights[&element] = weight;
}

} // namespace

Tree::Tree(std::string_view bytes, const ReadOptions& options, Reading how)
    : reading(how), transcript(transcriptOf(bytes)), xml(parseXml(transcript.text(), options)), sheet(xml, how) {
    if (root().name != "svg")
        throw InvalidInput(linePlace(root().line) + ": this XML is not SVG: its root is no svg element");
    for (const Element& element : xml.elements)
        if (const auto id = element.get("id"); !id.empty())
            byId_.emplace(id, &element);
    for (const Element& element : xml.elements) {
        for (Alternative& value :
             element.name.starts_with("animate") || element.name == "set" ? valuesOf(element) : Alternatives{}) {
            const Element* target = linked(element.get("href"));
            animations_[target ? target : element.parent].push_back(std::move(value));
        }
    }
}

Alternatives Tree::alternativesOf(const Element& element, const Properties& own, const Element* top) const {
    Alternatives alternatives = sheet.alternativesOf(element, own, top);
    if (const auto found = animations_.find(&element); found != animations_.end())
        alternatives.insert(alternatives.end(), found->second.begin(), found->second.end());
    return alternatives;
}

const Element* Tree::linked(std::string_view link) const {
    const auto found = link.starts_with('#') ? byId_.find(link.substr(1)) : byId_.end();
    return found == byId_.end() ? nullptr : found->second;
}

const Element* Tree::linkedByUrl(std::string_view value) const {
    if (!isUrl(value))
        return nullptr;
    value.remove_prefix(std::min(value.find('#'), value.size()));
    return linked(value.substr(0, value.find_first_of(")'\" ")));
}

std::vector<const Element*> Tree::withTemplates(const Element& element) const {
    constexpr std::size_t longestChain = 16; // which also ends a cycle
    std::vector<const Element*> chain;
    for (const Element* next = &element; next && chain.size() < longestChain; next = linked(next->get("href")))
        chain.push_back(next);
    return chain;
}

bool isContainer(const Element& element) {
    return element.name == "svg" || element.name == "g" || element.name == "a" || element.name == "switch";
}

bool isText(const Element& element) {
    return element.name == "text" || element.name == "flowRoot";
}

bool isGraphic(const Element& element) {
    return isContainer(element) || isShapeElement(element.name) || element.name == "use" || isText(element) ||
           isImage(element);
}

bool hasViewport(const Element& element) {
    return element.parent && (element.name == "svg" || element.name == "symbol");
}

bool isImage(const Element& element) {
    return element.name == "image" || element.name == "foreignObject";
}

Expansion expansionOf(const Tree& tree, Oversize oversize, ParsedPaths& paths) {
    Weighing weighing{oversize, paths};
    return weigh(tree, tree.root(), 1, weighing).drawn;
}

} // namespace ballpoint::svg
