#include "core/formats/svg/tree.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "core/formats/codecs.h"

namespace ballpoint::svg {

Tree::Tree(std::string_view bytes, const std::stop_token& stop)
    : transcript(transcriptOf(bytes)), xml(parseXml(transcript.text(), stop)), sheet(xml.elements) {
    if (root().name != "svg")
        throw InvalidInput(linePlace(root().line) + ": this XML is not SVG: its root is no svg element");
    for (const Element& element : xml.elements)
        if (const auto id = element.get("id"); !id.empty())
            byId_.emplace(id, &element);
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

bool isImage(const Element& element) {
    return element.name == "image" || element.name == "foreignObject";
}

} // namespace ballpoint::svg
