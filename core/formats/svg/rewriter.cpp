// Writes a drawing back into its SVG. Only the tags of elements that change are spelt anew.

#include "core/base/support.h"
#include "core/formats/codecs.h"
#include "core/formats/svg/context.h"
#include "core/formats/svg/other_programs.h"
#include "core/formats/svg/paint.h"
#include "core/formats/svg/path_elements.h"
#include "core/formats/svg/reshaped_tag.h"

#include <algorithm>

namespace ballpoint::svg {
namespace {

class Rewriter {
public:
    Rewriter(const Drawing& drawing, const Tree& tree, std::span<const Rewrite> rewrites)
        : tree_(tree), text_(tree_.transcript.text()), lineEnd_(tree_.transcript.lineEnd()),
          plan_(*drawing.file, rewrites), rewrites_(rewrites),
          elements_(drawing, PathElements::Setting::AmongStyles, tagOf(tree_.root()).prefix()) {
        for (const Element& element : tree_.xml.elements) {
            elements_.reserveId(element.get("id"));
            isLinked_.insert(tree_.linked(element.get("href")));
        }
    }

    Written run() {
        rewrite(tree_.root(), {}, splices_);
        addNewShapes();
        if (!splices_.empty())
            dropIllustratorsCopy();
        return {tree_.transcript.bytesWith(std::move(splices_)), std::move(remarks_)};
    }

private:
    [[nodiscard]] Tag tagOf(const Element& element) const {
        if (!element.isSpeltOut())
            throw InvalidInput(linePlace(element.line) + ": an element that comes from an XML entity cannot be changed "
                                                         "in place; write the outlines alone, flattened");
        return Tag(element.startTag.in(text_));
    }

    /// The line end and the indentation before an element that starts a line. Otherwise empty.
    [[nodiscard]] std::string_view breakBefore(const Element& element) const {
        const std::string_view before = text_.substr(0, element.whole.begin);
        const std::size_t indent = before.find_last_not_of(" \t") + 1,
                          start = before.substr(0, indent).find_last_not_of("\r\n") + 1;
        const std::size_t endSize = std::min(indent - start, lineEnd_.size());
        return endSize == 0 ? std::string_view() : before.substr(indent - endSize);
    }

    [[nodiscard]] static std::string asDefinition(const Tag& neighbour, std::string_view content) {
        const std::string name = neighbour.prefix() + "defs";
        return '<' + name + '>' + std::string(content) + "</" + name + '>';
    }

    void remove(const Element& element, const Route& route, std::vector<Splice>& splices) const {
        const Tag tag = tagOf(element);
        std::string left;
        if (tree_.sheet.selectsByPosition()) // its siblings must keep their numbers
            left = '<' + tag.name() + attribute("style", "display:none") + "/>";
        else if (element.parent->name == "switch") // which would otherwise draw its next child
            left = '<' + tag.prefix() + "g/>";
        if (route.empty() && isLinked_.contains(&element)) // a clip or a text may still need it
            left += asDefinition(tag, element.whole.in(text_));
        splices.push_back(
            {{element.whole.begin - (left.empty() ? breakBefore(element).size() : 0), element.whole.end}, left});
    }

    void dropIllustratorsCopy() {
        const auto elements = illustratorsCopy(tree_.xml);
        for (const Element* element : elements)
            splices_.push_back({element->whole, {}});
        if (!elements.empty())
            remarks_.omit("Illustrator's own copy of the old drawing, which it would open in place of the new");
    }

    [[nodiscard]] bool drawsNothing(const Element& element, const Route& route) const {
        if (isShapeElement(element.name))
            return plan_.isDeleted(element.number, route);
        return !isText(element) && !isImage(element) && element.name != "use" &&
               std::ranges::all_of(element.children, [&](const Element* child) { return drawsNothing(*child, route); });
    }

    /// Puts a copy for this route beside the element, where its namespaces hold. Returns the copy's id.
    std::string copy(const Element& target, const Route& route) {
        std::string id = elements_.uniqueId("copy");
        std::vector<Splice> splices;
        rewrite(target, route, splices, id);
        splices_.push_back({{target.whole.end, target.whole.end},
                            asDefinition(tagOf(target), spliced(text_, target.whole, std::move(splices)))});
        return id;
    }

    [[nodiscard]] Properties fillOf(const Entry& outline) const {
        Properties style = elements_.paintOf(outline);
        std::erase_if(style, [](const auto& own) { return !own.first.starts_with("fill"); });
        if (outline.appearance.paint.gradients.contains("fill"))
            style.erase("fill");
        style.insert({{"stroke", "none"}, {"fill-opacity", "1"}, {"marker", "none"}});
        return style;
    }

    /// A gradient that has followed its shape goes in before that, since other shapes may share the file's own.
    void repaint(Tag& tag, const Element& element, const Changes& changes, std::vector<Splice>& splices) {
        const auto kept = std::ranges::find_if(changes, [](const auto& change) { return change.second != nullptr; });
        if (kept == changes.end())
            return;
        const Rewrite& rewrite = *kept->second;
        Properties restyling;
        for (const auto& [subpath, own] : changes)
            if (own && own->restyling)
                restyling.insert(own->restyling->begin(), own->restyling->end());
        addStyle(tag, restyling);
        if (rewrite.isBandOutline)
            addStyle(tag, fillOf(*rewrite.entry));
        const Affine toOwn = flipping() * inverseOf(rewrite.anchor->toDrawing).value_or(Affine{}) * flipping();
        for (const auto& [property, gradient] : rewrite.entry->appearance.paint.gradients) {
            if (!gradient.hasMoved || (property != "fill" && property != "stroke"))
                continue;
            const std::string id = elements_.uniqueId("gradient");
            const std::string text =
                elements_.elementFor(gradient.isInUserSpace() ? withTransform(toOwn, gradient) : gradient, id);
            splices.push_back(
                {{element.whole.begin, element.whole.begin}, withReferences(text) + std::string(breakBefore(element))});
            addStyle(tag, {{property, "url(#" + id + ')'}});
        }
    }

    /// For an element and all that it holds: in the file itself if the route is empty, and otherwise in its copy.
    void rewrite(const Element& element, const Route& route, std::vector<Splice>& splices, const std::string& id = {}) {
        std::optional<Tag> tag;
        const auto changed = [&]() -> Tag& { return tag ? *tag : tag.emplace(tagOf(element)); };
        if (!route.empty())
            detach(changed(), tree_, element);
        if (!id.empty())
            changed().set("id", id);
        if (const Changes& changes = plan_.changesAt(element.number, route); !changes.empty()) {
            if (plan_.isDeleted(element.number, route))
                return remove(element, route, splices);
            reshape(changed(), tree_, element, changes, remarks_);
            repaint(changed(), element, changes, splices);
        }
        if (const Element* target = element.name == "use" ? tree_.linked(element.get("href")) : nullptr) {
            Route inner = route;
            inner.push_back({element.number});
            if (plan_.losesShapes(element.number) && drawsNothing(*target, inner))
                return remove(element, route, splices);
            if (plan_.needsCopy(inner))
                changed().setLink('#' + copy(*target, inner));
        }
        if (tag)
            splices.push_back({element.startTag, tag->text()});
        if (tag && element.endTag.size() > 0 && tag->name() != tagOf(element).name())
            splices.push_back({element.endTag, "</" + tag->name() + '>'});
        for (const Element* child : element.children)
            rewrite(*child, route, splices);
    }

    /// Whether a shape looks the same in this group as it would beside it.
    [[nodiscard]] bool isPlainGroup(const Element& element) const {
        Context context{.viewport = {1, 1}, .variables = tree_.sheet.variablesAround(element)};
        const Properties own = context.enter(tree_, element);
        const auto isSet = [&](const char* name) {
            return !valueIn(own, name).empty() && valueIn(own, name) != "none";
        };
        return element.name == "g" && context.obstacle.empty() && context.map == Affine{} && context.opacity == 1 &&
               context.markers.empty() && !context.paint.contains("visibility") && valueIn(own, "display") != "none" &&
               std::ranges::none_of(std::array{"clip-path", "mask", "filter"}, isSet);
    }

    /// The element after which a new shape goes, to lie above this one and if possible in its layer.
    [[nodiscard]] const Element* neighbourAt(const Place& place) const {
        const Element* neighbour = &tree_.xml.elements[place.route.empty() ? place.outline : place.route[0].number];
        for (const Element* around = neighbour->parent; around->parent; around = around->parent)
            if (!isPlainGroup(*around))
                neighbour = around;
        return neighbour->isSpeltOut() ? neighbour : nullptr;
    }

    void addNewShapes() {
        Context top;
        top.enter(tree_, tree_.root());
        const std::string undoing =
            top.map == Affine{} ? "" : attribute("transform", transformText(inverseOf(top.map).value_or(Affine{})));
        const Anchor* last = nullptr;
        std::string atEnd;
        for (int first = 0, end = 1; first < count(rewrites_); first = end++) {
            const Rewrite& head = rewrites_[first];
            if (head.anchor) {
                last = head.anchor;
                continue;
            }
            std::string data(head.text);
            for (; end < count(rewrites_) && !rewrites_[end].anchor && shareElement(*head.entry, *rewrites_[end].entry);
                 ++end)
                data += rewrites_[end].text;
            const Element* neighbour = last && !tree_.sheet.selectsByPosition() ? neighbourAt(last->place) : nullptr;
            for (const std::string& element : elements_.elementsFor(*head.entry, data, undoing)) {
                if (neighbour)
                    splices_.push_back({{neighbour->whole.end, neighbour->whole.end},
                                        std::string(breakBefore(*neighbour)) + withReferences(element)});
                else
                    (atEnd += withReferences(element)) += lineEnd_;
            }
        }
        if (!atEnd.empty())
            append(atEnd);
    }

    void append(const std::string& elements) {
        const Element& root = tree_.root();
        Tag tag = tagOf(root);
        if (!tag.isEmptyElement())
            return splices_.push_back({{root.endTag.begin, root.endTag.begin}, elements});
        tag.open();
        splices_.push_back({root.startTag, tag.text() + elements + "</" + tag.name() + '>'});
    }

    const Tree& tree_;
    std::string_view text_, lineEnd_;
    RewritePlan plan_;
    std::span<const Rewrite> rewrites_;
    PathElements elements_;
    std::set<const Element*> isLinked_;
    std::vector<Splice> splices_;
    Remarks remarks_;
};

} // namespace
} // namespace ballpoint::svg

namespace ballpoint {

Written rewriteSvg(const Drawing& drawing, std::span<const Rewrite> rewrites) {
    auto& parsed = dynamic_cast<svg::ParsedSvg&>(*drawing.file->parsed);
    const std::scoped_lock lock(parsed.mutex);
    return svg::Rewriter(drawing, parsed.tree, rewrites).run();
}

} // namespace ballpoint
