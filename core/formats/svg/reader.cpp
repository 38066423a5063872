#include "core/base/limits.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/svg/basic_shapes.h"
#include "core/formats/svg/style.h"
#include "core/shape/access.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace ballpoint::svg {
namespace {

/// What an element takes over from those around it.
struct Context {
    Affine map;
    Point viewport;
    Properties paint;
    double opacity = 1, fontSize = 16;
    /// The use element that it is drawn for, if any, and its properties.
    std::string useId;
    const Properties* use = nullptr;
    /// The innermost viewport but the root's, in the root's units.
    std::optional<Box> clip;
};

/// Whether the SVG writer has an element and attributes that do the same job.
bool isCarriedOver(const Element& element) {
    const auto isKnown = [](const auto& attribute) {
        constexpr std::array names{
            "id",    "data-name", "d",  "points", "transform", "version", "viewBox", "preserveAspectRatio",
            "width", "height",    "x",  "y",      "rx",        "ry",      "cx",      "cy",
            "r",     "x1",        "y1", "x2",     "y2"};
        const std::string& name = attribute.first;
        return isPaintProperty(name) || isGradientProperty(name) || std::ranges::find(names, name) != names.end();
    };
    return (isShapeElement(element.name) || element.name.ends_with("Gradient") || element.name == "stop" ||
            !element.parent) &&
           std::ranges::all_of(element.attributes, isKnown);
}

bool isContainer(const Element& element) {
    return element.name == "svg" || element.name == "g" || element.name == "a" || element.name == "switch";
}

class Reader {
public:
    Reader(std::string_view bytes, const ReadOptions& options)
        : options_(options), elements_(parseXml(bytes, options.stop)), sheet_(elements_, loaded_.remarks) {
        for (const Element& element : elements_)
            if (const auto id = element.get("id"); !id.empty())
                byId_.emplace(id, &element);
    }

    Loaded run() {
        const Element& root = elements_.front();
        if (root.name != "svg")
            throw InvalidInput(linePlace(root.line) + ": this XML is not SVG: its root is no svg element");
        total_ = static_cast<int>(weigh(root, 1).points);
        for (const char* name : {"width", "height", "viewBox", "preserveAspectRatio"})
            if (const auto value = root.get(name); !value.empty())
                loaded_.drawing.page[name] = value;
        const Point stated{parseLength(root.get("width"), 300).value_or(300),
                           parseLength(root.get("height"), 150).value_or(150)};
        const auto viewBox = viewBoxIn(root.get("viewBox"));
        visit(root, {.viewport = viewBox ? viewBox->size() : stated});
        loaded_.holdsMore = !std::ranges::all_of(elements_, isCarriedOver);
        return std::move(loaded_);
    }

private:
    struct Weight {
        double points = 1;
        int depth = 1;
    };

    [[nodiscard]] const Element* linked(std::string_view link) const {
        const auto found = link.starts_with('#') ? byId_.find(link.substr(1)) : byId_.end();
        return found == byId_.end() ? nullptr : found->second;
    }

    /// What an element expands to, found before anything is expanded: each costs a point at least.
    Weight weigh(const Element& element, int depth) {
        const auto refusing = [&](auto check) { within(linePlace(element.line), check); };
        const auto [known, isNew] = weights_.emplace(&element, Weight{0, 0});
        if (!isNew && known->second.depth == 0)
            refusing([&] {
                throw InvalidInput("use makes a cycle: " + inQuotes(element.get("id")) + " is part of itself");
            });
        if (depth + known->second.depth - 1 > limits::nesting || depth > limits::nesting)
            refusing([] { requireNesting(limits::nesting + 1); });
        if (!isNew)
            return known->second;
        Weight weight;
        const auto include = [&](const Element& child) {
            const Weight own = weigh(child, depth + 1);
            weight = {weight.points + own.points, std::max(weight.depth, own.depth + 1)};
        };
        if (isContainer(element) || element.name == "symbol")
            for (const Element* child : element.children)
                if (child->name != "symbol")
                    include(*child);
        if (const Element* target = linked(element.get("href")); target && element.name == "use")
            include(*target);
        if (isShapeElement(element.name)) {
            refusing([&] {
                for (const Subpath& subpath : outlineOf(element, {element.attributes, {100, 100}, 16}).subpaths)
                    weight.points += pointCount(subpath.outline.shape);
            });
            weight.points = std::max(1.0, weight.points - 1);
        }
        if (weight.points > limits::controlPoints)
            refusing([&] { requirePointCount(weight.points); });
        return weights_[&element] = weight;
    }

    void inherit(Context& context, const Element& element, const Properties& own) {
        Remarks& remarks = loaded_.remarks;
        context.fontSize =
            parseLength(valueIn(own, "font-size"), context.fontSize, context.fontSize).value_or(context.fontSize);
        context.opacity *= std::clamp(parseLength(valueIn(own, "opacity"), 1).value_or(1), 0.0, 1.0);
        for (const auto& [name, value] : own) {
            if (isPaintProperty(name) && name != "opacity" && value != "inherit")
                context.paint[name] = value;
            if (value == "none")
                continue;
            if (name == "clip-path" || name == "mask")
                remarks.omit("clipping and masks");
            if (name == "filter" || (name == "mix-blend-mode" && value != "normal"))
                remarks.omit("filters and blending");
            if (name == "transform-box" && value != "view-box")
                remarks.omit("transforms about an element's own box, which act about the viewport's");
            if (name == "opacity" && element.children.size() > 1 && parseLength(value, 1) < 1)
                remarks.omit("the opacity of a group as a whole, which each shape has instead");
            if (name == "marker" || name.starts_with("marker-"))
                remarks.omit("markers");
        }
        const auto map = parseTransform(valueIn(own, "transform"));
        if (!map)
            remarks.omit("transforms that are not valid, as at " + firstPlace("transform", element));
        Point origin;
        if (const auto words = split(valueIn(own, "transform-origin"), ' '); !words[0].empty()) {
            const auto along = [](std::string_view word, double whole) {
                return word == "left" || word == "top"       ? 0
                       : word == "right" || word == "bottom" ? whole
                                                             : parseLength(word, whole).value_or(whole / 2);
            };
            std::array axes{words[0], words.size() > 1 ? words.back() : "center"};
            if (axes[0] == "top" || axes[0] == "bottom" || axes[1] == "left" || axes[1] == "right")
                std::swap(axes[0], axes[1]);
            origin = {along(axes[0], context.viewport.x), along(axes[1], context.viewport.y)};
        }
        context.map = context.map * Affine::moving(origin) * map.value_or(Affine{}) * Affine::moving(-1 * origin);
    }

    /// The line at which a kind of fault first came up, so that the warning names it once.
    std::string firstPlace(const std::string& kind, const Element& element) {
        return linePlace(firstLines_.emplace(kind, element.line).first->second);
    }

    /// Enters a nested svg or a symbol. Returns false if it has no size.
    static bool enterViewport(Context& context, const Element& element, const Properties& own, const Properties* use) {
        const Lengths lengths{own, context.viewport, context.fontSize};
        const auto extent = [&](const std::string& name, double whole) {
            const auto given = use ? Lengths{*use, context.viewport, context.fontSize}.find(name) : std::nullopt;
            return given.value_or(lengths.find(name).value_or(whole));
        };
        const Point size{extent("width", context.viewport.x), extent("height", context.viewport.y)};
        context.map = context.map * Affine::moving(lengths.point("x", "y"));
        const auto corners =
            std::array{context.map({}), context.map(size), context.map({size.x, 0}), context.map({0, size.y})};
        if (valueIn(own, "overflow") != "visible")
            context.clip = boundsOf(corners);
        const auto viewBox = viewBoxIn(element.get("viewBox"));
        if (viewBox)
            context.map = context.map * viewBoxMap(*viewBox, size, element.get("preserveAspectRatio"));
        context.viewport = viewBox ? viewBox->size() : size;
        return size.x > 0 && size.y > 0;
    }

    void visit(const Element& element, Context context) {
        throwIfStopped(options_.stop);
        const Properties* use = std::exchange(context.use, nullptr);
        if (element.name == "text" || element.name == "flowRoot")
            return loaded_.remarks.omit("text");
        if (element.name == "image" || element.name == "foreignObject")
            return loaded_.remarks.omit("images");
        if (!isContainer(element) && !isShapeElement(element.name) && element.name != "use" &&
            !(use && element.name == "symbol"))
            return;
        const Properties own = sheet_.propertiesOf(element);
        if (valueIn(own, "display") == "none" && element.name != "symbol")
            return loaded_.remarks.omit("hidden elements");
        inherit(context, element, own);
        const Lengths lengths{own, context.viewport, context.fontSize};
        if (isShapeElement(element.name))
            return draw(element, lengths, context);
        if (element.name == "use") {
            const Element* target = linked(element.get("href"));
            if (!target)
                return loaded_.remarks.omit("links to other files or to nothing, as at " + firstPlace("link", element));
            context.map = context.map * Affine::moving(lengths.point("x", "y"));
            if (context.useId.empty())
                context.useId = element.get("id");
            context.use = &own;
            return visit(*target, std::move(context));
        }
        if (element.parent && (element.name == "svg" || element.name == "symbol") &&
            !enterViewport(context, element, own, use))
            return;
        for (const Element* child : element.children) {
            if (element.name != "switch") {
                visit(*child, context);
            } else if (!child->name.empty() && child->name != "title" && child->name != "desc" &&
                       !child->attributes.contains("requiredExtensions") &&
                       (!child->attributes.contains("systemLanguage") ||
                        child->get("systemLanguage").find("en") != std::string_view::npos)) {
                return visit(*child, context);
            }
        }
    }

    /// A gradient with all that it takes from those it links to, fixed in the root's user units.
    [[nodiscard]] std::optional<Gradient> gradientAt(const Element* element, const Affine& map) const {
        if (!element || !element->name.ends_with("Gradient"))
            return std::nullopt;
        Gradient gradient{element->name == "radialGradient"};
        const auto take = [](const Properties& from, Properties& to) {
            for (const auto& property : from)
                if (isGradientProperty(property.first))
                    to.insert(property);
        };
        for (int links = 0; element && links < 16; ++links, element = linked(element->get("href"))) {
            take(element->attributes, gradient.attributes);
            if (!gradient.stops.empty())
                continue;
            for (const Element* stop : element->children)
                if (stop->name == "stop")
                    take(sheet_.propertiesOf(*stop), gradient.stops.emplace_back());
        }
        if (valueIn(gradient.attributes, "gradientUnits") == "userSpaceOnUse") {
            std::string matrix = "matrix(";
            for (const Point column : {map.columns[0], map.columns[1], map.shift})
                matrix += exactText(column.x) + ' ' + exactText(column.y) + ' ';
            gradient.attributes["gradientTransform"].insert(0, matrix + ") ");
        }
        return gradient;
    }

    Paint paintFor(const Context& context) {
        Paint paint{context.paint};
        Properties& properties = paint.properties;
        properties.emplace("fill", "black");
        if (context.opacity != 1)
            properties["opacity"] = exactText(context.opacity);
        for (const char* name : {"fill", "stroke"}) {
            const std::string value(valueIn(properties, name));
            if (!lowerCase(value).starts_with("url("))
                continue;
            const auto start = std::min(value.find('#'), value.size()),
                       close = std::min(value.find(')'), value.size() - 1);
            const auto gradient =
                gradientAt(linked(value.substr(start, value.find_first_of(")'\" ", start) - start)), context.map);
            const std::string_view fallback = trimmed(std::string_view(value).substr(close + 1));
            properties[name] = !fallback.empty()                      ? fallback
                               : gradient && !gradient->stops.empty() ? valueIn(gradient->stops[0], "stop-color")
                                                                      : "gray";
            const auto [x, y] = std::pair(context.map.columns[0], context.map.columns[1]);
            if (gradient && valueIn(gradient->attributes, "gradientUnits") != "userSpaceOnUse" &&
                !(x.y == 0 && y.x == 0 && x.x > 0 && y.y > 0))
                loaded_.remarks.omit("the turning of gradients with their shapes");
            if (gradient)
                paint.gradients[name] = *gradient;
            else
                loaded_.remarks.omit("patterns");
        }
        // The transforms go into the points, so the stroke's lengths must follow them.
        const double scale = std::sqrt(std::abs(cross(context.map.columns[0], context.map.columns[1]).z));
        if (!properties.contains("stroke") || properties["stroke"] == "none" ||
            valueIn(properties, "vector-effect") == "non-scaling-stroke")
            return paint;
        if (std::abs(length(context.map.columns[0]) * length(context.map.columns[1]) - scale * scale) +
                std::abs(length(context.map.columns[0]) - scale) * scale >
            0.01 * scale * scale)
            loaded_.remarks.omit("uneven stretching of strokes");
        if (scale != 1)
            properties.emplace("stroke-width", "1");
        for (const char* name : {"stroke-width", "stroke-dasharray", "stroke-dashoffset"}) {
            std::string text(valueIn(properties, name)), scaled;
            std::ranges::replace(text, ',', ' ');
            for (const std::string_view word : split(text, ' '))
                if (const auto size = parseLength(word, length(context.viewport) / std::sqrt(2), context.fontSize))
                    scaled += (scaled.empty() ? "" : " ") + roundedText(*size * scale, 12);
            if (!scaled.empty())
                properties[name] = scaled;
        }
        return paint;
    }

    void draw(const Element& element, const Lengths& lengths, const Context& context) {
        PathData data = outlineOf(element, lengths);
        if (data.broken)
            loaded_.remarks.omit("data after an error in a path, as at " + firstPlace("path", element));
        if (data.subpaths.empty())
            return;
        const std::string id(context.useId.empty() ? element.get("id") : context.useId);
        const Source source{.element = ++drawn_, .id = id, .paint = paintFor(context)};
        const std::string name = !element.get("data-name").empty() ? std::string(element.get("data-name"))
                                 : !id.empty()                     ? id
                                                                   : element.name + ' ' + std::to_string(drawn_);
        const Affine upright = Affine::scaling({1, -1, 1}) * context.map;
        for (int k = 0; k < count(data.subpaths); ++k) {
            Entry entry{k == 0 ? name : name + " (" + std::to_string(k + 1) + ')',
                        transformed(std::move(data.subpaths[k].outline.shape), upright),
                        {},
                        source};
            entry.source.closed = data.subpaths[k].closed;
            entry.segments = std::move(data.subpaths[k].outline.marks);
            within(linePlace(element.line), [&] { validate(entry.shape); });
            if (context.clip) {
                const Box own = bounds(transformed(entry.shape, Affine::scaling({1, -1, 1})));
                if (length(including(including(*context.clip, own.low), own.high).size()) >
                    1.01 * length(context.clip->size()))
                    loaded_.remarks.omit("clipping and masks");
            }
            done_ += pointCount(entry.shape);
            requirePointCount(done_);
            loaded_.drawing.entries.push_back(std::move(entry));
        }
        if (options_.progress)
            options_.progress(std::min(done_, total_), total_);
    }

    const ReadOptions& options_;
    Loaded loaded_{.format = Format::Svg};
    std::deque<Element> elements_;
    StyleSheet sheet_;
    std::unordered_map<std::string_view, const Element*> byId_;
    /// A depth of 0 marks an element that is being weighed.
    std::unordered_map<const Element*, Weight> weights_;
    std::map<std::string, long> firstLines_;
    int drawn_ = 0, done_ = 0, total_ = 0;
};

} // namespace
} // namespace ballpoint::svg

namespace ballpoint {

Loaded readSvg(std::string_view bytes, const ReadOptions& options) {
    Loaded loaded = svg::Reader(bytes, options).run();
    // Comments and the attributes of other namespaces never reach the elements.
    for (const std::string_view sign : {"<!--", "xmlns:"})
        loaded.holdsMore = loaded.holdsMore || bytes.find(sign) != std::string_view::npos;
    return loaded;
}

} // namespace ballpoint
