// Reads the drawing from its root down, through each use element. What is not drawn is read once and never expanded:
// each clip, pattern, symbol or other definition is a part of its own, and a use of it is only noted with its scale.

#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"
#include "core/formats/encoding.h"
#include "core/formats/gzip.h"
#include "core/formats/scale.h"
#include "core/formats/svg/definitions.h"
#include "core/formats/svg/extras.h"
#include "core/formats/svg/object_box.h"
#include "core/formats/svg/other_programs.h"
#include "core/formats/svg/paint.h"
#include "core/formats/svg/resources.h"
#include "core/formats/svg/tree.h"
#include "core/shape/access.h"
#include "core/shape/unchecked.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

/// Around what an element draws, in the coordinates of its context's part. Empty if it draws nothing.
using Reach = std::optional<Box>;

bool mayBePart(const Element& element) {
    return isGraphic(element) || isResource(element) || element.name == "symbol";
}

/// Whether it is part of the picture at all, and not of metadata, a font or another language.
bool isInPicture(const Element& element) {
    const Element* parent = element.parent;
    return !parent ||
           (((isContainer(*parent) || isResource(*parent) || parent->name == "defs" || parent->name == "symbol") &&
             isInPicture(*parent)));
}

/// Where programs disagree on an element's conditions, they draw different shapes.
void allowForConditions(Holds conditions, Context& context) {
    if (context.isDrawn && conditions != Holds::Never && conditions != Holds::Always) {
        context.isPlaceKnown = false;
        context.mayBeDrawn = true;
    }
}

class Reader {
public:
    Reader(std::string text, const ReadOptions& options, Reading reading)
        : options_(options), parsed_(std::make_shared<ParsedSvg>(std::move(text), options, reading)),
          tree_(parsed_->tree), definitions_(tree_), whole_(expansionOf(tree_, options.oversize, definitions_.parsed)),
          listing_(whole_, options.oversize), isVisited_(tree_.xml.elements.size()) {}

    Loaded run(std::string_view fileBytes) {
        const Element& root = tree_.root();
        const Properties own = tree_.sheet.propertiesOf(root);
        for (const char* name : {"width", "height", "viewBox", "preserveAspectRatio"})
            if (const auto value = valueIn(own, name); !value.empty())
                loaded_.drawing.page[name] = value;
        const Point stated{parseLength(valueIn(own, "width"), 300).value_or(300),
                           parseLength(valueIn(own, "height"), 150).value_or(150)};
        const auto viewBox = viewBoxIn(root.get("viewBox"));
        viewport_ = viewBox ? viewBox->size() : stated;
        Context top{.viewport = viewport_};
        if (tree_.sheet.isIncomplete()) {
            top.obstacle = "outlines under a style sheet in another file, which is not read";
            top.isPlaceKnown = false;
        }
        outermostObstacle_ = top.obstacle;
        isPageUneven_ = stretchesUnevenly(loaded_.drawing);
        visit(root, top);
        visitParts();
        countStructure(tree_, extras_);
        std::vector<Entry> undrawn = undrawnEntries();
        listing_.attachFile(loaded_,
                            {.bytes = std::string(fileBytes),
                             .unreached = unreachedGlyphs(tree_),
                             .extras = extras_.omitted,
                             .misplaced = misplaced_,
                             .parsed = parsed_},
                            std::move(undrawn));
        if (misplaced_ > 0)
            loaded_.remarks.faults.push_back(
                "where or whether some shapes are drawn (" + std::to_string(misplaced_) +
                ") depends on styles or conditions that Ballpoint cannot evaluate, as at " +
                linePlace(firstMisplacedLine_));
        return std::move(loaded_);
    }

private:
    /// A shape element where it is not drawn.
    struct Sighting {
        const Element* element;
        Context context;
        Definitions::Outlines outlines;
    };

    struct PartUse {
        int part = 0;
        std::string_view obstacle;
        Properties markers;

        friend auto operator<=>(const PartUse&, const PartUse&) = default;
    };

    /// The line at which a kind of fault first came up, so that the warning names it once.
    void omitAt(const std::string& what, const Element& element) {
        extras_.omit(what + ", as at " + linePlace(firstLines_.emplace(what, element.line).first->second));
    }

    /// A part is read again for a user that bears on what may be done to its outlines.
    void noteUse(const Context& user, const Element& part, double stretch, const Properties& markers = {}) {
        scales_.add(user.part, part.number, stretch);
        PartUse use{part.number, user.obstacle};
        for (const auto& [name, link] : markers)
            use.markers[name] = "url()"; // which one does not matter
        if (partUses_.insert(use).second)
            waitingParts_.push_back(std::move(use));
    }

    /// First those that something uses, and then those that nothing does.
    void visitParts() {
        visitWaitingParts();
        for (const Element& element : tree_.xml.elements) {
            if (!isVisited_[element.number] && mayBePart(element) && isInPicture(element)) {
                // A page elsewhere may yet use it.
                noteUse({.obstacle = outermostObstacle_}, element,
                        isInBoxUnits(element) ? std::max(viewport_.x, viewport_.y) : 1);
                visitWaitingParts();
            }
        }
    }

    void visitWaitingParts() {
        while (!waitingParts_.empty()) {
            const PartUse use = std::move(waitingParts_.back());
            waitingParts_.pop_back();
            const Element& part = tree_.xml.elements[use.part];
            const auto viewBox = viewBoxIn(part.get("viewBox"));
            const Context context{.viewport = viewBox ? viewBox->size() : viewport_,
                                  .markers = isResource(part) ? markersAround(part) : use.markers,
                                  .variables = tree_.sheet.variablesAround(part),
                                  .part = use.part,
                                  .isDrawn = false,
                                  .obstacle = use.obstacle};
            if (mayBePart(part))
                enter(part, context, nullptr);
        }
    }

    /// A clip, a mask, a pattern or a marker inherits from where it stands, and not from what uses it.
    [[nodiscard]] Properties markersAround(const Element& resource) const {
        std::vector<const Element*> ancestors;
        for (const Element* around = resource.parent; around; around = around->parent)
            ancestors.push_back(around);
        Context context{.viewport = viewport_};
        for (; !ancestors.empty(); ancestors.pop_back())
            context.enter(tree_, *ancestors.back());
        return context.markers;
    }

    Reach visit(const Element& element, const Context& context, const Properties* use = nullptr) {
        return isGraphic(element) || (use && element.name == "symbol") ? enter(element, context, use) : std::nullopt;
    }

    Reach enter(const Element& element, Context context, const Properties* use) {
        throwIfStopped(options_.stop);
        isVisited_[element.number] = true;
        const Affine outer = context.map;
        const Properties own = context.enter(tree_, element);
        context.obstruct(claimOn(element));
        const Holds conditions = tree_.reading == Reading::Full ? conditionsHold(element) : Holds::Always;
        allowForConditions(conditions, context);
        if (context.isDrawn && element.name != "symbol" &&
            (valueIn(own, "display") == "none" || conditions < Holds::Unknown)) {
            extras_.omit("hidden elements");
            context.isDrawn = false;
        }
        if (context.isDrawn && context.map == outer && !parseTransform(element.get("transform")))
            omitAt("transforms that are not valid", element);
        if (hasEffectInBox(tree_, own))
            context.boxSide = std::min(context.boxSide, shortestSideOf(objectBoxOf(tree_, element, own, context)) *
                                                            largestStretch(context.map));
        context.kin = kinWithin(element, own, context.kin);
        if (context.isDrawn)
            countEffects(element, own, extras_);
        if (context.isDrawn && options_.decoration)
            addDecoration(element, own, context, *options_.decoration);
        Reach reach;
        if (isShapeElement(element.name)) {
            reach = visitShape(element, own, context);
        } else if (element.name == "use") {
            reach = visitUse(element, own, context);
        } else if (isText(element) || isImage(element)) {
            if (context.isDrawn)
                extras_.omit(isText(element) ? Extra::Text : Extra::Images);
            const Point corner = context.lengthsIn(own).point("x", "y"),
                        size = context.lengthsIn(own).point("width", "height");
            reach = isImage(element) && size.x > 0 && size.y > 0 ? boundsOf({corner, corner + size}, context.map)
                                                                 : wholeViewport(context);
        } else {
            reach = visitChildren(element, own, context, use);
        }
        for (const ResourceUse& named : resourcesOf(tree_, element, own, context, reach.value_or(Box{})))
            noteUse(context, *named.resource, named.stretch);
        return reach;
    }

    void addDecoration(const Element& element, const Properties& own, Context& context, Decoration& decoration) const {
        context.clipPath = clipWithin(tree_, own, context);
        if (auto inset = insetOf(tree_, element, own, context))
            decoration.insets.emplace_back(std::move(*inset)).above = drawn_;
    }

    /// For what has a size that is not known here.
    static Box wholeViewport(const Context& context) { return boundsOf({{}, context.viewport}, context.map); }

    Reach visitChildren(const Element& element, const Properties& own, Context context, const Properties* use) {
        // A part's viewport depends on its use, and is in the scale that was noted for that.
        if (hasViewport(element) && element.number != context.part && !context.enterViewport(element, own, use))
            context.isDrawn = false;
        if (context.route.empty() && element.name == "g")
            context.layer = layerOf(element).value_or(context.layer);
        Reach reach;
        bool mayDraw = context.isDrawn;
        for (const Element* child : element.children) {
            if (element.name == "switch") {
                const Holds conditions = mayDraw && isGraphic(*child) ? conditionsHold(*child) : Holds::Never;
                context.isDrawn = mayDraw;
                allowForConditions(conditions, context); // for those that follow too
                context.isDrawn = conditions >= Holds::Unknown;
                mayDraw = mayDraw && !context.isDrawn;
            }
            if (const Reach own = visit(*child, context))
                reach = joined(reach, *own);
        }
        return reach;
    }

    /// Inkscape marks its layers. Other programs write each as a named group at the top.
    [[nodiscard]] std::optional<std::string> layerOf(const Element& group) const {
        const bool isLayer =
            tree_.xml.isInkscapes ? group.get("inkscape:groupmode") == "layer" : group.parent == &tree_.root();
        for (const char* name : {"inkscape:label", "data-name", "id"})
            if (isLayer && !group.get(name).empty())
                return std::string(group.get(name));
        return std::nullopt;
    }

    Reach visitUse(const Element& element, const Properties& own, Context context) {
        const Element* target = tree_.linked(element.get("href"));
        if (!target) {
            if (context.isDrawn)
                omitAt("links to other files or to nothing", element);
            return std::nullopt;
        }
        context.map = context.map * Affine::moving(context.lengthsIn(own).point("x", "y"));
        if (!context.isDrawn) {
            if (hasViewport(*target))
                context.enterViewport(*target, tree_.sheet.propertiesOf(*target), &own);
            noteUse(context, *target, largestStretch(context.map), context.markers);
            return wholeViewport(context);
        }
        if (context.useId.empty())
            context.useId = element.get("id");
        context.route.push_back({element.number});
        context.used = target;
        return visit(*target, context, &own);
    }

    Reach visitShape(const Element& element, const Properties& own, const Context& context) {
        const Definitions::Outlines& outlines = definitions_.at(element, own, context);
        Reach reach;
        for (const auto& subpath : outlines.subpaths)
            reach = joined(reach, boundsOf(unchecked::bounds(subpath.definition->outline), context.map * flipping()));
        if (context.isDrawn ? !context.isPlaceKnown : context.mayBeDrawn)
            noteMisplaced(element);
        if (!context.isDrawn) {
            if (options_.oversize != Oversize::Opened)
                requireWorkable(count(sightings_), 0);
            sightings_.push_back({&element, context, outlines});
            return reach;
        }
        if (outlines.broken)
            omitAt("data after an error in a path", element);
        if (reach && context.clip && length(joined(reach, *context.clip).size()) > 1.01 * length(context.clip->size()))
            extras_.omit(Extra::Clips);
        bool isTaken = false;
        for (const auto& subpath : outlines.subpaths) {
            isTaken |= listing_.takes(*subpath.definition, context.map);
            done_ += pointCount(subpath.definition->outline);
        }
        requirePointCount(done_);
        stretch(outlines, context.map);
        for (Entry& entry : isTaken ? entriesOf({&element, context, outlines}, extras_) : std::vector<Entry>{}) {
            within(linePlace(element.line), [&] { validate(entry.shape); });
            if (entry.appearance.isHidden && context.mayBePainted && context.isPlaceKnown)
                noteMisplaced(element);
            loaded_.drawing.entries.push_back(std::move(entry));
        }
        if (reach && context.clipPath)
            options_.decoration->clips[drawn_] = context.clipPath;
        isListed_.insert(&element);
        if (const auto total = static_cast<int>(whole_.points); options_.progress)
            options_.progress(std::min(done_, total), total);
        return reach;
    }

    void noteMisplaced(const Element& element) {
        if (misplaced_++ == 0)
            firstMisplacedLine_ = element.line;
    }

    void stretch(const Definitions::Outlines& outlines, const Affine& map) const {
        for (const auto& subpath : outlines.subpaths) {
            subpath.definition->stretchBy(map);
            subpath.definition->isStretchedUnevenly |= isPageUneven_;
        }
    }

    std::vector<Entry> entriesOf(const Sighting& sighting, Remarks& extras) {
        const auto& [element, context, outlines] = sighting;
        if (outlines.subpaths.empty())
            return {};
        const std::string id(context.useId.empty() ? element->get("id") : context.useId);
        ++drawn_;
        Appearance appearance = appearanceIn(tree_, context, extras);
        appearance.layer = context.layer;
        std::string name(element->get("data-name").empty() ? id : element->get("data-name"));
        if (name.empty() && context.part != UseScales::top)
            name = tree_.xml.elements[context.part].get("id");
        if (name.empty())
            name = element->name + ' ' + std::to_string(drawn_);
        std::vector<Entry> entries;
        for (int k = 0; k < count(outlines.subpaths); ++k) {
            listing_.add(outlines.subpaths[k].definition->outline);
            entries.push_back(entryAt({{element->number, context.route, k},
                                       outlines.subpaths[k].definition,
                                       flipping() * context.map * flipping()},
                                      SvgOrigin{drawn_, id, outlines.subpaths[k].closed}, appearance));
            entries.back().name = k == 0 ? name : name + " (" + std::to_string(k + 1) + ')';
        }
        return entries;
    }

    /// The outlines that are drawn nowhere, each where it is largest.
    std::vector<Entry> undrawnEntries() {
        std::map<int, const Sighting*> largest;
        for (Sighting& sighting : sightings_) {
            const double scale = scales_.of(sighting.context.part);
            sighting.context.map = Affine::scaling({scale, scale, 1}) * sighting.context.map;
            sighting.context.route.clear();
            stretch(sighting.outlines, sighting.context.map);
            if (isListed_.contains(sighting.element))
                continue;
            const Sighting*& best = largest[sighting.element->number];
            if (!best || largestStretch(sighting.context.map) > largestStretch(best->context.map))
                best = &sighting;
        }
        std::vector<Entry> entries;
        Remarks unseen;
        for (const auto& [number, sighting] : largest) {
            for (Entry& entry : entriesOf(*sighting, unseen)) {
                // A definition shows wherever it is used, but a hidden layer is hidden.
                entry.appearance.isHidden |= sighting->context.part == UseScales::top;
                if (!faultIn(entry.shape))
                    entries.push_back(std::move(entry));
            }
        }
        return entries;
    }

    const ReadOptions& options_;
    std::shared_ptr<ParsedSvg> parsed_;
    const Tree& tree_;
    Definitions definitions_;
    Loaded loaded_{.format = Format::Svg};
    Remarks extras_;
    std::map<std::string, long> firstLines_;
    Point viewport_;
    std::string_view outermostObstacle_;
    bool isPageUneven_ = false;
    Expansion whole_;
    Listing listing_;
    int drawn_ = 0, done_ = 0, misplaced_ = 0;
    long firstMisplacedLine_ = 0;

    UseScales scales_;
    std::vector<bool> isVisited_;
    std::set<const Element*> isListed_;
    std::set<PartUse> partUses_;
    std::vector<PartUse> waitingParts_;
    std::deque<Sighting> sightings_;
};

} // namespace
} // namespace ballpoint::svg

namespace ballpoint {

Loaded readSvg(std::string_view bytes, const ReadOptions& options) {
    std::string plain = gunzipped(bytes);
    if (isGzip(bytes) && !trimmed(toUtf8(plain.substr(0, plain.find('>')))).starts_with('<'))
        throw InvalidInput("this is a compressed file, and not of SVG; unpack it first");
    if (options.oversize != Oversize::Opened)
        requireFileSize(plain.size(), Format::Svg);
    return svg::Reader(std::move(plain), options, svg::Reading::Full).run(bytes);
}

Loaded readSvgAsEarlyReleases(std::string_view bytes) {
    return svg::Reader(gunzipped(bytes), {.oversize = Oversize::Opened}, svg::Reading::Early).run(bytes);
}

} // namespace ballpoint
