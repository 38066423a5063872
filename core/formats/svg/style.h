#pragma once

#include "core/formats/formats.h"
#include "core/formats/svg/xml.h"

namespace ballpoint::svg {

/// The properties that a shape keeps for the trip back. Only these are ever written.
[[nodiscard]] bool isPaintProperty(std::string_view name);
[[nodiscard]] bool isGradientProperty(std::string_view name);

/// A document's style elements. Selectors may hold types, classes and ids, and descend by spaces or ">".
class StyleSheet {
public:
    StyleSheet(const std::deque<Element>& elements, Remarks& remarks);

    /// The element's own attributes, overridden by the rules that match it and then by its style attribute.
    [[nodiscard]] Properties propertiesOf(const Element& element) const;

private:
    struct Rule {
        /// Compound selectors such as "path.thin", with ">" between those that must be parent and child.
        std::vector<std::string> steps;
        int specificity, order;
        std::shared_ptr<const Properties> declarations;
    };

    void addRules(std::string_view text, Remarks& remarks);

    /// By the last class, id or type of the selector, so that an element meets only rules that may match it.
    std::multimap<std::string, Rule> rules_;
};

} // namespace ballpoint::svg
